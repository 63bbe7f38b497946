using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a sentence is news or background: where it stands, how old its dates are, and where its places lie.</summary>
internal sealed class Backdrop(Situation situation)
{
    private static readonly (int LeastDays, string Name)[] Ages = [(366, "years"), (62, "months"), (8, "weeks"), (2, "days"), (0, "fresh"), (int.MinValue, "ahead")];

    private readonly Dictionary<Sentence, string[]> _settings = [];

    public void Add(Signs signs, Sentence sentence)
    {
        var sentences = situation.Document.Sentences;
        signs.Add("depth", 2.0 * sentence.Number / sentences.Count);
        signs.AddAll("set:", Setting(sentence), 2);
        signs.AddAll("set-before:", sentence.Number > 0 ? Setting(sentences[sentence.Number - 1]) : []);
    }

    private string[] Setting(Sentence sentence) => _settings.TryGetValue(sentence, out var known) ? known : _settings[sentence] = [.. AgesIn(sentence).Concat(PlacesIn(sentence)).Distinct()];

    private IEnumerable<string> AgesIn(Sentence sentence) =>
        from phrase in sentence.Groups
        where phrase[Role.Name] is null && !(phrase.Last <= situation.Scene.Dateline?.Last)
        let age = situation.Scene.Today?.DayNumber - Dates.Resolve(phrase, situation.Scene.Today)?.To.DayNumber
        where age is not null
        select Array.Find(Ages, step => age >= step.LeastDays).Name;

    private IEnumerable<string> PlacesIn(Sentence sentence) =>
        from phrase in sentence.Groups
        where phrase.Features.Has(BuiltIn.City) || phrase.Features.Has(BuiltIn.Capital) || (phrase.Features.Has(BuiltIn.Country) && phrase[Role.Name] is not null)
        let places = situation.Document.TokenList[phrase.Head].Lexeme.Places
        where places.Length > 0
        select (places[0].IsNation ? "country " : "town ") + (Array.Exists(places, place => situation.Gazetteer.Focus.Contains(place.Country)) ? "in focus" : "abroad");
}
