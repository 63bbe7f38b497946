using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for each kind of <see cref="Decision"/>.</summary>
internal sealed class Questions(Situation situation)
{
    // What the rules say starts with a lead over the many other signs, since training shrinks every weight alike.
    private const double Strong = 5;

    private readonly Describer _describer = new(situation.Document);

    private Document Document => situation.Document;

    public Signs Merge(Incident earlier, Incident later, IEnumerable<string> reasonsApart, int rank)
    {
        var signs = new Signs();
        var distance = later.Sentences[0].Number - earlier.Sentences[^1].Number;
        var place = distance == 0 ? "same-sentence " : "other-sentence ";
        _describer.AddIncident(signs, "earlier ", earlier);
        _describer.AddIncident(signs, "later ", later);
        _describer.AddWords(signs, "says:", distance == 0 ? [] : later.Sentences);
        signs.Add($"types:{earlier.Type.Name}+{later.Type.Name}");
        signs.AddCount("distance", distance);
        signs.AddCount("rank", rank);
        signs.AddAll("apart:", reasonsApart.DefaultIfEmpty("nothing"), Strong / 2);
        signs.Add(earlier.Witnesses.Exists(witness => later.Anchor.LinksTo(witness.Phrase!) || witness.Phrase!.LinksTo(later.Anchor)) ? "linked" : "unlinked");
        foreach (var slot in earlier.Fillers.Concat(later.Fillers).Select(filler => filler.Slot).Distinct())
        {
            var relation = !later.Has(slot) ? "earlier-only" : !earlier.Has(slot) ? "later-only" : $"{Merger.Compare(earlier, later, slot, FeatureTest.Anything, Document)}";
            signs.AddAll("", [$"{slot.Name}:{relation}", $"{place}{slot.Name}:{relation}", $"{later.Type.Name} {slot.Name}:{relation}"]);
        }
        foreach (var filler in later.Fillers.Where(filler => filler.Slot.Identifies))
            signs.AddAll($"later {filler.Slot.Name}:", _describer.Names(filler.Features));
        return signs;
    }

    public Signs Fill(Filler candidate, List<Filler> candidates, Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        var slot = candidate.Slot;
        var origin = incident.Fillers.Contains(candidate) ? "found " : "proposed ";
        var distance = candidate.Mentions.Count == 0 ? -1 : candidate.Mentions.Min(mention => _describer.Distance(mention, incident));
        var rivals = incident.Fillers.FindAll(other => other.Slot == slot && other != candidate);
        _describer.AddFill(signs, "", candidate);
        signs.AddAll(origin, _describer.Names(candidate.Features));
        signs.Add(origin, Strong);
        signs.AddAll(origin, [$"type:{incident.Type.Name}", rivals.Count > 0 ? "rivalled" : "alone"]);
        signs.AddCount(origin + "distance", distance);
        signs.AddCount(origin + "incidents", all.Count(other => !other.IsDependent));
        signs.AddCount(origin + "candidates", candidates.Count);
        signs.AddCount(origin + "rank", candidates.IndexOf(candidate));
        signs.AddAll(origin + "rival:", rivals.Select(rival => $"{Sameness.Of(rival, candidate, Document)}"));
        signs.AddAll(origin + "incident-has:", incident.Fillers.Select(filler => filler.Slot.Name));
        signs.AddAll("topic:", candidate.Mentions.Select(_describer.SentenceOf).Distinct().SelectMany(_describer.Topics), 0.5);
        if (candidate.Mentions.Count > 0)
        {
            signs.AddCount(origin + "first-sentence", candidate.Mentions.Min(mention => _describer.SentenceOf(mention).Number));
            signs.AddCount(origin + "tokens", candidate.Mentions.Min(mention => incident.Witnesses.Min(witness => Math.Abs(witness.Phrase!.Head - mention.Head))));
            signs.AddCount(origin + "sentences-shared", candidate.Mentions.Count(mention => _describer.Distance(mention, incident) == 0));
        }
        foreach (var other in all)
        {
            foreach (var filler in other.Fillers.Where(filler => filler != candidate && filler.Mentions.Exists(candidate.Mentions.Contains)))
                signs.Add($"{origin}fills:{(other == incident ? "this" : other.IsDependent ? "a dependent" : other.Type == incident.Type ? "a like" : "an unlike")} {filler.Slot.Name}");
        }
        return signs;
    }

    public Signs Keep(Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        _describer.AddIncident(signs, "", incident);
        _describer.AddWords(signs, "says:", incident.Sentences);
        _describer.AddArticle(signs, situation);
        signs.AddAll("objection:", incident.Objections.DefaultIfEmpty("none"), Strong / 2);
        signs.Add("confidence", incident.Confidence);
        signs.AddCount("first-sentence", incident.Sentences[0].Number);
        signs.AddCount("rank", all.IndexOf(incident));
        signs.AddCount("incidents", all.Count);
        signs.AddCount("reports", incident.Witnesses.Count);
        foreach (var filler in incident.Fillers)
        {
            var name = filler.Slot.Name;
            signs.AddAll($"{name}:", _describer.Names(filler.Features), 0.5);
            signs.AddCount($"{name}-tenths", (int)(10 * filler.Probability));
            signs.Add($"{name}-probability", filler.Probability);
            if (filler.Date is { } date)
                signs.AddCount(filler.Mentions.Count == 0 ? "undated" : "age", situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1);
            if (filler.Slot.Identifies && all.TakeWhile(other => other != incident).FirstOrDefault(other => other.Fillers.Exists(twin => twin.Mentions.Exists(filler.Mentions.Contains))) is { } earlier)
                signs.Add($"repeats:{name} {(earlier.Type.Unify(incident.Type) is null ? "unlike" : "like")}");
        }
        signs.Add("best-fill", incident.Fillers.Where(filler => filler.Slot.Identifies).Select(filler => filler.Probability).DefaultIfEmpty().Max());
        return signs;
    }
}
