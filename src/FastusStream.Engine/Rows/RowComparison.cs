using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Engine.Rows;

/// <summary>Describes how two rows of one article stand to each other, as far as their slots have been chosen.</summary>
internal static class RowComparison
{
    public static string OfPlaces(Row one, Row other) =>
        one.Place is { } place && other.Place is { } otherPlace ? ArticleFacts.Relation(place, otherPlace) : "unplaced";

    public static void Add(FeatureList features, Row row, Row other, SlotDefinition[] tolls)
    {
        var places = OfPlaces(row, other);
        var dates = ArticleFacts.Relation(row.Date, other.Date);
        features.Add("places:", places);
        features.Add("places-and-dates:", places, dates);
        var sources = (row.States(SlotKind.Place), row.States(SlotKind.Date)) switch
        {
            (true, true) => "both-stated:",
            (true, false) => "place-stated:",
            (false, true) => "date-stated:",
            _ => "neither-stated:",
        };
        features.Add(sources, places, dates);
        features.Add(sources, places);
        if (row.Kind is not null)
            features.Add("places-and-kinds:", places, row.Kind == other.Kind ? "same" : "different");
        if (row.Actors.Count > 0 && other.Actors.Count > 0)
            features.Add("places-and-actors:", places, row.Actors.Intersect(other.Actors).Any() ? "same" : "different");
        foreach (var slot in tolls.Where(slot => row.Toll(slot) > 0 && other.Toll(slot) > 0))
        {
            var relation = row.Toll(slot) != other.Toll(slot) ? "different" : row.Toll(slot) == 1 ? "same-one" : "same";
            features.Add("tolls:", relation);
            features.Add("places-and-tolls:", places, relation);
            if (row.Choices[slot].Fill!.Mentions[0] == other.Choices[slot].Fill!.Mentions[0])
                features.Add("same-toll-words");
        }

        if (row.Sample.Exists(report => other.HasSentence(report.Sentence)))
            features.Add("shared-sentence:", places);
    }
}
