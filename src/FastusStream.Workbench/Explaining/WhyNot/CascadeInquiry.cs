using FastusStream.Engine;
using FastusStream.Engine.Phrases;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Follows a cascade's rule. It is tried on the items as they stand when the cascade comes to each.</summary>
internal sealed class CascadeInquiry(RuleSource rule, Cascade cascade, MatchProbe probe) : Inquiry(rule), IObserver
{
    /// <summary>The try at the item that the cascade is at, until it is known which rule wins there.</summary>
    private Attempt? _pending;
    private bool _isRunning;

    public bool HearsOfEveryItem => true;

    protected override string Untried => $"in the cascade {cascade.Name}, no item passes its first test, {probe.FirstTest}";

    public static Inquiry? For(RuleSource rule, Grammar grammar) => grammar.Parser.Cascades
        .SelectMany(cascade => cascade.Rules.Where(each => each.Name == rule.Name).Select(each => new CascadeInquiry(rule, cascade, new MatchProbe(rule, each.Matcher, grammar.Table))))
        .FirstOrDefault();

    public void Reached(Cascade running, Match match, int left, int at, Document document)
    {
        Settle(winner: null);
        _isRunning = running == cascade;
        _pending = _isRunning ? probe.Try(match.Items, match.Count, left, at, match.Count - 1, document) : null;
    }

    public void Fired(string rule, Match match, Document document)
    {
        if (!_isRunning)
            return;
        Settle(rule);
        for (var at = match.Start + 1; at < match.End && rule != Rule.Name && cascade.Rules.First(each => each.Name == rule).Consumes; at++)
        {
            if (probe.Try(match.Items, match.Count, at - 1, at, match.Count - 1, document) is { Reach: Reach.Fired } inside)
                Attempts.Add(Beaten(inside, $"it matches, but {rule} began earlier and took \"{document.Words(match.Matched)}\""));
        }
    }

    public void Passed(Cascade passed, ReadOnlySpan<Phrase> items, Document document)
    {
        Settle(winner: null);
        _isRunning = false;
    }

    private static Attempt Beaten(Attempt attempt, string reason) => Attempt.Stopped(attempt.At, Reach.Beaten, 0, attempt.Note.Words!, reason);

    private void Settle(string? winner)
    {
        if (_pending is { } attempt and not { Reach: Reach.Expression, Steps: 0 })
        {
            Attempts.Add(attempt.Reach != Reach.Fired || winner == Rule.Name ? attempt
                : Beaten(attempt, winner is null ? "it matches, but the weights for these words do not add up to more than 0" : $"it matches, but {winner} wins here, by segment, length, weight or order"));
        }
        _pending = null;
    }
}
