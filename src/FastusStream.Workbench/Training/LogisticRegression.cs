using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>
/// Fits weights by cyclic coordinate descent under an elastic net, which leaves most of them at zero.
/// It draws no random numbers, so the same lessons give the same file.
/// </summary>
internal sealed class LogisticRegression
{
    private const int Passes = 36;

    // Most weights stay at zero, and are looked at in one pass of so many.
    private const int PassesOverAll = 4;

    // Where the curve is nearly flat, the parabola would send an early step too far.
    private const double LeastSlope = 0.2;
    private const double LassoShare = 0.08;
    private const double LongestStep = 1;

    // A family's penalty starts from the pack's, which counts as much as this many weights.
    private const double Prior = 1.5;

    // Signs overlap, so fewer weights are decided by the data than their own curvatures suggest.
    private const double Independence = 0.8;

    // The signs that are alike up to their colon share a penalty, which the data set.
    private readonly int[][] _families;
    private readonly int[] _familyOf;
    private readonly Column[] _columns;

    public LogisticRegression(Column[] columns)
    {
        _columns = columns;
        _families = [.. _columns.Index().GroupBy(column => column.Item.Sign.Split(':')[0], column => column.Index).Select(family => family.ToArray())];
        _familyOf = [.. _families.SelectMany((family, number) => family.Select(column => (column, number))).Order().Select(pair => pair.number)];
    }

    public IEnumerable<(string Sign, double Weight)> Fit(double[] targets, bool[] used, double prior, double penalty)
    {
        var (weights, sums) = (new double[_columns.Length], new float[targets.Length]);
        var (errors, slopes) = (new float[targets.Length], new float[targets.Length]);
        var bias = Array.FindIndex(_columns, column => column.Sign == Weights.Bias);
        var (ridges, curvatures) = (_families.Select(_ => penalty).ToArray(), new double[_columns.Length]);
        Array.Fill(sums, (float)(weights[bias] = prior));
        for (var pass = 0; pass < Passes; pass++)
        {
            // Within a pass the loss is taken for a parabola, so a step costs no exponentials.
            for (var row = 0; row < targets.Length; row++)
            {
                var probability = 1 / (1 + Math.Exp(-sums[row]));
                (errors[row], slopes[row]) = used[row] ? ((float)(probability - targets[row]), (float)Math.Max(probability * (1 - probability), LeastSlope / (pass + 1))) : (0, 0);
            }
            for (var column = 0; column < _columns.Length; column++)
            {
                if (weights[column] != 0 || pass % PassesOverAll == 0)
                    weights[column] += Step(_columns[column].Rows, _columns[column].Strengths, weights[column], column == bias ? 1e-6 : ridges[_familyOf[column]], penalty * LassoShare, errors, slopes, sums, out curvatures[column]);
            }
            if (pass % PassesOverAll == PassesOverAll - 1 && pass < Passes - 2 * PassesOverAll)
                ridges = [.. _families.Select((family, number) => Ridge(family, ridges[number], penalty, weights, curvatures))];
        }
        return _columns.Select(column => column.Sign).Zip(weights);
    }

    /// <summary>MacKay's estimate: the number of weights that the data decide, over the sum of their squares.</summary>
    private static double Ridge(int[] family, double ridge, double penalty, double[] weights, double[] curvatures) =>
        (Prior + Independence * family.Where(column => weights[column] != 0).Sum(column => curvatures[column] / (curvatures[column] + ridge))) / (Prior / penalty + family.Sum(column => weights[column] * weights[column]));

    /// <summary>Moves one weight to the bottom of the parabola, and returns by how much.</summary>
    private static float Step(int[] rows, float[] strengths, double weight, double ridge, double lasso, float[] errors, float[] slopes, float[] sums, out double curvature)
    {
        var gradient = curvature = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            gradient += errors[rows[i]] * strengths[i];
            curvature += slopes[rows[i]] * strengths[i] * strengths[i];
        }
        var pull = curvature * weight - gradient;
        var step = (float)Math.Clamp(Math.Sign(pull) * Math.Max(0, Math.Abs(pull) - lasso) / (curvature + ridge) - weight, -LongestStep, LongestStep);
        for (var i = 0; step != 0 && i < rows.Length; i++)
        {
            sums[rows[i]] += step * strengths[i];
            errors[rows[i]] += step * strengths[i] * slopes[rows[i]];
        }
        return step;
    }
}
