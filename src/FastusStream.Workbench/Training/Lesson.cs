using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>A question with its answer: 1 for yes, 0 for no, and between them for a fill that is partly right.</summary>
internal sealed record Lesson(int Article, Signs Signs, double Answer)
{
    public double Loss(Weights weights) => Math.Clamp(weights.Probability(Signs), 1e-6, 1 - 1e-6) is var yes ? -Answer * Math.Log(yes) - (1 - Answer) * Math.Log(1 - yes) : 0;
}
