using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>
/// Fits a regression and, if asked, boosted trees, and takes the mean of their log odds. The first is good at many rare words and the
/// second at signs that count only together, so they err in different places.
/// </summary>
internal sealed class Blend : ILearner
{
    private const int Decimals = 3;

    private readonly List<Lesson> _lessons;
    private readonly LogisticRegression _regression;
    private readonly Boosting? _boosting;

    public Blend(List<Lesson> lessons, int trees)
    {
        var columns = Column.Of(lessons);
        (_lessons, _regression, _boosting) = (lessons, new LogisticRegression(columns), trees > 0 ? new Boosting(columns, lessons.Count, trees) : null);
    }

    public Weights Fit(double penalty, Func<int, bool> uses)
    {
        var (targets, used) = (_lessons.Select(lesson => lesson.Answer).ToArray(), _lessons.Select(lesson => uses(lesson.Article)).ToArray());
        var rate = (targets.Where((_, row) => used[row]).Sum() + 1) / (used.Count(isUsed => isUsed) + 2);
        var (prior, share) = (Math.Log(rate / (1 - rate)), _boosting is null ? 1 : 0.5);
        var bySign = _regression.Fit(targets, used, prior, penalty)
            .Select(each => (each.Sign, Weight: Math.Round(share * each.Weight + (each.Sign == Weights.Bias ? (1 - share) * prior : 0), Decimals)))
            .Where(each => each.Weight != 0).ToDictionary();
        return new Weights(bySign, [.. _boosting?.Fit(targets, used, prior).Select(Scaled) ?? []]);

        Branch Scaled(Branch branch) => branch.Sign is null ? new((float)Math.Round((1 - share) * branch.Value, Decimals)) : branch with { Yes = Scaled(branch.Yes!), No = Scaled(branch.No!) };
    }
}
