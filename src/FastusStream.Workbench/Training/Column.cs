using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>A sign, the numbers of the lessons that have it, and its strength in each.</summary>
internal sealed record Column(string Sign, int[] Rows, float[] Strengths)
{
    // A sign must occur in this many articles, so that no weight is about one report.
    private const int LeastArticles = 4;

    /// <summary>The signs that are common enough to learn from, in the order of their names.</summary>
    public static Column[] Of(List<Lesson> lessons)
    {
        var columns = new Dictionary<ulong, (string Sign, List<int> Rows, List<float> Strengths)>();
        foreach (var (row, lesson) in lessons.Index())
        {
            foreach (var sign in lesson.Signs.All)
            {
                if (!columns.TryGetValue(sign.Key, out var column))
                    columns[sign.Key] = column = (sign.Name, [], []);
                column.Rows.Add(row);
                column.Strengths.Add(sign.Strength);
            }
        }
        return [.. columns.Values.Where(column => column.Sign == Weights.Bias || (column.Rows.Count >= LeastArticles && column.Rows.Select(row => lessons[row].Article).Distinct().Skip(LeastArticles - 1).Any()))
            .OrderBy(column => column.Sign, StringComparer.Ordinal).Select(column => new Column(column.Sign, [.. column.Rows], [.. column.Strengths]))];
    }
}
