using System.Numerics;
using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// One pass over a sentence, from left to right unless it is leftward. At each item one rule wins: by segment, then length, then
/// weight, then order. In a weighed cascade, the rules that give a span one reading first pool their weights.
/// </summary>
internal sealed class Cascade : Pass
{
    private readonly Alphabet _alphabet;
    private readonly Rule[] _rules;

    // The rules as the automaton numbers them: by segment, and then in the order of the array above.
    private readonly Entrant[] _entrants;
    private readonly Dfa _dfa;
    private readonly bool _isWeighed;

    public Cascade(string name, Alphabet alphabet, IEnumerable<Rule> rules, bool isWeighed)
    {
        Name = name;
        _alphabet = alphabet;
        _isWeighed = isWeighed;
        _rules = [.. rules.OrderByDescending(rule => rule.Weight)];
        Rule[] running = [.. _rules.Where(rule => isWeighed || rule.Weight > 0).OrderBy(rule => (int)rule.Segment)];
        _entrants = Array.ConvertAll(running, rule => new Entrant(rule));
        _dfa = new Dfa(alphabet, running.Select(rule => rule.Matcher.Body));
    }

    public string Name { get; }

    public IReadOnlyList<Rule> Rules => _rules;

    public override IEnumerable<Cascade> Cascades => [this];

    public bool IsWeighed => _isWeighed;

    /// <summary>
    /// It goes from the last item to the first, and tries the rules again on each result. All that follows an item
    /// is then already built, so clauses nest to any depth in one pass.
    /// </summary>
    public bool IsLeftward { get; init; }

    /// <summary>Its rules are the grammar of a chart parser, which runs in its place.</summary>
    public bool IsChart { get; init; }

    public override void Run(ReadOnlySpan<Line> lines, Match match, Parse parse)
    {
        foreach (var line in lines)
        {
            if (!Reads(line))
                continue;
            match.Begin(line);
            if (IsLeftward)
                RunLeftward(match, parse);
            else
                RunRightward(match, parse);
            line.Count = match.Count;
            parse.Document.Observer?.Passed(this, match.Items.AsSpan(1, match.Count - 2), parse.Document);
        }
        parse.Settle();
    }

    /// <summary>The bits of the automata that are known to match nothing from an item on, given the one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Barred(Kind[] kinds, Phrase item, Phrase next)
    {
        ref readonly var marks = ref kinds[item.Kind].Marks;
        return marks.NeverFirst | (marks.NeverAlone & kinds[next.Kind].Marks.NeverSecond);
    }

    /// <summary>An observer hears of every item, so for one none is barred.</summary>
    private ulong BitFor(Parse parse) => parse.Document.Observer is null ? _dfa.Bit : 0;

    private void RunRightward(Match match, Parse parse)
    {
        var (items, last, kept) = (match.Items, match.Count - 1, 1);
        var (kinds, bit) = (_alphabet.Kinds, BitFor(parse));
        for (var at = 1; at < last;)
        {
            var item = items[at];
            if ((Barred(kinds, item, items[at + 1]) & bit) == 0 && Fire(match, parse, kept - 1, at))
            {
                if (match.Result is { } result)
                    items[kept++] = result;
                at = match.End;
                continue;
            }
            if (kept != at)
                items[kept] = item;
            (kept, at) = (kept + 1, at + 1);
        }
        if (kept != last)
            items[kept] = items[last];
        match.Count = kept + 1;
    }

    private void RunLeftward(Match match, Parse parse)
    {
        var (items, at) = (match.Items, match.Count - 1);
        var (kinds, bit) = (_alphabet.Kinds, BitFor(parse));
        for (var left = at - 2; left >= 0; left--)
        {
            items[--at] = items[left + 1];

            // The rules are tried again only after a match of several items, so there are fewer tries than twice the items.
            for (var again = true; again;)
            {
                if ((Barred(kinds, items[at], items[at + 1]) & bit) != 0 || !Fire(match, parse, left, at))
                    break;
                again = match.Result is not null && match.End - at > 1;
                at = match.End;
                if (match.Result is { } result)
                    items[--at] = result;
            }
        }
        Array.Copy(items, at, items, 1, match.Count - at);
        match.Count -= at - 1;
    }

