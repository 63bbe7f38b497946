using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases;

/// <summary>A rule of an earlier segment beats any rule of a later one.</summary>
internal enum Segment
{
    Special,
    Regular,
    Recovery,
}

/// <summary>One rule of a cascade. Its name is <c>pack/rule</c>.</summary>
internal sealed record Rule(string Name, Segment Segment, double Weight, Matcher Matcher, RuleAction[] Actions)
{
    private readonly Step[] _steps = [];

    /// <summary>The actions as they are run.</summary>
    public required RuleAction[] Steps { init => _steps = Array.ConvertAll(value, action => new Step(action, action.Leads)); }

    /// <summary>Whether it takes the matched items out of sight.</summary>
    public bool Consumes { get; } = Actions.Any(action => action is RuleAction.Group or RuleAction.Keep or RuleAction.Drop);

    /// <summary>What it says the span is. Rules with one reading add up their weights.</summary>
    public FeatureSet? Reading { get; } = Actions.OfType<RuleAction.Group>().FirstOrDefault()?.Features;

    public void Fire(Match match, Parse parse)
    {
        parse.Document.Observer?.Fired(Name, match, parse.Document);
        foreach (var (action, leads) in _steps)
        {
            if (leads != 0 && (match.Anchor.Roles & leads) == 0)
                continue;
            match.Forget();
            action.Apply(match, parse);
        }
    }

    private readonly record struct Step(RuleAction Action, ulong Leads);
}
