using System.Numerics;
using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Patterns;

/// <summary>A pattern's match, with what it captured.</summary>
internal readonly record struct Hit(Pattern Pattern, Phrase Anchor, Binding[] Bindings);

/// <summary>Which patterns are tried.</summary>
internal enum Sought
{
    /// <summary>Those that start an incident.</summary>
    Reports,

    /// <summary>Those that add to one.</summary>
    Additions,

    /// <summary>Those that can add to one whose anchor is not the item that they match.</summary>
    AdditionsElsewhere,
}

/// <summary>Patterns that are tried on the same items, by one automaton.</summary>
internal sealed class PatternSet
{
    private readonly Pattern[] _patterns;
    private readonly ulong[] _leads;
    private readonly Dfa _dfa;

    // By what is sought, a bit for each pattern.
    private readonly ulong[][] _sought;

    public PatternSet(Alphabet alphabet, Pattern[] patterns)
    {
        var bodies = Array.ConvertAll(patterns, pattern => pattern.Matcher.Body);
        (_patterns, _dfa, Sieve) = (patterns, new Dfa(alphabet, bodies), new Sieve(alphabet, bodies, Array.ConvertAll(patterns, pattern => pattern.Matcher.Guards)));
        _leads = Array.ConvertAll(patterns, pattern => pattern.Matcher.Leads);
        _sought =
        [
            BitWords.Where(patterns, pattern => pattern.Type is not null),
            BitWords.Where(patterns, pattern => pattern.Type is null),
            BitWords.Where(patterns, pattern => pattern.Type is null && !pattern.Matcher.HasNoHeadButItsItem),
        ];
    }

    public Sieve Sieve { get; }

    /// <summary>Adds the longest match of each pattern from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Find(Sought sought, Phrase[] items, int start, int end, Match match, Document document, List<Hit> hits)
    {
        if (_dfa.Propose(((ReadOnlySpan<Item>)items).Slice(start, Math.Min(end - start, Limits.MatchLength)), match.Proposals) is not 0 and var lengths)
            Confirm(_sought[(int)sought], lengths, items, start, match, document, hits);
    }

    private static bool HasHit(List<Hit> hits, int from, Pattern pattern)
    {
        while (from < hits.Count && !ReferenceEquals(hits[from].Pattern, pattern))
            from++;
        return from < hits.Count;
    }

    private void Confirm(ulong[] sought, ulong lengths, Phrase[] items, int start, Match match, Document document, List<Hit> hits)
    {
        var (found, roles) = (hits.Count, items[start].Roles);
        while (lengths != 0)
        {
            var length = BitOperations.Log2(lengths);
            lengths ^= 1UL << length;
            var proposed = _dfa.Accepted(match.Proposals, length);
            for (var word = 0; word < proposed.Length; word++)
            {
                for (var rest = proposed[word] & sought[word]; rest != 0; rest &= rest - 1)
                {
                    var number = 64 * word + BitOperations.TrailingZeroCount(rest);
                    if ((_leads[number] != 0 && (_leads[number] & roles) == 0) || (_patterns[number] is var pattern && HasHit(hits, found, pattern)))
                        continue;
                    (match.Items, match.Count, match.Left, match.Start, match.End) = (items, items.Length, start - 1, start, start + length);
                    if (!pattern.Matcher.Confirm(match, document))
                        continue;
                    document.Observer?.Fired(pattern.Name, match, document);
                    hits.Add(new Hit(pattern, match.Head ?? match.Anchor, match.Bindings.All.ToArray()));
                }
            }
        }
    }
}
