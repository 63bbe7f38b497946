namespace FastusStream.Engine.Rows.Ranking;

/// <summary>Answers in place of the packs' weights while they are being trained.</summary>
internal interface IRowTrainer
{
    /// <summary>The last decision that needs to be made. An article then gives no templates, unless this is the very last.</summary>
    RowDecision LastDecision { get; }

    /// <summary>Each alternative's probability.</summary>
    double[] Answer(RowQuestion question);

    /// <summary>The rows as they stand, before each decision about their slots.</summary>
    void See(IReadOnlyList<Row> rows);
}
