using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a date or a place is an incident's.</summary>
internal sealed class SettingQuestions(Situation situation, Describer describer, Beliefs beliefs)
{
    public Signs Setting(Filler candidate, List<Filler> candidates, Incident incident, List<Incident> all)
    {
        var (signs, scene) = (new FillQuestions(situation, describer, beliefs).Fill(candidate, candidates, incident, all), situation.Scene);
        var sentences = candidate.Mentions.Select(describer.SentenceOf).Distinct().ToList();
        signs.AddOdds("sentence", beliefs.OfSentences(sentences));
        signs.Add($"in-first-report:{sentences.Contains(incident.Sentences[0])}", 2);
        signs.AddCount("reports-from", incident.Sentences[0].Number);
        signs.Add($"stated:{incident.Fillers.Exists(filler => filler.Slot == candidate.Slot && filler.Mentions.Count > 0)} {incident.Fillers.Contains(candidate)}", 2);
        if (candidate.Date is { } date)
        {
            signs.AddCount("age", scene.Today?.DayNumber - date.To.DayNumber ?? -1, 2);
            signs.AddCount("days", date.Days, 2);
        }
        if (candidate.Place is { } place)
        {
            var stated = incident.Fillers.FindAll(filler => filler != candidate && filler is { Mentions.Count: > 0, Place.IsNation: false });
            var kind = place.Name == scene.Origin?.Name ? "dateline" : double.IsNaN(place.Latitude) ? "unlisted" : $"{place.Kind}";
            signs.AddAll("place:", [kind, $"{kind} {incident.Type.Name}", $"{kind} {sentences.Count > 0}", place.Country == scene.Home?.Country ? "at home" : "abroad"], 2);
            signs.AddAll($"{kind} beside:", stated.SelectMany(other => describer.Names(other.Features).Append(place.MayContain(other.Place!) ? "within it" : other.Place!.MayContain(place) ? "around it" : "apart")).DefaultIfEmpty("nothing"));
            signs.AddAll("dateline-says:", kind == "dateline" ? incident.Sentences.Take(2).SelectMany(describer.Words) : [], Signs.Faint);
        }
        return signs;
    }
}
