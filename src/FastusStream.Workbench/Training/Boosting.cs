using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>
/// Gradient boosting of the log loss. Each tree grows a level at a time, from a sample of the lessons and of the tests.
/// The samples are seeded, so the same lessons give the same trees.
/// </summary>
internal sealed class Boosting(Column[] columns, int rows, int trees)
{
    private const int Depth = 5;
    private const int Nodes = 2 << Depth;

    // The steps of all the trees add up to this, however many there are.
    private const double Pace = 12;
    private const double LessonShare = 0.7;
    private const double TestShare = 0.1;
    private const float Ridge = 6;
    private const float LeastSlope = 2;
    private const float LeastGain = 1.5f;
    private const int LeastRows = 12;

    // A sign that has many strengths is tested at so many of them.
    private const int Limits = 12;

    private readonly Test[] _tests = [.. columns.Where(column => column.Rows.Length >= LeastRows).SelectMany(column => Tests(column, rows))];

    public List<Branch> Fit(double[] targets, bool[] used, double prior)
    {
        var (random, grown) = (new Random(1), new List<Branch>());
        var (sums, pulls) = (Enumerable.Repeat(prior, rows).ToArray(), new Pull[rows]);
        while (grown.Count < trees)
        {
            for (var row = 0; row < rows; row++)
                pulls[row] = used[row] && random.NextDouble() < LessonShare && 1 / (1 + Math.Exp(-sums[row])) is var chance ? new(1, (float)(targets[row] - chance), (float)(chance * (1 - chance))) : new(1, 0, 0);
            var splits = new Test?[Nodes];
            for (var level = 0; level < Depth; level++)
                Split(1 << level, splits, pulls, random);
            var steps = Array.ConvertAll(Totals(pulls), total => (float)(Pace / Math.Max(trees, Pace) * total.Error / (total.Slope + Ridge)));
            for (var row = 0; row < rows; row++)
                sums[row] += steps[pulls[row].Node];
            grown.Add(Tree(1, splits, steps));
        }
        return grown.FindAll(tree => tree.Sign is not null);
    }

    private static IEnumerable<Test> Tests(Column column, int rows)
    {
        var sorted = column.Strengths.Order().ToArray();
        float[] limits = sorted[0] == sorted[^1] && sorted[0] > 0 ? [0] : [.. Enumerable.Range(0, Limits).Select(step => MathF.Round(sorted[step * sorted.Length / Limits] - 0.006f, 2) + 0f).Distinct()];
        return limits.Select(limit => new Test(column.Sign, limit, [.. column.Rows.Where((_, at) => column.Strengths[at] > limit == limit >= 0)]))
            .Where(test => test.Rows.Length >= LeastRows && test.Rows.Length <= rows - LeastRows);
    }

    private static Branch Tree(int node, Test?[] splits, float[] steps) => splits[node] is not { } test ? new(steps[node])
        : new(test.Limit, test.Sign, Tree(2 * node + (test.Limit >= 0 ? 1 : 0), splits, steps), Tree(2 * node + (test.Limit >= 0 ? 0 : 1), splits, steps));

    private static (float Error, float Slope)[] Totals(Pull[] pulls)
    {
        var totals = new (float Error, float Slope)[Nodes];
        foreach (var (node, error, slope) in pulls)
            totals[node] = (totals[node].Error + error, totals[node].Slope + slope);
        return totals;
    }

    private static float Worth(float error, float slope) => error * error / (slope + Ridge);

    /// <summary>Gives each node of the level that starts at <paramref name="first"/> its best test, and sends its lessons on to the two nodes below.</summary>
    private void Split(int first, Test?[] splits, Pull[] pulls, Random random)
    {
        var (totals, gains, sides) = (Totals(pulls), Enumerable.Repeat(LeastGain, Nodes).ToArray(), new (float Error, float Slope)[Nodes]);
        int[] open = [.. Enumerable.Range(first, first).Where(node => totals[node].Slope >= 2 * LeastSlope)];
        for (var at = Skip(); at < _tests.Length && open.Length > 0; at += 1 + Skip())
        {
            foreach (var row in _tests[at].Rows)
            {
                var pull = pulls[row];
                ref var side = ref sides[pull.Node];
                (side.Error, side.Slope) = (side.Error + pull.Error, side.Slope + pull.Slope);
            }
            foreach (var node in open)
            {
                var ((error, slope), (allError, allSlope)) = (sides[node], totals[node]);
                sides[node] = default;
                if (slope >= LeastSlope && allSlope - slope >= LeastSlope && Worth(error, slope) + Worth(allError - error, allSlope - slope) - Worth(allError, allSlope) is var gain && gain > gains[node])
                    (gains[node], splits[node]) = (gain, _tests[at]);
            }
        }
        foreach (var node in open)
        {
            foreach (var row in splits[node]?.Rows ?? [])
                pulls[row].Node = pulls[row].Node == node ? 2 * node + 1 : pulls[row].Node;
        }
        foreach (ref var pull in pulls.AsSpan())
            pull.Node = splits[pull.Node] is null ? pull.Node : 2 * pull.Node;

        int Skip() => (int)(Math.Log(1 - random.NextDouble()) / Math.Log(1 - TestShare));
    }

    /// <summary>Whether a sign is stronger than a limit. Its rows are those on the other side of the limit from a lesson that lacks the sign.</summary>
    private sealed record Test(string Sign, float Limit, int[] Rows);

    /// <summary>The node that a lesson has reached, which of n is 2n or 2n + 1 next, and the first two derivatives of its loss.</summary>
    private record struct Pull(int Node, float Error, float Slope);
}
