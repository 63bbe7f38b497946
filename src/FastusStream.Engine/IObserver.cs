using FastusStream.Engine.Abduction;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Engine;

/// <summary>Watches the stages at work on one document. What it is shown is only valid during the call.</summary>
internal interface IObserver
{
    /// <summary>Whether a cascade is to reach also the items where no rule can match.</summary>
    bool HearsOfEveryItem => false;

    /// <summary>A cascade is about to try its rules at an item. <paramref name="left"/> is the item in sight before it.</summary>
    void Reached(Cascade cascade, Match match, int left, int at, Document document)
    {
    }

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

    /// <summary>The prover has finished with a document.</summary>
    void Proved(Interpretation interpretation, Document document)
    {
    }

    /// <summary>A screen or filter is about to test an incident.</summary>
    void Reached(Filter filter, Incident incident, Situation situation)
    {
    }

    /// <summary>An incident is about to be compared with the events so far.</summary>
    void Reached(Merger merger, IReadOnlyList<Incident> events, Incident incident, Situation situation)
    {
    }

    /// <summary>The later incident is about to become part of the earlier.</summary>
    void Merged(Incident earlier, Incident later, Situation situation)
    {
    }

    /// <summary>A model has answered.</summary>
    void Weighed(Question question, double probability, Situation situation)
    {
    }

    /// <summary>A model has given each alternative its probability.</summary>
    void Ranked(RowQuestion question, double[] probabilities, Document document)
    {
    }

    /// <summary>A filter has applied to an incident, or a rule has kept it apart from an earlier one.</summary>
    void Judged(string rule, Incident incident, Document document)
    {
    }
}
