using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>
/// Trains the models that rank, in the order in which they decide. The articles are dealt into folds, and each is read with weights
/// that were fitted without its fold. So a later model learns from the mistakes that the earlier ones make on new text.
/// </summary>
internal sealed class RowTrainer
{
    private const int DaysInFold = 7;

    private readonly Extractor _extractor;
    private readonly int _folds;
    private readonly TrainingArticle[] _articles;
    private readonly Dictionary<RowModel, RankingWeights[]> _withoutFold = [];

    public RowTrainer(Extractor extractor, IReadOnlyList<Article> articles, Dictionary<string, IncidentKey> keys, int folds)
    {
        _extractor = extractor;
        _folds = folds;
        var kindSlot = Models.LastOrDefault(model => model.Decision == RowDecision.Kind)?.Slot;
        var kinds = kindSlot?.Fields[0].Table!.Rows.Select(line => line.Value).OfType<string>().ToHashSet() ?? [];
        _articles = [.. articles.Index().AsParallel().AsOrdered().Select(each => new TrainingArticle(
            each.Index, FoldOf(each.Index, each.Item), Parse(each.Item), keys[each.Item.Id], kinds, WeightsOf))];
    }

    public IReadOnlyList<RowModel> Models => _extractor.Domains.First().Rows!.Models;

    /// <summary>Each model with the weights that all the articles give it, its number of examples, and its held-out log loss.</summary>
    public IEnumerable<(RowModel Model, RankingWeights Weights, int Examples, double Loss)> Train(IEnumerable<RowModel> wanted)
    {
        foreach (var model in wanted.OrderBy(model => model.Decision))
        {
            var index = new FeatureIndex();
            var examples = Collect(model, index, followsKey: true);
            if (examples.Count == 0)
                continue;
            var loss = Fit(model, examples, index);

            // A link depends on those before it. A second round shows the model the rows that its own mistakes lead to.
            if (model.Decision == RowDecision.Link)
            {
                examples = Collect(model, index, followsKey: false);
                loss = Fit(model, examples, index);
            }

            yield return (model, _withoutFold[model][_folds], examples.Count, loss);
        }
    }

    /// <summary>After training, each article's result by weights that never saw it.</summary>
    public List<Result> HeldOutResults() => [.. _articles.AsParallel().AsOrdered().Select(article => article.Extract(_extractor))];

    private Document Parse(Article article) => _extractor.Pattern(_extractor.Phrase(_extractor.Trigger(_extractor.Preprocess(article))));

    /// <summary>The reports of one incident mostly appear within days, so a fold is made of whole weeks.</summary>
    private int FoldOf(int number, Article article) =>
        (article.Published is { } time ? DateOnly.FromDateTime(time.UtcDateTime).DayNumber / DaysInFold : number) % _folds;

    private RankingWeights? WeightsOf(RowModel model, int fold) => _withoutFold.TryGetValue(model, out var weights)
        ? weights[fold] : model.Weights;

    private List<RankingExample> Collect(RowModel model, FeatureIndex index, bool followsKey) =>
        [.. _articles.AsParallel().AsOrdered().SelectMany(article => article.Collect(_extractor, model, index, followsKey))];

    private double Fit(RowModel model, List<RankingExample> examples, FeatureIndex index)
    {
        var regression = new SoftmaxRegression(examples, index);
        var fits = Enumerable.Range(0, _folds + 1).AsParallel().AsOrdered().Select(fold => regression.Fit(model.Penalty, fold)).ToList();
        _withoutFold[model] = [.. fits.Select(fit => fit.Weights)];
        return fits.Sum(fit => fit.Loss);
    }
}
