using FastusStream.Engine.Features;

namespace FastusStream.Workbench.Suggesting;

/// <summary>A place in a clause: its head word, a role, and the preposition if there is one.</summary>
internal sealed record Frame(string Lemma, string Role, string? Preposition);

/// <summary>One of the key's fills, and whether the pack already extracts it.</summary>
internal sealed class Answer(string slot, string? type, bool isFound)
{
    public string Slot => slot;

    public string? Type => type;

    public bool IsFound => isFound;
}

/// <summary>A group in one clause, and all that suggestions are counted from.</summary>
/// <param name="Article">The article's id.</param>
/// <param name="IsRelevant">Whether the article reports an event of the domain.</param>
/// <param name="Frame">Its place in the clause.</param>
/// <param name="Words">The group's own words.</param>
/// <param name="Sentence">The sentence that it stands in.</param>
/// <param name="Features">The group's features.</param>
/// <param name="Noun">Its head's lemma, if that is a common word.</param>
/// <param name="Answers">The key's fills that it stands for.</param>
internal sealed record Sighting(string Article, bool IsRelevant, Frame Frame, string Words, string Sentence, FeatureSet Features, string? Noun, Answer[] Answers)
{
    /// <summary>Whether the pack finds an incident in the clause.</summary>
    public bool IsClauseKnown { get; init; }

    /// <summary>The slots that the pack fills with it from the clause.</summary>
    public string[] Fills { get; init; } = [];
}
