using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>The fills that a model chooses among for one slot.</summary>
internal static class Candidates
{
    /// <summary>The patterns' fills for one incident, then each other thing nearby that the model proposes.</summary>
    public static List<Filler> For(Model model, Incident incident, Situation situation, Func<Phrase, bool> isWorthWeighing)
    {
        var first = incident.Sentences[0].Number;
        var candidates = incident.Fillers.FindAll(filler => filler.Slot == model.Slot);
        var nearby = situation.Document.Sentences.Take(Math.Max(0, first - Limits.ReferenceWindow)..(first + Limits.ReferenceWindow));
        return Gather(model, candidates, nearby.SelectMany(sentence => Proposed(model, sentence).Where(isWorthWeighing).Select(group => (group, sentence))), Limits.Candidates, situation);
    }

    /// <summary>The dates or places that an incident might have, the dateline's place and any day up to the article's among them. A country is what is left when no place is chosen.</summary>
    public static List<Filler> Settings(Model model, Incident incident, Situation situation)
    {
        var candidates = For(model, incident, situation, _ => true).FindAll(filler => filler.Mentions.Count > 0 && (filler.Date is not null || filler.Place is { IsNation: false }));
        if (model.Slot!.Kind == SlotKind.Place && Filler.Inferred(model.Slot, model.Name, incident, situation.Scene, situation.Sets, fromDateline: true) is { Place.IsNation: false } origin
            && !candidates.Exists(other => other.Place!.Name == origin.Place.Name))
            candidates.Add(origin);
        if (Filler.Inferred(model.Slot, model.Name, incident, situation.Scene, situation.Sets, fromDateline: false) is { Date: not null } undated)
            candidates.Add(undated);
        return candidates;
    }

    /// <summary>Each thing in the article that a pattern found for the slot, or that the model proposes.</summary>
    public static List<Filler> InArticle(Model model, List<Incident> reports, Situation situation)
    {
        var found = reports.SelectMany(report => report.Fillers).Where(filler => filler.Slot == model.Slot && filler.Mentions.Count > 0).ToLookup(filler => filler.Sentence, filler => filler.Mentions[0]);
        var phrases = situation.Document.Sentences.SelectMany(sentence => found[sentence].Union(Proposed(model, sentence)).OrderBy(group => group.Head).Select(group => (group, sentence)));
        return Gather(model, [], phrases, Limits.ArticleCandidates, situation);
    }

    private static IEnumerable<Phrase> Proposed(Model model, Sentence sentence) => sentence.Groups.Where(group => model.Proposals?.Passes(group.Features) == true);

    private static List<Filler> Gather(Model model, List<Filler> candidates, IEnumerable<(Phrase, Sentence)> phrases, int most, Situation situation)
    {
        foreach (var (group, sentence) in phrases)
        {
            if (candidates.Exists(other => other.Mentions.Contains(group)) || Filler.From(group, model.Slot!, model.Name, sentence, situation.Scene, situation.Sets) is not { } filler)
                continue;
            var twin = candidates.FindIndex(other => other.Date == filler.Date && Sameness.Of(other, filler, situation.Document) == Likeness.Same);
            if (twin >= 0)
                AddMentions(candidates[twin], filler, situation.Sets);
            else if (candidates.Count < most)
                candidates.Add(filler);
        }
        return candidates;
    }

    private static void AddMentions(Filler candidate, Filler other, FeatureSets sets)
    {
        candidate.Offer(other.Name);
        if (candidate.Slot.Kind == SlotKind.Place)
            candidate.Features = sets.Union(candidate.Features, other.Features);
        candidate.Mentions.AddRange(other.Mentions.Except(candidate.Mentions).Take(Limits.FillWindow - candidate.Mentions.Count).ToList());
    }
}
