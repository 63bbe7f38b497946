using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a thing fills a slot of one incident.</summary>
internal sealed class FillQuestions(Panel panel)
{
    // No incident gains a report while its fills are chosen.
    private readonly Dictionary<Incident, Anchors> _anchors = [];

    private Describer Describer => panel.Describer;

    private Beliefs Beliefs => panel.Beliefs;

    private Document Document => panel.Situation.Document;

    public Signs Fill(Filler candidate, List<Filler> candidates, Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        var slot = candidate.Slot;
        var origin = incident.Fillers.Contains(candidate) ? "found " : "proposed ";
        var fillers = incident.Fillers.Latest();
        var rivals = fillers.FindAll(other => other.Slot == slot && other != candidate);
        Describer.AddFill(signs, candidate);
        signs.AddAll(origin, Describer.Names(candidate.Features));
        signs.Add(origin, Signs.Strong);
        signs.AddAll(origin, [$"type:{incident.Type.Name}", rivals.Count > 0 ? "rivalled" : "alone"]);
        signs.AddCount(origin + "incidents", all.Count(other => !other.IsDependent));
        signs.AddCount(origin + "candidates", candidates.Count);
        signs.AddCount(origin + "rank", candidates.IndexOf(candidate));
        signs.AddAll(origin + "rival:", rivals.Select(rival => $"{Sameness.Of(rival, candidate, Document)}"));
        signs.AddAll(origin + "incident-has:", fillers.Select(filler => filler.Slot.Name));
        signs.AddAll("incident-is:", Describer.Sorts(incident.Features), 0.5);
        signs.AddAll("incident-rule:", incident.Witnesses.Latest().Select(witness => witness.Rule), 0.5);
        foreach (var other in fillers.Where(other => other.Slot.Kind == SlotKind.Entity && other != candidate))
            signs.AddAll($"beside {other.Slot.Name}:", Describer.Sorts(other.Features), Signs.Faint);
        if (Beliefs.OfPart(candidate) is { } belief)
        {
            signs.AddOdds("part", belief);
            signs.AddOdds("article", Beliefs.Article);
            signs.AddOdds("best-other", candidates.Where(other => other != candidate).Max(Beliefs.OfPart));
            signs.AddOdds("identity", Beliefs.OfIdentity(incident));
            var named = candidates.Where(other => other != candidate && other.Name is not null).Sum(Beliefs.OfPart) ?? 0;
            signs.Add($"named-others:{(candidate.Name is not null ? "named" : candidate.Count is { } count ? (named > count / 2 ? "most" : "few") : candidate.Features.Has(BuiltIn.Plural) ? "some" : "one")}", Math.Min(named, 2));
            signs.AddCount("likelier", candidates.Count(other => Beliefs.OfPart(other) > belief), 2);
            signs.AddAll("likelier:", candidates.Where(other => Beliefs.OfPart(other) > belief)
                .Select(other => $"{Sameness.Of(other, candidate, Document)} {(other.Name is null ? "unnamed" : "named")}"), 2);
        }
        if (candidate.Mentions.Count > 0)
        {
            var sentences = Describer.SentencesOf(candidate);
            var distance = incident.DistanceTo(sentences);
            signs.AddAll("topic:", sentences.SelectMany(Describer.Topics), 0.5);
            signs.AddCount(origin + "distance", distance, 2);
            signs.AddCount(origin + "first-sentence", sentences.Min(sentence => sentence.Number));
            signs.AddCount(origin + "sentences-shared", sentences.Count(incident.IsReportedIn));
            signs.AddCount(origin + "nearer-incidents", all.Count(other => !other.IsDependent && other.DistanceTo(sentences) < distance), 2);
            Describer.AddGap(signs, origin, candidate, _anchors.TryGetValue(incident, out var anchors) ? anchors : _anchors[incident] = new Anchors([incident]));
            signs.AddCount(origin + "paragraphs", sentences.Min(sentence => panel.Cohesion.ParagraphsBetween(sentence, incident)));
            signs.Add(origin + "overlap", sentences.Take(4).Max(sentence => panel.Cohesion.Overlap(sentence, incident.Sentences)));
            signs.AddAll(origin + "echoes:", fillers.Where(filler => filler != candidate && panel.Cohesion.Echoes(sentences, filler)).Select(filler => $"{filler.Slot.Name} {Describer.Kind(filler)}"));
            signs.Add(origin + (sentences[0].Number < incident.Sentences[0].Number ? "earlier" : sentences[0].Number > incident.Sentences[^1].Number ? "later" : "amid"));
        }
        foreach (var other in all)
        {
            foreach (var filler in other.Fillers.Latest())
            {
                if (filler != candidate && Sameness.ShareMention(filler, candidate))
                    signs.Add($"{origin}fills:{(other == incident ? "this" : other.IsDependent ? "a dependent" : other.Type == incident.Type ? "a like" : "an unlike")} {filler.Slot.Name}", 2);
            }
        }
        return signs;
    }
}
