namespace FastusStream.Workbench.Training.Rows;

/// <summary>One question with its right answers.</summary>
/// <param name="Fold">The fold of its article.</param>
/// <param name="Article">The number of its article.</param>
/// <param name="Alternatives">At least one is right, and at least one is wrong.</param>
internal sealed record RankingExample(int Fold, int Article, LabelledAlternative[] Alternatives);

/// <summary>An alternative's features, as numbers in a <see cref="FeatureIndex"/>, each with its strength.</summary>
internal sealed record LabelledAlternative(int[] Features, float[] Strengths, bool IsRight);
