using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Rows.Tolls;
using static System.FormattableString;

namespace FastusStream.Workbench.Explaining;

/// <summary>
/// Puts a ranking model's answer into words: its likeliest alternatives, and the features that set the first above the second.
/// </summary>
internal static class RankingNotes
{
    private const int AlternativesShown = 3;
    private const int FeaturesShown = 3;
    private const double LeastShown = 0.05;

    public static Note Of(RowQuestion question, double[] probabilities, Document document)
    {
        var votes = Vote.Count(probabilities, index => Name(question, index, document));
        var shown = votes.Take(AlternativesShown).Where(vote => vote == votes[0] || vote.Probability >= LeastShown);
        var answers = string.Join(", ", shown.Select(vote => Invariant($"{Name(question, vote.Best, document)} {vote.Probability:0.00}")));
        var reasons = votes.Count > 1 && question.Model.Weights is { } weights
            ? $" ({Reasons(Points(question, votes[0], weights), Points(question, votes[1], weights))})"
            : "";
        var label = question.Slot?.Name ?? question.Model.Decision.ToString().ToLowerInvariant();
        return new Note(label, Remark: answers + reasons, Rule: question.Model.Name);
    }

    private static string Name(RowQuestion question, int index, Document document) => question.Alternatives[index].Value switch
    {
        null => question.Model.Decision is RowDecision.Link or RowDecision.Join ? "a row of its own" : "none",
        bool isRelevant => isRelevant ? "an incident" : "no incident",
        Timing timing => timing.Name(),
        Row row => document.Name(row.Incident),
        Engine.Lexicon.Place place => place.Country,
        Filler { Place: { } place } => place.Name,
        Filler { Date: { } date } => $"{date}",
        Total total => Invariant($"{total.Value} people"),
        Filler fill => fill.Chosen?.GetValueOrDefault("name") ?? document.Words(fill),
        var value => $"{value}",
    };

    private static string Reasons(List<(string Name, double Points)> first, List<(string Name, double Points)> second)
    {
        var gains = first.Concat(second.Select(each => (each.Name, Points: -each.Points)))
            .GroupBy(each => each.Name, (name, same) => (Name: name, Points: same.Sum(each => each.Points)))
            .Where(each => each.Points > 0 && !each.Name.StartsWith(Weights.Bias, StringComparison.Ordinal))
            .OrderByDescending(each => each.Points);
        return string.Join(", ", gains.Take(FeaturesShown).Select(each => Invariant($"+{each.Points:0.0} {each.Name}")));
    }

    private static List<(string Name, double Points)> Points(RowQuestion question, Vote vote, RankingWeights weights) =>
        question.FeaturesOf(question.Alternatives[vote.Best])
            .ConvertAll(feature => (feature.Name, feature.Strength * weights[feature.Key]));
}
