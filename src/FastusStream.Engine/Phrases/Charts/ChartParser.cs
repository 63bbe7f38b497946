using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases.Charts;

/// <summary>
/// Stands in for some cascades of the fold. It finds the best parse in a <see cref="Chart"/>, and then does what the rules of
/// that parse say, so it leaves the same kind of links and tree. A long sentence is parsed from its end, a piece at a time.
/// </summary>
internal sealed class ChartParser(Cascade rules, ChartGrammar grammar) : Pass
{
    public override IEnumerable<Cascade> Cascades => [rules];

    public override void Run(ReadOnlySpan<Line> lines, Match match, Parse parse)
    {
        foreach (var line in lines)
        {
            if (!Reads(line))
                continue;
            match.Begin(line);
            Run(match, parse);
            line.Count = match.Count;
        }
        parse.Settle();
    }

    private void Run(Match match, Parse parse)
    {
        // What is parsed stays as it is, and takes part in the next piece as a few items.
        for (var unread = match.Count - 1; unread > 1;)
        {
            var (first, end) = (StartOfPiece(match, unread), Math.Min(match.Count - 1, unread + Limits.ChartTail));
            Rewrite(new Chart(grammar, match, first, end).Search(), match, parse);
            unread = first;
        }
        parse.Document.Observer?.Passed(rules, match.Items.AsSpan(1, match.Count - 2), parse.Document);
    }

    /// <summary>The furthest cut within reach. Without one, the piece is as long as it may be.</summary>
    private int StartOfPiece(Match match, int end)
    {
        if (end - 1 <= Limits.ChartItems)
            return 1;
        var furthest = end - Limits.ChartItems / 2;
        for (var at = furthest; at < end - 1; at++)
        {
            if (grammar.Alphabet.Passes(match.Items[at].Features, grammar.Cut))
                return at;
        }
        return furthest;
    }

    private static void Rewrite(List<Node> fragments, Match match, Parse parse)
    {
        var (items, count) = (match.Items, match.Count);
        for (var i = fragments.Count - 1; i >= 0; i--)
        {
            var node = fragments[i];
            items[node.Start] = Build(node, items, match, parse);
            Array.Copy(items, node.End, items, node.Start + 1, count - node.End);
            count -= node.End - node.Start - 1;
        }
        (match.Items, match.Count) = (items, count);
    }

    private static Phrase Build(Node node, Phrase[] items, Match match, Parse parse)
    {
        if (node.Parts is not { Production.Rule: var rule })
            return items[node.Head];
        var parts = new List<(Phrase Phrase, int Label)>();
        for (var part = node.Parts; part is not null; part = part.Before)
            parts.Insert(0, (Build(part.Last, items, match, parse), part.Label));

        match.Items = [items[0], .. parts.Select(part => part.Phrase)];
        match.Bindings.Clear();
        foreach (var (phrase, label) in parts.Where(part => part.Label != NfaState.None))
            match.Bindings.Add(new Binding((Role)label, phrase));
        (match.Left, match.Start, match.End, match.Count) = (0, 1, match.Items.Length, match.Items.Length);
        (match.FirstOwn, match.OwnEnd, match.Result) = (0, match.Bindings.Count, null);
        rule.Fire(match, parse);
        return items[node.Head];
    }
}
