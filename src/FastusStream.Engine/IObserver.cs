using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine;

/// <summary>Watches the stages at work on one document. What it is shown is only valid during the call.</summary>
internal interface IObserver
{
    /// <summary>A rule or pattern has matched, and is about to act.</summary>
    void Fired(string rule, Match match, Document document)
    {
    }

    /// <summary>A cascade has finished with a sentence, and left these items in sight.</summary>
    void Passed(Cascade cascade, ReadOnlySpan<Phrase> items, Document document)
    {
    }

    void Resolved(string rule, Phrase mention, Phrase antecedent, Document document)
    {
    }

    /// <summary>A filter has applied to an incident, or a rule has kept it apart from an earlier one.</summary>
    void Judged(string rule, Incident incident, Document document)
    {
    }
}
