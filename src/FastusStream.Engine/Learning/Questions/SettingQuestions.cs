using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a date or a place is an incident's.</summary>
internal sealed class SettingQuestions(Panel panel)
{
    private readonly FillQuestions _fills = new(panel);

    private Describer Describer => panel.Describer;

    private Beliefs Beliefs => panel.Beliefs;

    public Signs Setting(Filler candidate, List<Filler> candidates, Incident incident, List<Incident> all)
    {
        var (signs, scene) = (_fills.Fill(candidate, candidates, incident, all), panel.Situation.Scene);
        var sentences = Describer.SentencesOf(candidate);
        signs.AddOdds("sentence", Beliefs.OfSentences(sentences));
        signs.Add($"in-first-report:{sentences.Contains(incident.Sentences[0])}", 2);
        signs.AddCount("reports-from", incident.Sentences[0].Number);
        signs.Add($"stated:{incident.Fillers.Exists(filler => filler.Slot == candidate.Slot && filler.Mentions.Count > 0)} {incident.Fillers.Contains(candidate)}", 2);
        if (candidate.Date is { } date)
        {
            signs.AddCount("age", scene.Today?.DayNumber - date.To.DayNumber ?? -1, 2);
            signs.AddCount("days", date.Days, 2);
            var others = candidates.FindAll(other => other != candidate && other.Mentions.Count > 0);
            var origin = sentences.Count > 0 ? "stated" : "unstated";
            signs.AddAll($"{origin} beside:", others.Select(other => (incident.Fillers.Contains(other) ? "found " : "proposed ")
                + (Describer.SentencesOf(other).Exists(incident.IsReportedIn) ? "near " : "far ") + (other.Date!.Value.To == scene.Today ? "today" : other.Date.Value.To > date.To ? "later" : "earlier")).DefaultIfEmpty("nothing"), 2);
            signs.AddAll("unstated says:", sentences.Count == 0 ? incident.Sentences.Take(2).SelectMany(Describer.Words) : [], Signs.Faint);
        }
        if (candidate.Place is { } place)
        {
            var stated = incident.Fillers.FindAll(filler => filler != candidate && filler is { Mentions.Count: > 0, Place.IsNation: false });
            var kind = place.Name == scene.Origin?.Name ? "dateline" : double.IsNaN(place.Latitude) ? "unlisted" : $"{place.Kind}";
            signs.AddAll("place:", [kind, $"{kind} {incident.Type.Name}", $"{kind} {sentences.Count > 0}", place.Country == scene.Home?.Country ? "at home" : "abroad"], 2);
            signs.AddAll($"{kind} beside:", stated.SelectMany(other => Describer.Names(other.Features).Append(place.MayContain(other.Place!) ? "within it" : other.Place!.MayContain(place) ? "around it" : "apart")).DefaultIfEmpty("nothing"));
            signs.AddAll("dateline-says:", kind == "dateline" ? incident.Sentences.Take(2).SelectMany(Describer.Words) : [], Signs.Faint);
        }
        return signs;
    }
}
