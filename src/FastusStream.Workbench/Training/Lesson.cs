using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>A question with its right answers, each to the degree that it is right. An answer that is not listed is wrong.</summary>
internal sealed record Lesson(int Article, Signs Signs, Dictionary<string, double> Answers);
