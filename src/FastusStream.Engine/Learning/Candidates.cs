using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>The fills that a model chooses among for one slot.</summary>
internal static class Candidates
{
    // A proposal with this much promise is weighed however many have more, so that a list of victims stays whole.
    private const double VeryLikely = 0.3;

    // One with less is both unlikely and far away. Of those, a model accepts under one in a hundred.
    private const double Remote = 0.01;

    /// <summary>The patterns' fills for one incident, then each other thing nearby that the model proposes.</summary>
    public static List<Filler> For(Model model, Incident incident, Panel panel)
    {
        var first = incident.Sentences[0].Number;
        var candidates = incident.Fillers.FindAll(filler => filler.Slot == model.Slot);
        var nearby = panel.Situation.Document.Sentences.Take(Math.Max(0, first - Limits.ReferenceWindow)..(first + Limits.ReferenceWindow));
        return Gather(model, candidates, nearby.SelectMany(sentence => panel.Proposals(model, sentence)), Limits.Candidates, panel.Situation);
    }

    /// <summary>The dates or places that an incident might have, the dateline's place and any day up to the article's among them. A country is what is left when no place is chosen.</summary>
    public static List<Filler> Settings(Model model, Incident incident, Panel panel)
    {
        var situation = panel.Situation;
        var candidates = For(model, incident, panel).FindAll(filler => filler.Mentions.Count > 0 && (filler.Date is not null || filler.Place is { IsNation: false }));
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

    /// <summary>
    /// Those of an incident's candidates that are worth a model's time, in their order: all that were not proposed, and the proposals with most promise.
    /// A proposal's promise is the belief that it fills the slot at all, over its distance from the incident.
    /// </summary>
    public static List<Filler> Promising(Model model, List<Filler> candidates, Incident incident, Panel panel)
    {
        if (panel.IsStudied(model))
            return candidates;
        var passedOver = candidates.Except(incident.Fillers).Where(candidate => candidate.Mentions.Count > 0)
            .Select(candidate => (Candidate: candidate, Belief: panel.Beliefs.OfPart(candidate), Distance: 1.0 + incident.DistanceTo(panel.Describer.SentencesOf(candidate))))
            .OrderByDescending(each => (each.Belief ?? 1) / each.Distance)
            .Where((each, rank) => rank < Limits.Proposals ? each.Belief / each.Distance < Remote : !(each.Belief / each.Distance >= VeryLikely)).Select(each => each.Candidate);
        return [.. candidates.Except(passedOver)];
    }

    public static IEnumerable<Phrase> Proposed(Model model, Sentence sentence) => sentence.Groups.Where(group => model.Proposals?.Passes(group.Features) == true);

    private static List<Filler> Gather(Model model, List<Filler> found, IEnumerable<(Phrase, Sentence)> phrases, int most, Situation situation)
    {
        var gathering = new Gathering(model, most, situation);
        found.ForEach(gathering.Keep);
        foreach (var (group, sentence) in phrases)
            gathering.Offer(group, sentence);
        return gathering.Candidates;
    }
}
