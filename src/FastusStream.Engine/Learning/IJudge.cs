using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>What a model is asked, and what about. Each kind of decision sets its own parts. The signs hold only while it is being asked.</summary>
internal sealed record Question(Model Model, Func<Signs> Describe)
{
    public Sentence? Sentence { get; init; }

    public Incident? Incident { get; init; }

    public Incident? Later { get; init; }

    public Filler? Filler { get; init; }

    public Wording? Wording { get; init; }

    public string? Value { get; init; }
}

/// <summary>Stands in for the packs' weights while they are being trained.</summary>
internal interface IJudge
{
    /// <summary>Null if it has none for the model, and the rules' answer stands.</summary>
    Weights? WeightsOf(Model model);

    /// <summary>Whether it wants to hear a model's questions, weights or none.</summary>
    bool Studies(Model model);

    /// <summary>The probability of a yes, or null without weights.</summary>
    double? Answer(Question question, Document document);
}
