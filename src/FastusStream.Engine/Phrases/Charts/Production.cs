using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases.Charts;

/// <summary>A rule read as phrase structure: its match makes a constituent with the features of the head, as its actions change them.</summary>
internal sealed class Production
{
    private readonly FeatureEdit[] _edits;
    private readonly (NfaState[] Steps, bool Accepts)[] _closures;

    public Production(Rule rule)
    {
        Rule = rule;
        _edits = [.. rule.Actions.OfType<RuleAction.Edit>().Where(edit => edit.Target is { Root: null or Role.Head, Steps: [] }).Select(edit => edit.Change)];
        var states = rule.Matcher.Body.States;
        _closures = [.. Enumerable.Range(0, states.Length).Select(state => Close(states, state))];
    }

    public Rule Rule { get; }

    public int Start => Rule.Matcher.Body.Start;

    /// <summary>What using it takes from a parse's preference. A rule of weight 1 is free.</summary>
    public double Cost => 1 - Rule.Weight;

    /// <summary>The ways to take one more constituent in a state.</summary>
    public NfaState[] Steps(int state) => _closures[state].Steps;

    public bool Accepts(int state) => _closures[state].Accepts;

    public FeatureSet Apply(FeatureSet head)
    {
        foreach (var edit in _edits)
            head = edit.Apply(head);
        return head;
    }

    private static (NfaState[] Steps, bool Accepts) Close(NfaState[] states, int first)
    {
        var (steps, seen) = (new List<NfaState>(), new HashSet<int>());
        for (var pending = new Stack<int>([first]); pending.TryPop(out var at);)
        {
            if (!seen.Add(at) || at == Nfa.Accept)
                continue;
            if (states[at].Test != NfaState.None)
                steps.Add(states[at]);
            else
                Array.ForEach([states[at].Other, states[at].Next], pending.Push);
        }
        return ([.. steps], seen.Contains(Nfa.Accept));
    }
}
