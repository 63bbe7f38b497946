using System.Numerics;
using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// One pass over a sentence, from left to right unless it is leftward. At each item one rule wins: by segment, then length, then
/// weight, then order. In a weighed cascade, the rules that give a span one reading first pool their weights.
/// </summary>
internal sealed class Cascade : Pass
{
    private readonly Rule[] _rules;

    // The rules as the automaton numbers them: by segment, and then in the order of the array above.
    private readonly Entrant[] _entrants;

    // A bit for each entrant: by segment, and all together.
    private readonly ulong[][] _segments;
    private readonly ulong[][] _asOneSegment;
    private readonly Sieve _sieve;
    private readonly Dfa _dfa;
    private readonly bool _isWeighed;

    public Cascade(string name, Alphabet alphabet, IEnumerable<Rule> rules, bool isWeighed)
    {
        Name = name;
        _isWeighed = isWeighed;
        _rules = [.. rules.OrderByDescending(rule => rule.Weight)];
        Rule[] running = [.. _rules.Where(rule => isWeighed || rule.Weight > 0).OrderBy(rule => (int)rule.Segment)];
        _entrants = Array.ConvertAll(running, rule => new Entrant(rule));
        _segments = Array.FindAll([Bits(Segment.Special), Bits(Segment.Regular), Bits(Segment.Recovery)], bits => bits.ContainsAnyExcept(0UL));
        _asOneSegment = [BitWords.Where(running, _ => true)];
        var bodies = Array.ConvertAll(running, rule => rule.Matcher.Body);
        (_sieve, _dfa) = (new Sieve(alphabet, bodies, Array.ConvertAll(running, rule => rule.Matcher.Guards)), new Dfa(alphabet, bodies));

        ulong[] Bits(Segment segment) => BitWords.Where(running, rule => rule.Segment == segment);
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

    private static bool Sifts(Parse parse) => parse.Document.Observer is not { HearsOfEveryItem: true };

    private void RunRightward(Match match, Parse parse)
    {
        var (items, last, kept, sifts) = (match.Items, match.Count - 1, 1, Sifts(parse));
        for (var at = 1; ;)
        {
            var open = sifts ? _sieve.FirstOpen(items, items[kept - 1], at, last) : at;
            if (kept == at)
                kept = at = open;
            while (at < open)
                items[kept++] = items[at++];
            if (at == last)
                break;
            if (Fire(match, parse, kept - 1, at))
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
        if (kept != last)
            items[kept] = items[last];
        match.Count = kept + 1;
    }

    private void RunLeftward(Match match, Parse parse)
    {
        var (items, at, sifts) = (match.Items, match.Count - 1, Sifts(parse));
        for (var left = at - 2; left >= 0; left--)
        {
            items[--at] = items[left + 1];

            // The rules are tried again only after a match of several items, so there are fewer tries than twice the items.
            for (var again = true; again;)
            {
                if ((sifts && !_sieve.IsOpen(items[left], items[at], items[at + 1])) || !Fire(match, parse, left, at))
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rule? Choose(Match match, Document document, ulong lengths)
    {
        // Among matches of one length, the order of the entrants is already that of their segments.
        foreach (var segment in BitOperations.IsPow2(lengths) && !_isWeighed ? _asOneSegment : _segments)
        {
            for (var rest = lengths; rest != 0;)
            {
                var length = BitOperations.Log2(rest);
                rest ^= 1UL << length;
                match.End = match.Start + length;
                var proposed = _dfa.Accepted(match.Proposals, length);
                if ((_isWeighed ? Heaviest(proposed, segment, match, document) : First(proposed, segment, match, document)) is { } rule)
                    return rule;
            }
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Fitting(ReadOnlySpan<ulong> proposed, ulong[] segment, int word, Match match) =>
        _sieve.Passing(proposed[word] & segment[word], word, match.Items[match.Left], match.Items[match.End]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rule? First(ReadOnlySpan<ulong> proposed, ulong[] segment, Match match, Document document)
    {
        for (var word = 0; word < proposed.Length; word++)
        {
            for (var rest = Fitting(proposed, segment, word, match); rest != 0; rest &= rest - 1)
            {
                ref readonly var entrant = ref _entrants[64 * word + BitOperations.TrailingZeroCount(rest)];
                if (entrant.Confirm(match, document))
                    return entrant.Rule;
            }
        }
        return null;
    }

    private Rule? Heaviest(ReadOnlySpan<ulong> proposed, ulong[] segment, Match match, Document document)
    {
        // The rules are in order of weight, so the first for a reading is its strongest.
        var (readings, count, best, last) = (match.Readings(_entrants.Length), 0, 0, -1);
        for (var word = 0; word < proposed.Length; word++)
        {
            for (var rest = Fitting(proposed, segment, word, match); rest != 0; rest &= rest - 1)
            {
                var number = 64 * word + BitOperations.TrailingZeroCount(rest);
                if ((last = _entrants[number].Confirm(match, document) ? number : -1) < 0)
                    continue;
                var (rule, known) = (_entrants[number].Rule, 0);
                while (known < count && _entrants[readings[known].Strongest].Rule.Reading != rule.Reading)
                    known++;
                readings[known] = known < count ? (readings[known].Strongest, Certainty.Combine(readings[known].Weight, rule.Weight)) : (number, rule.Weight);
                count = Math.Max(count, known + 1);
            }
        }
        for (var i = 1; i < count; i++)
            best = readings[i].Weight > readings[best].Weight ? i : best;
        return count > 0 && readings[best] is (var winner, > 0) && (winner == last || _entrants[winner].Confirm(match, document)) ? _entrants[winner].Rule : null;
    }

    /// <summary>What choosing reads of a rule, in one place.</summary>
    private readonly struct Entrant(Rule rule)
    {
        private readonly Matcher _matcher = rule.Matcher;
        private readonly ulong _leads = rule.Matcher.Leads;

        public Rule Rule { get; } = rule;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Confirm(Match match, Document document) => (_leads == 0 || (match.Items[match.Start].Roles & _leads) != 0) && _matcher.ConfirmGuarded(match, document);
    }
}