    /// <summary>Applies the rule that wins at an item, if any does. Returns whether it took the match out of sight.</summary>
    private bool Fire(Match match, Parse parse, int left, int at)
    {
        parse.Document.Observer?.Reached(this, match, left, at, parse.Document);
        var lengths = _dfa.Propose(((ReadOnlySpan<Item>)match.Items).Slice(at, Math.Min(match.Count - 1 - at, Limits.MatchLength)), match.Proposals);
        if (lengths == 0)
            return false;
        (match.Left, match.Start) = (left, at);
        if (Choose(match, parse.Document, lengths) is not { } rule)
            return false;
        rule.Fire(match, parse);
        return rule.Consumes;
    }

    private Rule? Choose(Match match, Document document, ulong lengths)
    {
        var (entrants, sides) = (_entrants, new Sides(_alphabet, match));
        for (var segment = entrants[0].Segment; segment <= entrants[^1].Segment; segment++)
        {
            for (var rest = lengths; rest != 0;)
            {
                var length = BitOperations.Log2(rest);
                rest ^= 1UL << length;
                match.End = match.Start + length;
                var proposed = _dfa.Accepted(match.Proposals, length);
                if (entrants[proposed[0]].Segment > segment)
                    continue;
                sides.ForgetRight();
                if (_isWeighed)
                {
                    if (Weigh(proposed, segment, ref sides, match, document) is { } heaviest)
                        return heaviest;
                    continue;
                }
                foreach (var number in proposed)
                {
                    ref readonly var entrant = ref entrants[number];
                    if (entrant.Fits(segment, ref sides) && entrant.Matcher.ConfirmGuarded(match, document))
                        return entrant.Rule;
                }
            }
        }
        return null;
    }

    private Rule? Weigh(int[] proposed, Segment segment, ref Sides sides, Match match, Document document)
    {
        // The rules are in order of weight, so the first for a reading is its strongest.
        Span<(int Strongest, double Weight)> readings = stackalloc (int, double)[proposed.Length];
        var (count, best, last) = (0, 0, -1);
        foreach (var number in proposed)
        {
            ref readonly var entrant = ref _entrants[number];
            if (!entrant.Fits(segment, ref sides) || (last = entrant.Matcher.ConfirmGuarded(match, document) ? number : -1) < 0)
                continue;
            var (rule, known) = (entrant.Rule, 0);
            while (known < count && _entrants[readings[known].Strongest].Rule.Reading != rule.Reading)
                known++;
            readings[known] = known < count ? (readings[known].Strongest, Certainty.Combine(readings[known].Weight, rule.Weight)) : (number, rule.Weight);
            count = Math.Max(count, known + 1);
        }
        for (var i = 1; i < count; i++)
            best = readings[i].Weight > readings[best].Weight ? i : best;
        return count > 0 && readings[best] is (var winner, > 0) && (winner == last || _entrants[winner].Matcher.ConfirmGuarded(match, document)) ? _entrants[winner].Rule : null;
    }

    /// <summary>What choosing reads of a rule, in one place.</summary>
    private readonly struct Entrant(Rule rule)
    {
        private readonly int _left = rule.Matcher.LeftGuard;
        private readonly int _right = rule.Matcher.RightGuard;
        private readonly ulong _leads = rule.Matcher.Leads;

        public Rule Rule { get; } = rule;

        public Matcher Matcher { get; } = rule.Matcher;

        public Segment Segment { get; } = rule.Segment;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Fits(Segment segment, ref Sides sides) => Segment == segment && (_leads == 0 || (sides.First.Roles & _leads) != 0)
            && (_left == NfaState.None || sides.Left[_left]) && (_right == NfaState.None || sides.Right[_right]);
    }
}
