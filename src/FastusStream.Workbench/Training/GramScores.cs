using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>Scores each n-gram by the share of its sentences that are relevant, and keeps those that are diagnostic.</summary>
internal sealed class GramScores(List<Lesson> lessons) : ILearner
{
    private const int LeastArticles = 8;

    // Diagnostic means at least so many times as often relevant as sentences are.
    private const double LeastLift = 2.5;

    public Weights Fit(double penalty, Func<int, bool> uses)
    {
        var (used, weights) = (lessons.FindAll(lesson => uses(lesson.Article)), new Dictionary<string, double>());
        var least = LeastLift * used.Select(lesson => lesson.Answer).DefaultIfEmpty().Average();
        foreach (var gram in used.SelectMany(lesson => lesson.Signs.All, (lesson, sign) => (lesson, gram: sign.Name)).GroupBy(pair => pair.gram, pair => pair.lesson))
        {
            if (gram.Sum(lesson => lesson.Answer) / (gram.Count() + penalty) is var score && score >= least && gram.DistinctBy(lesson => lesson.Article).Count() >= LeastArticles)
                weights[gram.Key] = Math.Round(score, 2);
        }
        return new Weights(weights, []);
    }
}
