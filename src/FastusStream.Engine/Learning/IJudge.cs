using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>What a model is asked about: an incident, and with it a later incident or a fill.</summary>
internal sealed record Question(Model Model, Signs Signs, Incident Incident, Incident? Later = null, Filler? Filler = null);

/// <summary>Stands in for the packs' weights while they are being trained.</summary>
internal interface IJudge
{
    /// <summary>Null if the model is to be passed by.</summary>
    Weights? WeightsOf(Model model);

    /// <summary>Whether it wants to hear a model's questions, weights or none.</summary>
    bool Studies(Model model);

    void Hear(Question question, Situation situation);
}
