namespace FastusStream.Engine.Rows.Ranking;

/// <summary>Gives the rules' own preference for an answer. A rule's examples run with it, so that training cannot make them fail.</summary>
internal sealed class WithoutWeights : IRowTrainer
{
    public static readonly WithoutWeights Instance = new();

    public RowDecision LastDecision => RowDecision.Row;

    public double[] Answer(RowQuestion question) => question.Probabilities(weights: null);

    public void See(IReadOnlyList<Row> rows)
    {
    }
}
