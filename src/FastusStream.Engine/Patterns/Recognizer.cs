using System.Numerics;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Patterns;

/// <summary>
/// Matches one domain's patterns. Every pattern that matches counts. A clause or phrase pattern is tried on each such,
/// in sight or not, and a sequence pattern on the items in sight, where it takes its longest match at each.
/// </summary>
internal sealed class Recognizer(FeatureTable table, Alphabet alphabet, IReadOnlyList<Pattern> patterns)
{
    private readonly Automaton _clauses = new(alphabet, [.. patterns.Where(pattern => pattern is { IsClause: true, IsOnAnyPhrase: false })]);
    private readonly Automaton? _phrases = patterns.Any(pattern => pattern.IsOnAnyPhrase) ? new(alphabet, [.. patterns.Where(pattern => pattern.IsOnAnyPhrase)]) : null;
    private readonly Automaton _sequences = new(alphabet, [.. patterns.Where(pattern => !pattern.IsClause)]);

    public IReadOnlyList<Pattern> Patterns => patterns;

    /// <exception cref="LimitException">The article has too many incidents.</exception>
    public List<Incident> Run(Document document, HashSet<Sentence>? irrelevant)
    {
        var match = Match.OfThisThread;
        var (incidents, hits) = (new List<Incident>(), new List<Hit>());
        foreach (var sentence in document.Sentences)
        {
            if (!sentence.IsSelected || sentence.IsGlanced || irrelevant?.Contains(sentence) == true)
                continue;
            for (var at = 0; at < sentence.Groups.Length; at++)
            {
                if (sentence.Groups[at].Features.Has(BuiltIn.Clause))
                    Find(_clauses, sentence.Groups, at, at + 1, match, document, hits);
                if (_phrases is not null)
                    Find(_phrases, sentence.Groups, at, at + 1, match, document, hits);
            }
            for (var at = 1; at < sentence.Items.Length - 1; at++)
                Find(_sequences, sentence.Items, at, sentence.Items.Length - 1, match, document, hits);
            if (hits.Exists(hit => hit.Pattern.Type is not null))
                Build(hits, sentence, document, incidents);
            if (incidents.Count > Limits.Incidents)
                throw new LimitException($"The article has {incidents.Count:N0} incidents in {sentence.Number + 1:N0} of its {document.Sentences.Count:N0} sentences, and the limit is {Limits.Incidents:N0}.");
            hits.Clear();
        }
        return incidents;
    }

    private static void Find(Automaton automaton, Phrase[] items, int start, int end, Match match, Document document, List<Hit> hits)
    {
        if (automaton.Bars(items[start]))
            return;
        var found = hits.Count;
        for (var lengths = automaton.Dfa.Propose(((ReadOnlySpan<Item>)items).Slice(start, Math.Min(end - start, Limits.MatchLength)), match.Proposals); lengths != 0;)
        {
            var length = BitOperations.Log2(lengths);
            lengths ^= 1UL << length;
            (match.Items, match.Count, match.Left, match.Start, match.End) = (items, items.Length, start - 1, start, start + length);
            foreach (var number in automaton.Dfa.Accepted(match.Proposals, length))
            {
                var pattern = automaton.Patterns[number];
                if (HasHit(hits, found, pattern) || !pattern.Matcher.Confirm(match, document))
                    continue;
                document.Observer?.Fired(pattern.Name, match, document);
                hits.Add(new Hit(pattern, match.Captured(Role.Head) ?? match.Anchor, [.. match.Bindings.All]));
            }
        }
    }

    private static bool HasHit(List<Hit> hits, int from, Pattern pattern)
    {
        while (from < hits.Count && !ReferenceEquals(hits[from].Pattern, pattern))
            from++;
        return from < hits.Count;
    }

    /// <summary>Hits with one anchor make one incident, unless their types conflict.</summary>
    private void Build(List<Hit> hits, Sentence sentence, Document document, List<Incident> incidents)
    {
        var first = incidents.Count;
        foreach (var hit in hits)
        {
            if (hit.Pattern.Type is not { } type)
                continue;
            var at = FirstAt(hit.Anchor.Head, incidents, first);
            while (at < incidents.Count && incidents[at].Anchor.Head == hit.Anchor.Head && (incidents[at].Anchor != hit.Anchor || incidents[at].Type.Unify(type) is null))
                at++;
            if (at == incidents.Count || incidents[at].Anchor.Head != hit.Anchor.Head)
                incidents.Insert(at, new Incident(type, hit.Anchor, sentence));
            var incident = incidents[at];
            incident.Type = incident.Type.Unify(type)!;
            incident.IsDependent &= !hit.Pattern.Starts;
            incident.Witnesses.Add(new Witness(hit.Pattern.Name, hit.Anchor));
            Apply(hit, incident, sentence, document);
        }
        foreach (var hit in hits)
        {
            if (hit.Pattern.Type is not null)
                continue;
            for (var at = FirstAt(hit.Anchor.Head, incidents, first); at < incidents.Count && incidents[at].Anchor.Head == hit.Anchor.Head; at++)
            {
                if (incidents[at].Anchor == hit.Anchor)
                    Apply(hit, incidents[at], sentence, document);
            }
        }
    }

    /// <summary>A sentence's incidents are kept in the order of their heads. This finds the first at a token, or where it would stand.</summary>
    private static int FirstAt(int head, List<Incident> incidents, int from)
    {
        for (var end = incidents.Count; from < end;)
        {
            var middle = (from + end) / 2;
            (from, end) = incidents[middle].Anchor.Head < head ? (middle + 1, end) : (from, middle);
        }
        return from;
    }

    private void Apply(Hit hit, Incident incident, Sentence sentence, Document document)
    {
        var (scene, workspace) = (document.Scene, document.Workspace);
        incident.Features = hit.Pattern.Edit.Apply(incident.Features, workspace);
        incident.Confidence = Certainty.Combine(incident.Confidence, hit.Pattern.Weight);
        foreach (var binding in hit.Bindings)
        {
            foreach (var (label, slot, edit) in hit.Pattern.Fillings)
            {
                if (label != binding.Label || Filler.From(binding.Phrase, slot, hit.Pattern.Name, sentence, scene, table.Sets) is not { } filler)
                    continue;
                var known = Keep(filler, incident.Fillers);
                known.Features = edit.Apply(known.Features, workspace);
            }
        }
    }

    /// <summary>Adds a filler, unless the same words already fill its slot. Returns the one that stands.</summary>
    private static Filler Keep(Filler filler, List<Filler> fillers)
    {
        foreach (var other in fillers)
        {
            if (other.Slot == filler.Slot && other.Mentions[0] == filler.Mentions[0])
                return other;
        }
        fillers.Add(filler);
        return filler;
    }

    private sealed record Hit(Pattern Pattern, Phrase Anchor, Binding[] Bindings);

    private sealed class Automaton(Alphabet alphabet, Pattern[] patterns)
    {
        public Pattern[] Patterns => patterns;

        public Dfa Dfa { get; } = new(alphabet, patterns.Select(pattern => pattern.Matcher.Body));

        public bool Bars(Phrase first) => (alphabet.Kinds[first.Kind].Marks.NeverFirst & Dfa.Bit) != 0;
    }
}
