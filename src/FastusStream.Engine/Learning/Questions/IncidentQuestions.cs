using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for an incident's type, and for whether it is wanted.</summary>
internal sealed class IncidentQuestions(Panel panel)
{
    private readonly Backdrop _backdrop = new(panel.Situation);

    // No fill changes while incidents are weighed.
    private readonly Dictionary<Incident, double> _strengths = [];

    private Describer Describer => panel.Describer;

    private Beliefs Beliefs => panel.Beliefs;

    /// <summary>The few signs that turn the worth of a published template into the chance that it is wanted at all.</summary>
    public static Signs Confidence(Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        signs.AddOdds("keep", incident.Confidence);
        signs.AddAll("", [$"type:{incident.Type.Name}", .. incident.Fillers.Where(filler => filler.Mentions.Count > 0).Select(filler => $"has:{filler.Slot.Name}")]);
        signs.AddCount("surer", all.Count(other => other.Confidence > incident.Confidence));
        return signs;
    }

    /// <summary>Whether it is of a type, and not just of the type above that.</summary>
    public Signs Type(Incident incident)
    {
        var signs = new Signs();
        Describer.AddIncident(signs, "", incident);
        signs.AddAll("says:", incident.Sentences.SelectMany(Describer.Words), Signs.Faint * 2);
        signs.AddAll("first-rule:", incident.Witnesses.Take(1).Select(witness => witness.Rule));
        signs.AddAll("topic:", incident.Sentences.SelectMany(Describer.Topics), 0.7);
        foreach (var filler in incident.Fillers)
            signs.AddAll($"{filler.Slot.Name}:", Describer.Names(filler.Features));
        return signs;
    }

    public Signs Keep(Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        var (strength, rank) = (Strength(incident), all.IndexOf(incident));
        var stronger = all.Where((other, at) => (Strength(other), rank).CompareTo((strength, at)) > 0).ToList();
        Describer.AddIncident(signs, "", incident);
        signs.AddAll("says:", incident.Sentences.SelectMany(Describer.Words), Signs.Faint);
        if (Beliefs.Article is null)
            Describer.AddArticle(signs, panel.Situation);
        signs.AddAll("objection:", incident.Objections.DefaultIfEmpty("none"), Signs.Strong / 2);
        signs.Add("confidence", incident.Confidence);
        signs.AddCount("first-sentence", incident.Sentences[0].Number);
        signs.AddCount("rank", rank);
        signs.AddCount("incidents", all.Count);
        signs.AddCount("reports", incident.Witnesses.Count);
        signs.AddCount("stronger", stronger.Count, 2);
        signs.AddCount("stronger-alike", stronger.Count(other => other.Type == incident.Type), 2);
        signs.AddOdds("article", Beliefs.Article);
        signs.AddOdds("sentence", Beliefs.OfSentences(incident.Sentences));
        signs.AddOdds("identity", Beliefs.OfIdentity(incident));
        signs.AddOdds("strength", strength);
        signs.AddOdds("best-other", all.Where(other => other != incident).Select(Strength).DefaultIfEmpty().Max());
        signs.AddOdds("first-report", Beliefs.OfSentences(incident.Sentences.Take(1)));
        signs.AddOdds("best-sentence", Beliefs.BestSentence);
        signs.AddCount("article-sentences", panel.Situation.Document.Sentences.Count);
        signs.Add("coverage", Signs.Strong * incident.Sentences.Count / panel.Situation.Document.Sentences.Count);
        signs.Add("likely-fills", Math.Min(4, incident.Fillers.Sum(filler => filler.Probability)));
        signs.Add("overlap-with-stronger", stronger.Select(other => panel.Cohesion.Overlap(incident.Sentences[0], other.Sentences)).DefaultIfEmpty().Max());
        signs.AddAll("shares-sentence:", stronger.Where(other => other.Sentences.Exists(incident.IsReportedIn)).Select(other => $"{other.Type.Name} {incident.Type.Name}"), 2);
        signs.AddAll("lead-echoes:", incident.Fillers.Where(filler => panel.Cohesion.Echoes(panel.Situation.Document.Sentences[0], filler)).Select(filler => filler.Slot.Name));
        signs.AddCount("spread", incident.Fillers.Where(filler => filler.Slot.Identifies).SelectMany(filler => filler.Mentions).Select(panel.Cohesion.Spread).DefaultIfEmpty().Max());
        signs.AddAll("dateline:", Describer.Dateline(panel.Situation), 0.5);
        _backdrop.Add(signs, incident.Sentences[0]);
        AddTwins(signs, incident, all);
        signs.AddAll("kinds:", incident.Fillers.Where(filler => filler.Slot.Identifies).Select(filler => $"{filler.Slot.Name} {Describer.Kind(filler)}"), 2);
        signs.AddOdds("mean-part", incident.Fillers.Where(filler => filler.Slot.Identifies).Average(Beliefs.OfPart));
        var own = 0.0;
        foreach (var filler in incident.Fillers)
        {
            var name = filler.Slot.Name;
            signs.AddAll($"{name}:", Describer.Names(filler.Features), 0.5);
            signs.AddCount($"{name}-tenths", (int)(10 * filler.Probability));
            if (filler.Date is { } date)
                signs.AddCount(filler.Mentions.Count == 0 ? "undated" : "age", panel.Situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1);
            if (!filler.Slot.Identifies)
                continue;
            if (stronger.Find(other => other.Fillers.Exists(twin => Sameness.ShareMention(twin, filler))) is { } rival)
                signs.Add($"repeats:{name} {(rival.Type.Unify(incident.Type) is null ? "unlike" : "like")}", 2);
            else
                own = Math.Max(own, Strength(filler));
        }
        foreach (var slot in incident.Fillers.Where(filler => filler.Slot.Kind == SlotKind.Entity).GroupBy(filler => filler.Slot.Name))
            signs.Add($"{slot.Key}-strength", 2 * slot.Max(Strength));
        signs.AddOdds("own-strength", own);
        signs.AddAll("best:", incident.Fillers.Where(filler => filler.Slot.Identifies).OrderByDescending(Strength).Take(1).SelectMany(filler => Describer.Names(filler.Features)));
        signs.AddAll("anchor:", Describer.Names(incident.Anchor.Features));
        return signs;
    }

    /// <summary>The incidents that have its victims or targets too. A key may give one who is seized and then killed a single template.</summary>
    private static void AddTwins(Signs signs, Incident incident, List<Incident> all)
    {
        var (own, side) = (incident.Fillers.Latest().FindAll(filler => filler.Slot.Identifies), "earlier");
        foreach (var other in all)
        {
            if (other == incident)
                side = "later";
            else if (other.Fillers.Latest() is var theirs && own.Count(filler => theirs.Exists(twin => twin.Slot == filler.Slot && Sameness.ShareMention(twin, filler))) is > 0 and var shared)
                signs.AddAll("twin:", [$"{incident.Type.Name} of {other.Type.Name}", $"{(shared < own.Count ? "partly" : "wholly")} {(other.Type == incident.Type ? "like" : "unlike")} {side}"], 3);
        }
    }

    private double Strength(Filler filler) => Math.Sqrt(filler.Probability * (Beliefs.OfPart(filler) ?? filler.Probability));

    private double Strength(Incident incident) => _strengths.TryGetValue(incident, out var known) ? known
        : _strengths[incident] = incident.Fillers.Where(filler => filler.Slot.Identifies).Select(Strength).DefaultIfEmpty().Max();
}
