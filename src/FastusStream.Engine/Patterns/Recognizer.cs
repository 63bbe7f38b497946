using System.Runtime.InteropServices;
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
    private readonly PatternSet _clauses = new(alphabet, [.. patterns.Where(pattern => pattern is { IsClause: true, IsOnAnyPhrase: false })]);
    private readonly PatternSet? _phrases = patterns.Any(pattern => pattern.IsOnAnyPhrase) ? new(alphabet, [.. patterns.Where(pattern => pattern.IsOnAnyPhrase)]) : null;
    private readonly PatternSet _sequences = new(alphabet, [.. patterns.Where(pattern => !pattern.IsClause)]);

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
            var first = incidents.Count;
            Find(Sought.Reports, sentence, [], match, document, hits);
            foreach (var hit in hits)
                Report(hit, first, sentence, document, incidents);
            hits.Clear();

            // An observer also hears of the additions that have nothing to add to.
            if (incidents.Count > first || document.Observer is not null)
                Find(Sought.Additions, sentence, CollectionsMarshal.AsSpan(incidents)[first..], match, document, hits);
            foreach (var hit in hits)
                Add(hit, first, sentence, document, incidents);
            if (incidents.Count > Limits.Incidents)
                throw new LimitException($"The article has {incidents.Count:N0} incidents in {sentence.Number + 1:N0} of its {document.Sentences.Count:N0} sentences, and the limit is {Limits.Incidents:N0}.");
            hits.Clear();
        }
        return incidents;
    }

    private void Find(Sought sought, Sentence sentence, ReadOnlySpan<Incident> reported, Match match, Document document, List<Hit> hits)
    {
        var (groups, items) = (sentence.Groups, sentence.Items);
        for (var at = 0; at < groups.Length; at++)
        {
            var isClause = groups[at].Features.Has(BuiltIn.Clause);
            if (!isClause && _phrases is null)
                continue;
            var here = sought == Sought.Additions && document.Observer is null && !IsAnchor(groups[at], reported) ? Sought.AdditionsElsewhere : sought;
            if (isClause)
                _clauses.Find(here, groups, at, at + 1, match, document, hits);
            _phrases?.Find(here, groups, at, at + 1, match, document, hits);
        }
        for (var (at, end) = (1, items.Length - 1); (at = _sequences.Sieve.FirstOpen(items, items[at - 1], at, end)) < end; at++)
            _sequences.Find(sought, items, at, end, match, document, hits);
    }

    private static bool IsAnchor(Phrase phrase, ReadOnlySpan<Incident> incidents)
    {
        for (var at = FirstAt(phrase.Head, incidents, 0); at < incidents.Length && incidents[at].Anchor.Head == phrase.Head; at++)
        {
            if (incidents[at].Anchor == phrase)
                return true;
        }
        return false;
    }

    /// <summary>Hits with one anchor make one incident, unless their types conflict.</summary>
    private void Report(Hit hit, int first, Sentence sentence, Document document, List<Incident> incidents)
    {
        var (type, at) = (hit.Pattern.Type!, FirstAt(hit.Anchor.Head, CollectionsMarshal.AsSpan(incidents), first));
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

    private void Add(Hit hit, int first, Sentence sentence, Document document, List<Incident> incidents)
    {
        for (var at = FirstAt(hit.Anchor.Head, CollectionsMarshal.AsSpan(incidents), first); at < incidents.Count && incidents[at].Anchor.Head == hit.Anchor.Head; at++)
        {
            if (incidents[at].Anchor == hit.Anchor)
                Apply(hit, incidents[at], sentence, document);
        }
    }

    /// <summary>A sentence's incidents are kept in the order of their heads. This finds the first at a token, or where it would stand.</summary>
    private static int FirstAt(int head, ReadOnlySpan<Incident> incidents, int from)
    {
        for (var end = incidents.Length; from < end;)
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
}
