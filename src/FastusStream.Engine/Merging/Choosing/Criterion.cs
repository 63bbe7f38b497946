using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Places;
using FastusStream.Engine.Records;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Merging.Choosing;

/// <summary>Measures one thing about a candidate. Most give 1 if they hold and 0 if not.</summary>
internal delegate double Criterion(in Candidate candidate, Situation situation);

/// <summary>The criteria that a <c>score</c> line can name.</summary>
internal static class Criteria
{
    private const int ContextWords = 2;

    /// <summary>Those that take no argument.</summary>
    public static readonly Dictionary<string, Criterion> Plain = new()
    {
        ["any"] = (in _, _) => 1,
        ["stated"] = (in candidate, _) => Flag(candidate.Stated is not null),
        ["own-sentence"] = (in candidate, _) => Flag(candidate.Distance == 0),
        ["first-sentence"] = (in candidate, _) => Flag(candidate.Mention.Sentence == candidate.Incident.Sentences[0]),
        ["earlier"] = (in candidate, _) => Flag(candidate.Mention.Sentence.Number < candidate.Incident.Sentences[0].Number),
        ["headline"] = (in candidate, _) => Flag(candidate.Mention.Sentence.Zone == Zone.Title),
        ["dateline"] = (in candidate, situation) => Flag(IsInDateline(candidate, situation)),
        ["distance"] = (in candidate, _) => Math.Log2(1 + candidate.Distance),
        ["position"] = (in candidate, _) => Math.Log2(1 + Choice.PositionOf(candidate.Mention.Sentence)),
        ["listed"] = (in candidate, _) => Flag(IsListed(candidate.Mention.Place)),
        ["neighborhood"] = (in candidate, _) => Flag(candidate.Mention.Place?.Is(PlaceTraits.Neighborhood) == true),
        ["capital"] = (in candidate, _) => Flag(candidate.Mention.Place?.Kind == BuiltIn.Capital),
        ["locative"] = (in candidate, situation) => Flag(IsLocative(candidate.Mention, situation.Document)),
        ["abroad"] = (in candidate, situation) => Flag(candidate.Mention.Place?.Country != situation.Scene.Home?.Country),
        ["unsupported"] = (in candidate, situation) => Flag(IsUnsupported(candidate.Mention, situation.Document)),
        ["home-town"] = (in candidate, situation) => Flag(candidate.Mention.Place?.Id is { } id && id == situation.Scene.HomeTown?.Id),
        ["conflicts"] = (in candidate, situation) => Flag(Conflicts(candidate, situation)),
        ["wider"] = (in candidate, _) => Flag(IsWider(candidate)),
        ["refines"] = (in candidate, _) => Flag(Refines(candidate)),
    };

    public static Criterion Not(Criterion criterion) => (in candidate, situation) => Flag(criterion(candidate, situation) == 0);

    public static Criterion Phrase(FeatureTest test) =>
        (in candidate, _) => Flag(test.Passes((candidate.Stated ?? candidate.Mention).Features));

    public static Criterion Sentence(WordCounter words) =>
        (in candidate, situation) => Flag(words.In(candidate.Mention.Sentence, situation.Document) > 0);

    /// <summary>Some word of the mention passes.</summary>
    public static Criterion Word(WordCounter words) => (in candidate, situation) =>
    {
        var phrase = candidate.Mention.Mentions[0];
        return Flag(words.In(situation.Document.Tokens[phrase.First..(phrase.Last + 1)]) > 0);
    };

    /// <summary>One of the two words that follow the mention passes.</summary>
    public static Criterion Before(WordCounter words) => (in candidate, situation) =>
    {
        var start = candidate.Mention.Mentions[0].Last + 1;
        var end = Math.Min(start + ContextWords, candidate.Mention.Sentence.End);
        return Flag(start < end && words.In(situation.Document.Tokens[start..end]) > 0);
    };

    /// <summary>One of the two words that precede the mention passes.</summary>
    public static Criterion After(WordCounter words) => (in candidate, situation) =>
    {
        var end = candidate.Mention.Mentions[0].First;
        var start = Math.Max(end - ContextWords, candidate.Mention.Sentence.First);
        return Flag(start < end && words.In(situation.Document.Tokens[start..end]) > 0);
    };

