using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Text;

/// <summary>A run of a document's tokens, and what the stages have found in it.</summary>
internal sealed class Sentence(int number, Zone zone, int first, int end, CueSet cues)
{
    /// <summary>Its place in reading order, in which the headline comes after the text.</summary>
    public int Number => number;

    public Zone Zone => zone;

    public int First => first;

    /// <summary>The token after its last.</summary>
    public int End => end;

    /// <summary>The cues of all its words.</summary>
    public CueSet Cues => cues;

    /// <summary>Set by the trigger stage on a sentence that deserves parsing.</summary>
    public bool IsSelected { get; set; }

    /// <summary>Set on a selected sentence that no pattern can match, and that is read only for what it mentions.</summary>
    public bool IsGlanced { get; set; }

    /// <summary>What is left in sight after the last cascade, between a Start and an End item.</summary>
    public Phrase[] Items { get; set; } = [];

    /// <summary>Every group that a rule made, in sight or not, in the order of the text.</summary>
    public Phrase[] Groups { get; set; } = [];
}
