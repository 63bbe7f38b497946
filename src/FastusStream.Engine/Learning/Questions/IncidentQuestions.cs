using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for an incident's type, and for whether it is wanted.</summary>
internal sealed class IncidentQuestions(Situation situation, Describer describer, Beliefs beliefs)
{
    /// <summary>Whether it is of its own type, and not just of the type above that.</summary>
    public Signs Type(Incident incident)
    {
        var signs = new Signs();
        describer.AddIncident(signs, "", incident);
        signs.AddAll("says:", incident.Sentences.SelectMany(describer.Words), Signs.Faint * 2);
        signs.AddAll("first-rule:", incident.Witnesses.Take(1).Select(witness => witness.Rule));
        signs.AddAll("topic:", incident.Sentences.SelectMany(describer.Topics), 0.7);
        foreach (var filler in incident.Fillers)
            signs.AddAll($"{filler.Slot.Name}:", describer.Names(filler.Features));
        return signs;
    }

    public Signs Keep(Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        var strength = Strength(incident);
        var stronger = all.FindAll(other => (Strength(other), all.IndexOf(incident)).CompareTo((strength, all.IndexOf(other))) > 0);
        describer.AddIncident(signs, "", incident);
        signs.AddAll("says:", incident.Sentences.SelectMany(describer.Words), Signs.Faint);
        if (beliefs.Article is null)
            describer.AddArticle(signs, situation);
        signs.AddAll("objection:", incident.Objections.DefaultIfEmpty("none"), Signs.Strong / 2);
        signs.Add("confidence", incident.Confidence);
        signs.AddCount("first-sentence", incident.Sentences[0].Number);
        signs.AddCount("rank", all.IndexOf(incident));
        signs.AddCount("incidents", all.Count);
        signs.AddCount("reports", incident.Witnesses.Count);
        signs.AddCount("stronger", stronger.Count, 2);
        signs.AddCount("stronger-alike", stronger.Count(other => other.Type == incident.Type), 2);
        signs.AddOdds("article", beliefs.Article);
        signs.AddOdds("sentence", beliefs.OfSentences(incident.Sentences));
        signs.AddOdds("identity", beliefs.OfIdentity(incident));
        signs.AddOdds("strength", strength);
        var own = 0.0;
        foreach (var filler in incident.Fillers)
        {
            var name = filler.Slot.Name;
            signs.AddAll($"{name}:", describer.Names(filler.Features), 0.5);
            signs.AddCount($"{name}-tenths", (int)(10 * filler.Probability));
            if (filler.Date is { } date)
                signs.AddCount(filler.Mentions.Count == 0 ? "undated" : "age", situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1);
            if (!filler.Slot.Identifies)
                continue;
            if (stronger.Find(other => other.Fillers.Exists(twin => twin.Mentions.Exists(filler.Mentions.Contains))) is { } rival)
                signs.Add($"repeats:{name} {(rival.Type.Unify(incident.Type) is null ? "unlike" : "like")}", 2);
            else
                own = Math.Max(own, Strength(filler));
        }
        foreach (var slot in incident.Fillers.Where(filler => filler.Slot.Kind == SlotKind.Entity).GroupBy(filler => filler.Slot.Name))
            signs.Add($"{slot.Key}-strength", 2 * slot.Max(Strength));
        signs.AddOdds("own-strength", own);
        signs.AddAll("best:", incident.Fillers.Where(filler => filler.Slot.Identifies).OrderByDescending(Strength).Take(1).SelectMany(filler => describer.Names(filler.Features)));
        signs.AddAll("anchor:", describer.Names(incident.Anchor.Features));
        return signs;
    }

    private double Strength(Filler filler) => Math.Sqrt(filler.Probability * (beliefs.OfPart(filler) ?? filler.Probability));

    private double Strength(Incident incident) => incident.Fillers.Where(filler => filler.Slot.Identifies).Select(Strength).DefaultIfEmpty().Max();
}
