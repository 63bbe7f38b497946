using FastusStream.Formats.Terminal;
using FastusStream.Workbench.Scoring;
using static System.FormattableString;

namespace FastusStream.Cli.Views;

/// <summary>A score for people, in plain columns that a pager or grep can take. The two measures come last, where the eye is.</summary>
internal static class ScoreView
{
    public static readonly string[] Parts = ["rules", "errors", "confidence"];

    public static void Write(TextWriter output, Score score, Score? earlier, string[] parts)
    {
        var width = score.Slots.Keys.Concat(score.Measures.Keys).Concat(parts.Contains("rules") ? score.Rules.Keys : []).Max(name => name.Length);
        if (parts.Contains("errors"))
            Section(earlier is null ? "ERRORS" : "NEW ERRORS", score.Mistakes.Except(earlier?.Mistakes ?? []).Select(Line));
        if (parts.Contains("errors") && earlier is not null)
            Section("MENDED", earlier.Mistakes.Except(score.Mistakes).Select(Line));
        if (parts.Contains("rules"))
            Section($"{"RULE".PadRight(width)}  fills  precision", score.Rules.OrderByDescending(rule => rule.Value.Actual - rule.Value.Credit).Select(rule => Share(rule, earlier?.Rules)));
        if (parts.Contains("confidence"))
            Section($"{"CONFIDENCE".PadRight(width)}  count     paired   as the least: recall  precision      F", score.FromConfidence.Select(tenth =>
                Share(KeyValuePair.Create(tenth.Key, score.Confidences[tenth.Key]), null) + Invariant($" {tenth.Value.Recall,22:0.0} {tenth.Value.Precision,10:0.0} {tenth.Value.F,6:0.0}")));
        Section($"{"SLOT".PadRight(width)}    key  given  recall  precision      F", score.Slots.Where(slot => slot.Value != default).Select(slot => Row(slot, earlier?.Slots)));
        foreach (var measure in score.Measures)
            output.WriteLine(Row(measure, earlier?.Measures));
        if (earlier is not null)
            output.WriteLine($"{Plural.Of(score.Mistakes.Except(earlier.Mistakes).Count(), "new error")}, {earlier.Mistakes.Except(score.Mistakes).Count()} mended"
                + (earlier.Articles == score.Articles ? "." : $", but the earlier run had {earlier.Articles} articles and this one {score.Articles}."));

        void Section(string heading, IEnumerable<string> lines) => output.WriteLine(string.Concat(lines.Prepend(heading).Select(line => SafeText.Line(line) + "\n")));

        string Share(KeyValuePair<string, Tally> row, IReadOnlyDictionary<string, Tally>? before) =>
            Invariant($"{row.Key.PadRight(width)} {row.Value.Actual,6} {row.Value.Precision,10:0.0}") + Change(row.Value.Precision - Before(before, row.Key)?.Precision);

        string Row(KeyValuePair<string, Tally> row, IReadOnlyDictionary<string, Tally>? before) =>
            Invariant($"{row.Key.PadRight(width)} {row.Value.Possible,6} {row.Value.Actual,6} {row.Value.Recall,7:0.0} {row.Value.Precision,10:0.0} {row.Value.F,6:0.0}") + Change(row.Value.F - Before(before, row.Key)?.F);
    }

    private static Tally? Before(IReadOnlyDictionary<string, Tally>? rows, string name) => rows is not null && rows.TryGetValue(name, out var tally) ? tally : null;

    private static string Change(double? by) => by is null or 0 ? "" : Invariant($"  {by:+0.0;-0.0}");

    private static string Line(Mistake mistake) =>
        string.Join("  ", new[] { mistake.Article, mistake.Slot, mistake.Kind, mistake.Given, mistake.Wanted is null ? null : $"key: {mistake.Wanted}", mistake.Rule is null ? null : $"[{mistake.Rule}]" }.OfType<string>());
}
