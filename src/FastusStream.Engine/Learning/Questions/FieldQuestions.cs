using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for which of its values a field has.</summary>
internal sealed class FieldQuestions(Panel panel)
{
    private Describer Describer => panel.Describer;

    public static Signs Value(Signs about, string value, string? byRules)
    {
        var signs = about.For(value);
        signs.Add(value == byRules ? "rules-agree" : byRules is null ? "rules-are-silent" : "rules-differ", Signs.Strong);
        return signs;
    }

    /// <summary>A fill with no words of its own is known by its incident.</summary>
    public Signs Field(Filler filler, Incident incident, string? byRules)
    {
        var signs = new Signs();
        signs.Add($"rules:{byRules}", 2);
        signs.Add($"type:{incident.Type.Name} {filler.Mentions.Count > 0}", 2);
        signs.AddAll("incident-is:", Describer.Names(incident.Features), 0.7);
        var sentences = filler.Mentions.Count > 0 ? Describer.SentencesOf(filler) : incident.Sentences;
        signs.AddAll("says:", sentences.Take(4).SelectMany(Describer.Words), Signs.Faint);
        signs.AddAll("topic:", sentences.SelectMany(Describer.Topics), 0.5);
        if (filler.Mentions.Count > 0)
        {
            Describer.AddFill(signs, filler);
            signs.AddAll("within:", filler.Mentions.SelectMany(mention => Describer.Kinds(mention.First, Wording.End(mention, filler.Slot) + 1)));
        }
        else
        {
            Describer.AddIncident(signs, "incident ", incident);
            signs.AddAll("dateline:", Describer.Dateline(panel.Situation));
        }
        foreach (var other in incident.Fillers.Where(other => other != filler && other.Mentions.Count > 0))
        {
            signs.AddAll($"{other.Slot.Name}:", Describer.Sorts(other.Features), filler.Mentions.Count > 0 ? 0.5 : 1);
            signs.AddAll($"likely {other.Slot.Name}:", filler.Mentions.Count == 0 && other.Probability > 0.5 ? Describer.Sorts(other.Features) : []);
        }
        return signs;
    }
}