    public static Criterion Incident(Condition condition) =>
        (in candidate, situation) => Flag(condition.Holds(candidate.Incident, situation));

    /// <summary>It ended more than so many days before the article's day. With -1, that is any date that is not in the future.</summary>
    public static Criterion Older(int days) =>
        (in candidate, situation) => Flag(situation.Scene.Today?.DayNumber - candidate.Mention.Date?.To.DayNumber > days);

    public static Criterion Longer(int days) => (in candidate, _) => Flag(candidate.Mention.Date?.Days > days);

    /// <summary>
    /// A listed place's own precision. One that no list has gets its coordinates, and their precision, from its surroundings.
    /// </summary>
    public static Criterion OfPrecision(PlacePrecision precision) =>
        (in candidate, _) => Flag(IsListed(candidate.Mention.Place) && candidate.Mention.Place!.Precision == precision);

    private static bool IsListed(Place? place) => place is { Id: not null } or { Population: > 0 } || place?.Is(PlaceTraits.Area) == true;

    private static double Flag(bool holds) => holds ? 1 : 0;

    private static bool IsInDateline(in Candidate candidate, Situation situation)
    {
        var mention = candidate.Mention.Mentions[0];
        return situation.Scene.Dateline is { } dateline && mention.First >= dateline.First && mention.Last <= dateline.Last;
    }

    /// <summary>The geocoder finds the name used as a place's, as in "near Kyiv" and "Kyiv region", and not as in "Kyiv said".</summary>
    private static bool IsLocative(Filler mention, Document document)
    {
        var name = mention.Mentions[0][Role.Name] ?? mention.Mentions[0];
        var toponym = document.Toponyms?[name.First] ?? document.Toponyms?[name.Last];
        return toponym?.Has(Usage.AfterLocative | Usage.WithKind | Usage.Nested | Usage.InDateline) == true;
    }

    /// <summary>The article's opening names other countries, and nothing else that is in this place's country.</summary>
    private static bool IsUnsupported(Filler mention, Document document)
    {
        var namesAnother = false;
        foreach (var toponym in document.Toponyms?.Toponyms.Take(Limits.FillWindow) ?? [])
        {
            var isOther = toponym.First > mention.Mentions[0].Last && !toponym.Has(Usage.InDateline);
            if (!isOther || !(toponym.IsLikelyPlace || toponym.IsNationality) || toponym.Referent.Best is not { } place)
                continue;
            if (place.Country == mention.Place?.Country)
                return false;
            namesAnother |= place.IsNation;
        }

        return namesAnother;
    }

    /// <summary>The incident states a date or a listed place, and the candidate agrees with none that it states.</summary>
    private static bool Conflicts(in Candidate candidate, Situation situation)
    {
        var conflicts = false;
        foreach (var stated in candidate.Incident.Fillers)
        {
            var isKnown = stated.Date is not null || IsListed(stated.Place);
            if (stated.Slot != candidate.Mention.Slot || !isKnown)
                continue;
            if (Sameness.Of(stated, candidate.Mention, situation.Document) != Likeness.Different)
                return false;
            conflicts = true;
        }

        return conflicts;
    }

    /// <summary>It is an area that holds a listed town which the incident states.</summary>
    private static bool IsWider(in Candidate candidate)
    {
        var (slot, area) = (candidate.Mention.Slot, candidate.Mention.Place);
        return area is { IsTown: false } && candidate.Incident.Fillers.Exists(
            stated => stated.Slot == slot && stated.Place is { IsTown: true } town && IsListed(town) && area.MayContain(town));
    }

    /// <summary>It is a day within a longer time that the incident states, or a place within a wider one.</summary>
    private static bool Refines(in Candidate candidate)
    {
        var mention = candidate.Mention;
        foreach (var stated in candidate.Incident.Fillers)
        {
            if (stated.Slot != mention.Slot)
                continue;
            if (stated.Date is { } period && mention.Date is { } date && date.Days < period.Days && date.GapTo(period) == 0)
                return true;
            if (stated.Place is { } area && mention.Place is { } place && area.Name != place.Name && area.MayContain(place))
                return true;
        }

        return false;
    }
}
