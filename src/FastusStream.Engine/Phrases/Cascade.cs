using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// One pass over a sentence, from left to right unless it is leftward. At each item one rule wins: by segment, then length, then
/// weight, then order. In a weighed cascade, the rules that give a span one reading first pool their weights.
/// </summary>
internal sealed class Cascade : Pass
{
    private readonly Alphabet _alphabet;
    private readonly Rule[] _rules;
    private readonly Segment[] _segments;
    private readonly Dfa _dfa;
    private readonly bool _isWeighed;

    public Cascade(string name, Alphabet alphabet, IEnumerable<Rule> rules, bool isWeighed)
    {
        Name = name;
        _alphabet = alphabet;
        _isWeighed = isWeighed;
        _rules = [.. rules.OrderByDescending(rule => rule.Weight)];
        _segments = [.. _rules.Select(rule => rule.Segment).Distinct().Order()];
        _dfa = new Dfa(alphabet, _rules.Select(rule => rule.Matcher.Body));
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

    public override void Run(Match match, Parse parse)
    {
        if (IsLeftward)
            RunLeftward(match, parse);
        else
            RunRightward(match, parse);
        parse.Document.Observer?.Passed(this, match.Items.AsSpan(1, match.Count - 2), parse.Document);
    }

    private void RunRightward(Match match, Parse parse)
    {
        var (items, last, kept) = (match.Items, match.Count - 1, 1);
        var (bit, observer) = (_alphabet.Bit, parse.Document.Observer);
        for (var at = 1; at < last;)
        {
            observer?.Reached(this, match, kept - 1, at, parse.Document);
            if ((items[at].Features.StartsNothing & bit) == 0 && Fire(match, parse, kept - 1, at) is { Consumes: true })
            {
                if (match.Result is { } result)
                    items[kept++] = result;
                at = match.End;
                continue;
            }
            if (kept != at)
                items[kept] = items[at];
            (kept, at) = (kept + 1, at + 1);
        }
        items[kept] = items[last];
        match.Count = kept + 1;
    }

    private void RunLeftward(Match match, Parse parse)
    {
        var (items, at) = (match.Items, match.Count - 1);
        var (bit, observer) = (_alphabet.Bit, parse.Document.Observer);
        for (var left = at - 2; left >= 0; left--)
        {
            items[--at] = items[left + 1];

            // The rules are tried again only after a match of several items, so there are fewer tries than twice the items.
            for (var again = true; again;)
            {
                observer?.Reached(this, match, left, at, parse.Document);
                if ((items[at].Features.StartsNothing & bit) != 0 || Fire(match, parse, left, at) is not { Consumes: true })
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

    /// <summary>Applies the rule that wins at an item, if any does.</summary>
    private Rule? Fire(Match match, Parse parse, int left, int at)
    {
        if (Propose(match, at, match.Count - 1) is not (> 0 and var reach) || Choose(match, parse.Document, left, at, reach) is not { } rule)
            return null;
        rule.Fire(match, parse);
        return rule;
    }

    /// <summary>Runs the automaton from one item on. Returns the length of the longest match that it proposes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Propose(Match match, int start, int end)
    {
        var reach = _dfa.Propose(((ReadOnlySpan<Item>)match.Items).Slice(start, Math.Min(end - start, Limits.MatchLength)), match.Proposals);
        if (match.Proposals.FailedAtOnce)
            match.Items[start].Features.StartsNothing |= _alphabet.Bit;
        return reach;
    }

    private Rule? Choose(Match match, Document document, int left, int start, int reach)
    {
        (match.Left, match.Start) = (left, start);
        foreach (var segment in _segments)
        {
            for (var length = reach; length > 0; length--)
            {
                match.End = match.Start + length;
                var proposed = _dfa.Accepted(match.Proposals, length);
                if (proposed.Length == 0)
                    continue;
                if ((_isWeighed && proposed.Length > 1 ? Weigh(proposed, segment, match, document) : First(proposed, segment, match, document)) is { } rule)
                    return rule;
            }
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rule? First(int[] proposed, Segment segment, Match match, Document document)
    {
        foreach (var number in proposed)
        {
            if (_rules[number] is { Weight: > 0 } rule && rule.Segment == segment && rule.Matcher.Confirm(match, document))
                return rule;
        }
        return null;
    }

    private Rule? Weigh(int[] proposed, Segment segment, Match match, Document document)
    {
        // The rules are in order of weight, so the first for a reading is its strongest.
        Span<(int Strongest, double Weight)> readings = stackalloc (int, double)[proposed.Length];
        var (count, best, last) = (0, 0, -1);
        foreach (var number in proposed)
        {
            var rule = _rules[number];
            if (rule.Segment != segment || (last = rule.Matcher.Confirm(match, document) ? number : -1) < 0)
                continue;
            var known = 0;
            while (known < count && _rules[readings[known].Strongest].Reading != rule.Reading)
                known++;
            readings[known] = known < count ? (readings[known].Strongest, Certainty.Combine(readings[known].Weight, rule.Weight)) : (number, rule.Weight);
            count = Math.Max(count, known + 1);
        }
        for (var i = 1; i < count; i++)
            best = readings[i].Weight > readings[best].Weight ? i : best;
        return count > 0 && readings[best] is (var winner, > 0) && (winner == last || _rules[winner].Matcher.Confirm(match, document)) ? _rules[winner] : null;
    }
}
