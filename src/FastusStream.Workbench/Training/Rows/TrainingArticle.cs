using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>
/// One article in training. It is parsed once, and its merge stage is run again for each model. The answers of the models that are
/// already trained are kept from one run to the next.
/// </summary>
internal sealed class TrainingArticle(
    int number, int fold, Document document, IncidentKey key, HashSet<string> kinds, Func<RowModel, int,
        RankingWeights?> weightsOf) : IRowTrainer
{
    private readonly List<double[]> _answers = [];
    private Study? _study;
    private int _asked;

    public RowDecision LastDecision => _study?.Model.Decision ?? RowDecision.Row;

    /// <summary>The examples that the article gives one model.</summary>
    /// <param name="extractor">The packs.</param>
    /// <param name="model">The model that is being trained.</param>
    /// <param name="index">Numbers its features.</param>
    /// <param name="followsKey">Whether its questions get the key's answers, or those of its present weights.</param>
    public List<RankingExample> Collect(Extractor extractor, RowModel model, FeatureIndex index, bool followsKey)
    {
        var study = new Study(model, index, followsKey, new RowLabels(key, document, kinds));
        Run(extractor, study);
        return study.Examples;
    }

    public Result Extract(Extractor extractor) => Run(extractor, study: null);

    public void See(IReadOnlyList<Row> rows) => _study?.Labels.Pair(rows);

    public double[] Answer(RowQuestion question)
    {
        if (_study is { } study && question.Model == study.Model)
            return Learn(question, study);

        // What comes after the first question of the model in training may differ in the next run, so it is not kept.
        if (_study is { HasBegun: true })
            return question.Model.Decision == _study.Model.Decision ? question.Probabilities(null) : Compute(question);
        if (_asked == _answers.Count)
            _answers.Add(Compute(question));
        return _answers[_asked++];
    }

    private double[] Compute(RowQuestion question) => question.Probabilities(weightsOf(question.Model, fold));

    private Result Run(Extractor extractor, Study? study)
    {
        _study = study;
        _asked = 0;
        document.RowTrainer = this;
        if (document.Incidents is not null)
            document.Incidents = document.Grammar!.Domain.Recognizer.Run(document, document.Irrelevant);
        var result = extractor.Merge(document);
        _study = null;
        return result;
    }

    private double[] Learn(RowQuestion question, Study study)
    {
        study.HasBegun = true;
        var right = AddExample(question, study.Labels.RightAnswers(question), study);
        AddExample(question, study.Labels.BestAnswer(question), study);
        if (!study.FollowsKey)
            return Compute(question);

        // Among the right answers, the rules' own preference stands.
        var probabilities = question.Probabilities(null);
        if (!right.Contains(true))
            return probabilities;
        var best = Enumerable.Range(0, right.Length).Where(at => right[at]).MaxBy(at => probabilities[at]);
        return [.. right.Select((_, at) => at == best ? 1.0 : 0)];
    }

    /// <summary>Returns whether each alternative is right. A question teaches nothing if all are, or none.</summary>
    private bool[] AddExample(RowQuestion question, Predicate<object?>? isRight, Study study)
    {
        var right = question.Alternatives.Select(alternative => isRight?.Invoke(alternative.Value) == true).ToArray();
        if (right.Contains(true) && right.Contains(false))
        {
            var alternatives =
                question.Alternatives.Select((alternative, at) => study.Index.Label(question.FeaturesOf(alternative), right[at]));
            study.Examples.Add(new RankingExample(fold, number, [.. alternatives]));
        }

        return right;
    }

    private sealed record Study(RowModel Model, FeatureIndex Index, bool FollowsKey, RowLabels Labels)
    {
        public List<RankingExample> Examples { get; } = [];

        public bool HasBegun { get; set; }
    }
}
