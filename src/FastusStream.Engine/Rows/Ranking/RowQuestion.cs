using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Rows.Ranking;

/// <summary>One possible answer.</summary>
/// <param name="Value">A fill, a total, a row, a timing, a kind's name or a flag. Null stands for "none".</param>
/// <param name="Describe">Adds its features. They hold only while the question is being asked.</param>
/// <param name="Prior">Its score if the model has no weights.</param>
internal readonly record struct Alternative(object? Value, Action<FeatureList> Describe, double Prior = 0);

/// <summary>What a model is asked, about a report or a row.</summary>
internal sealed record RowQuestion(RowModel Model, IReadOnlyList<Alternative> Alternatives, FeaturePool Pool)
{
    public Report? Report { get; init; }

    public Row? Row { get; init; }

    public SlotDefinition? Slot { get; init; }

    /// <summary>Each alternative's probability: the softmax of the scores.</summary>
    public double[] Probabilities(RankingWeights? weights)
    {
        var scores = new double[Alternatives.Count];
        if (scores.Length == 1)
            return [1];
        for (var i = 0; i < scores.Length; i++)
            scores[i] = weights is null ? Alternatives[i].Prior : Pool.Describe(Alternatives[i]).Score(weights);
        Softmax.Apply(scores);
        return scores;
    }

    /// <summary>Each alternative's probability, by the pack's weights or, in training, by the trainer's answer.</summary>
    public double[] Ask(Document document)
    {
        var probabilities = document.RowTrainer?.Answer(this) ?? Probabilities(Model.Weights);
        document.Observer?.Ranked(this, probabilities, document);
        return probabilities;
    }

    /// <summary>For a trainer or an observer, while the question is being asked.</summary>
    public List<NamedFeature> FeaturesOf(Alternative alternative)
    {
        var all = new List<NamedFeature>();
        Pool.Describe(alternative).Flatten(all);
        return all;
    }
}
