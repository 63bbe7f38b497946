using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases.Charts;

/// <summary>
/// TACITUS's bottom-up search over a run of items. Constituents wait on an agenda, and the most preferred enters the chart
/// first. No production lowers a cost, so the first of its kind to enter is the best. The search ends at the first whole parse,
/// or when the agenda or <see cref="Limits.ChartSteps"/> runs out.
/// </summary>
internal sealed class Chart
{
    // What a further fragment, and a word left out of all, cost in the best sequence. Length thus counts before preference.
    private const double FragmentCost = 1;
    private const double GapCost = 1.5;

    private readonly ChartGrammar _grammar;
    private readonly Match _match;
    private readonly int _first;
    private readonly int _end;
    private readonly PriorityQueue<Node, (double Cost, int Shortness, int Order)> _agenda = new();
    private readonly HashSet<(int Start, int End, int Head, FeatureSet Features)> _entered = new(SameConstituent.Instance);
    private readonly List<Node>[] _nodesFrom;
    private readonly List<Edge>[] _edgesTo;
    private readonly int[,] _kept;
    private int _steps;

    public Chart(ChartGrammar grammar, Match match, int first, int end)
    {
        (_grammar, _match, _first, _end) = (grammar, match, first, end);
        _nodesFrom = [.. Enumerable.Range(first, end - first + 1).Select(_ => new List<Node>())];
        _edgesTo = [.. _nodesFrom.Select(_ => new List<Edge>())];
        _kept = new int[end - first, grammar.Categories.Count + 1];
    }

    /// <summary>The whole parse if there is one, and else the best sequence of fragments.</summary>
    public List<Node> Search()
    {
        var (from, to) = (_first, _end);
        while (from < to && IsPunctuation(from))
            from++;
        while (to > from && IsPunctuation(to - 1))
            to--;

        for (var at = _first; at < _end; at++)
            Offer(new Node(at, at + 1, at, _match.Items[at].Features, 0, null));
        while (_steps < Limits.ChartSteps && _agenda.TryDequeue(out var node, out _))
        {
            if (node.Start <= from && node.End >= to && _grammar.Passes(node, _grammar.Sentence))
                return [node];
            Enter(node);
        }
        return Fragments();
    }

    private bool IsPunctuation(int item) => _match.Items[item].Features.Has(BuiltIn.Punctuation);

    private void Offer(Node node) => _agenda.Enqueue(node, (node.Cost, node.Start - node.End, _steps++));

    private void Enter(Node node)
    {
        if (!_entered.Add((node.Start, node.End, node.Head, node.Features)) || ++_kept[node.Start - _first, _grammar.CategoryOf(node)] > _grammar.Keep)
            return;
        _nodesFrom[node.Start - _first].Add(node);
        foreach (var production in _grammar.Productions)
            Extend(production, null, node);

        // New edges end after the node, so this list does not grow meanwhile.
        foreach (var edge in _edgesTo[node.Start - _first])
            Extend(edge.Production, edge, node);
    }

    private void Extend(Production production, Edge? edge, Node node)
    {
        foreach (var step in production.Steps(edge?.State ?? production.Start))
        {
            if (!_grammar.Passes(node, step.Test) || ++_steps > Limits.ChartSteps)
                continue;
            var longer = new Edge(production, step.Next, node, step.Label, edge);
            if (production.Accepts(step.Next))
                Complete(longer);
            if (production.Steps(step.Next).Length == 0)
                continue;
            _edgesTo[node.End - _first].Add(longer);
            foreach (var next in _nodesFrom[node.End - _first])
                Extend(production, longer, next);
        }
    }

    private void Complete(Edge edge)
    {
        (_match.Left, _match.Start, _match.End) = (edge.Start - 1, edge.Start, edge.Last.End);
        if (edge.Production.Rule.Matcher.FailedContext(_match) is not null)
            return;
        var (head, distance) = (edge.Head, 0);
        for (var part = edge; part is not null; part = part.Before)
            distance += part.Last == head ? 0 : part.Last.Start > head.Head ? part.Last.Start - head.Head - 1 : head.Head - part.Last.End;
        Offer(new Node(edge.Start, edge.Last.End, head.Head, edge.Production.Apply(head.Features), edge.Cost + distance * _grammar.Distance, edge));
    }

    private List<Node> Fragments()
    {
        var best = new (double Cost, Node? First)[_end - _first + 1];
        for (var at = _end - 1; at >= _first; at--)
        {
            best[at - _first] = (best[at + 1 - _first].Cost + (IsPunctuation(at) ? 0 : GapCost), null);
            foreach (var node in _nodesFrom[at - _first])
            {
                if (FragmentCost + node.Cost + best[node.End - _first].Cost is var cost && cost < best[at - _first].Cost && _grammar.Passes(node, _grammar.Fragment))
                    best[at - _first] = (cost, node);
            }
        }

        var fragments = new List<Node>();
        for (var at = _first; at < _end; at = best[at - _first].First?.End ?? at + 1)
        {
            if (best[at - _first].First is { } fragment)
                fragments.Add(fragment);
        }
        return fragments;
    }

    /// <summary>Equal feature sets need not be one object.</summary>
    private sealed class SameConstituent : IEqualityComparer<(int Start, int End, int Head, FeatureSet Features)>
    {
        public static readonly SameConstituent Instance = new();

        public bool Equals((int Start, int End, int Head, FeatureSet Features) x, (int Start, int End, int Head, FeatureSet Features) y) =>
            (x.Start, x.End, x.Head) == (y.Start, y.End, y.Head) && x.Features.Bits.SameAs(y.Features.Bits);

        public int GetHashCode((int Start, int End, int Head, FeatureSet Features) key) => (key.Start * Limits.SentenceLength + key.End) * Limits.SentenceLength + key.Head;
    }
}
