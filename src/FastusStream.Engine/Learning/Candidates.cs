using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Learning;

/// <summary>The fills that a model chooses among, for one slot of one incident.</summary>
internal static class Candidates
{
    /// <summary>The patterns' fills, then each other thing nearby that the model proposes, and for a date or place what the scene suggests.</summary>
    public static List<Filler> For(Model model, Incident incident, Situation situation)
    {
        var (slot, document) = (model.Slot!, situation.Document);
        var candidates = incident.Fillers.FindAll(filler => filler.Slot == slot);
        var found = candidates.Count;
        var first = incident.Sentences[0].Number;
        foreach (var sentence in model.Proposals is null ? [] : document.Sentences.Take(Math.Max(0, first - Limits.ReferenceWindow)..(first + Limits.ReferenceWindow)))
        {
            foreach (var group in sentence.Groups)
            {
                if (!model.Proposals!.Passes(group.Features) || candidates.Exists(other => other.Mentions.Contains(group))
                    || Filler.From(group, slot, model.Name, sentence, situation.Scene, situation.Sets) is not { } filler)
                    continue;
                var twin = candidates.FindIndex(other => AreOne(other, filler, document));
                if (twin >= found || (twin >= 0 && slot.Kind != SlotKind.Entity))
                    AddMentions(candidates[twin], filler);
                else if (twin < 0 && candidates.Count < Limits.Candidates && (slot.Kind != SlotKind.Date || filler.Date is not null))
                    candidates.Add(filler);
            }
        }
        foreach (var filler in FromScene(model, incident, situation))
        {
            if (!candidates.Exists(other => AreOne(other, filler, document)))
                candidates.Add(filler);
        }
        return candidates;
    }

    private static void AddMentions(Filler candidate, Filler other)
    {
        candidate.Offer(other.Name);
        candidate.Mentions.AddRange(other.Mentions.Except(candidate.Mentions).Take(Limits.FillWindow - candidate.Mentions.Count).ToList());
    }

    private static bool AreOne(Filler one, Filler other, Document document) => one.Slot.Kind switch
    {
        SlotKind.Date => one.Date == other.Date,
        SlotKind.Place => (one.Place?.Name, one.Place?.Country, one.Place?.Kind) == (other.Place?.Name, other.Place?.Country, other.Place?.Kind),
        _ => Sameness.Of(one, other, document) == Likeness.Same,
    };

    private static IEnumerable<Filler> FromScene(Model model, Incident incident, Situation situation)
    {
        var scene = situation.Scene;
        if (model.Slot!.Kind == SlotKind.Date && scene.Today is { } today)
        {
            yield return Inferred(null, filler => filler.Date = DateRange.UpTo(today));
            yield return Inferred(scene.Dateline?[Role.Date], filler => filler.Date = DateRange.Day(today));
        }
        if (model.Slot.Kind != SlotKind.Place)
            yield break;
        foreach (var place in new[] { scene.Home, scene.Origin, situation.Gazetteer.Country(scene.Origin?.Country ?? ""), situation.Gazetteer.Capital(scene.Home?.Country) })
        {
            if (place is not null)
                yield return Inferred(place == scene.Origin ? scene.Dateline?[Role.Place] : null, filler => (filler.Place, filler.Features) = (place, situation.Sets.Of([(int)place.Kind])));
        }

        Filler Inferred(Phrase? words, Action<Filler> complete)
        {
            var filler = new Filler(model.Slot, situation.Sets.Empty, incident.Sentences[0], new Witness(model.Name, words));
            complete(filler);
            return filler;
        }
    }
}
