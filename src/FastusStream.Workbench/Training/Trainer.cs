using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Workbench.Training;

/// <summary>
/// Trains a domain's models, one kind of decision after another. The articles are dealt into folds, and each is read with
/// weights that were fitted without its fold. So a later model learns from the mistakes that the earlier ones make on new text.
/// </summary>
internal sealed class Trainer(Extractor extractor, Domain domain, IReadOnlyList<Article> data, Key key, int folds)
{
    private readonly Layout _layout = Layout.For(extractor, key);
    private readonly Conventions _conventions = new(extractor.Sources.All);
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
            var lessons = data.Index().AsParallel().AsOrdered().SelectMany(item => Lessons(item.Index, decision)).ToList().ToLookup(found => found.Model, found => found.Lesson);

            foreach (var model in domain.Models.Where(model => model.Pack == domain.Pack && model.Decision == decision && lessons[model].Any()))
            {
                ILearner learner = decision == Decision.Relevance ? new GramScores([.. lessons[model]]) : new Blend([.. lessons[model]], model.Trees);
                _withoutFold[model] = [.. Enumerable.Range(0, folds + 1).AsParallel().AsOrdered().Select(fold => learner.Fit(model.Penalty, article => FoldOf(article) != fold))];
                yield return (model, _withoutFold[model][folds], lessons[model].Count(), lessons[model].Sum(lesson => lesson.Loss(_withoutFold[model][FoldOf(lesson.Article)])));
            }
        }
    }

    /// <summary>After training, each article's result by weights that never saw it.</summary>
    public IEnumerable<Result> HeldOutResults() => data.Index().AsParallel().AsOrdered().Select(item => extractor.Judge(item.Item, StudentFor(item.Index, null)));

    private List<(Model Model, Lesson Lesson)> Lessons(int article, Decision decision)
    {
        var (student, id) = (StudentFor(article, decision), data[article].Id);
        var result = extractor.Judge(data[article], student);
        var grades = new Lazy<Dictionary<string, double>>(() => Scorer.Grades(_layout, _conventions, result, key.Articles[id]));
        var teacher = new Teacher(_alignment, new Comparer(_conventions), key.InPackSlots(id), template => grades.Value.TryGetValue(template, out var grade) ? grade : null);
        return [.. teacher.Lessons(article, student, decision)];
    }

    /// <summary>Neighbours often report one event, so a fold is a run of articles and not every fifth.</summary>
    private int FoldOf(int article) => (int)((long)article * folds / data.Count);

    private Student StudentFor(int article, Decision? studied) =>
        new(domain, studied, model => model.Pack != domain.Pack ? model.Weights : _withoutFold.GetValueOrDefault(model)?[FoldOf(article)], _answers[article]);
}
