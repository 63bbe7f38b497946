using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>A question with its answer: 1 for yes, 0 for no, and between them for a fill that is partly right.</summary>
internal sealed record Lesson(int Article, Signs Signs, double Answer);
