using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>Turns one model's lessons into weights.</summary>
internal interface ILearner
{
    /// <summary>Learns from the lessons of the articles that <paramref name="uses"/> accepts.</summary>
    Weights Fit(double penalty, Func<int, bool> uses);
}
