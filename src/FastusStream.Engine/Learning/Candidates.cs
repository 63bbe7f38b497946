using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The fills that a model chooses among, for one slot of one incident.</summary>
internal static class Candidates
{
    /// <summary>The patterns' fills, then each other thing nearby that the model proposes.</summary>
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
                var twin = candidates.FindIndex(other => Sameness.Of(other, filler, document) == Likeness.Same);
                if (twin >= found)
                    AddMentions(candidates[twin], filler);
                else if (twin < 0 && candidates.Count < Limits.Candidates)
                    candidates.Add(filler);
            }
        }
        return candidates;
    }

    private static void AddMentions(Filler candidate, Filler other)
    {
        candidate.Offer(other.Name);
        candidate.Mentions.AddRange(other.Mentions.Except(candidate.Mentions).Take(Limits.FillWindow - candidate.Mentions.Count).ToList());
    }
}
