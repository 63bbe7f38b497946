using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training;

/// <summary>
/// Trains a domain's models, one kind of decision after another. The articles are dealt into folds, and each is read with
/// weights that were fitted without its fold. So a later model learns from the mistakes that the earlier ones make on new text.
/// </summary>
internal sealed class Trainer(Extractor extractor, Domain domain, IReadOnlyList<(Article Article, List<KeyTemplate> Key)> data, int folds)
{
    private readonly Dictionary<Model, Weights[]> _withoutFold = [];
    private readonly List<double>[] _answers = [.. data.Select(_ => new List<double>())];

    private readonly Alignment _alignment = new(
        domain.Slots.Where(slot => slot.Identifies).Select(slot => slot.Name).ToHashSet(),
        domain.Slots.Where(slot => slot.Kind == SlotKind.Entity).Select(slot => slot.Name).ToHashSet(),
        (ours, theirs) => domain.Types.TryGetValue(theirs, out var type) && domain.Types.TryGetValue(ours, out var own) && type.IsKindOf(own));

    /// <summary>Each model with the weights that all the articles give it, how many lessons it had, and its cross-validated log loss over them all.</summary>
    public IEnumerable<(Model Model, Weights Weights, int Lessons, double Loss)> Train()
    {
        foreach (var decision in domain.Models.Select(model => model.Decision).Distinct().Order())
        {
            var lessons = data.Index().AsParallel().AsOrdered().SelectMany(item =>
            {
                var student = StudentFor(item.Index, decision);
                extractor.Judge(item.Item.Article, student);
                return student.Lessons(item.Index, item.Item.Key, _alignment).ToList();
            }).ToList().ToLookup(found => found.Model, found => found.Lesson);

            foreach (var model in domain.Models.Where(model => model.Pack == domain.Pack && model.Decision == decision && lessons[model].Any()))
            {
                ILearner learner = decision == Decision.Relevance ? new GramScores([.. lessons[model]]) : new LogisticRegression([.. lessons[model]]);
                _withoutFold[model] = [.. Enumerable.Range(0, folds + 1).AsParallel().AsOrdered().Select(fold => learner.Fit(model.Penalty, article => FoldOf(article) != fold))];
                yield return (model, _withoutFold[model][folds], lessons[model].Count(), lessons[model].Sum(lesson => lesson.Loss(_withoutFold[model][FoldOf(lesson.Article)])));
            }
        }
    }

    /// <summary>After training, each article's result by weights that never saw it.</summary>
    public IEnumerable<Result> HeldOutResults() => data.Index().AsParallel().AsOrdered().Select(item => extractor.Judge(item.Item.Article, StudentFor(item.Index, null)));

    /// <summary>Neighbours often report one event, so a fold is a run of articles and not every fifth.</summary>
    private int FoldOf(int article) => (int)((long)article * folds / data.Count);

    private Student StudentFor(int article, Decision? studied) =>
        new(studied, model => model.Pack != domain.Pack ? model.Weights : _withoutFold.GetValueOrDefault(model)?[FoldOf(article)], _answers[article]);
}
