using System.Collections.Immutable;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Workbench.Checking;

/// <summary>Decides whether any item can pass a test, given which features exist and what each implies.</summary>
/// <param name="table">The hierarchy of features.</param>
/// <param name="whyAbsent">Why no item can have a feature, or null if one can.</param>
internal sealed class Satisfier(FeatureTable table, Func<int, string?> whyAbsent)
{
    /// <summary>The search is exponential at worst. A test that takes more steps gets the benefit of the doubt.</summary>
    private const int MostSteps = 2_000;

    private int _steps;
    private string? _reason;

    /// <summary>Why nothing can pass, or null if something may.</summary>
    public string? Refute(FeatureTest test)
    {
        (_steps, _reason) = (0, null);
        return Search([(test, true)], []) ? null : _reason ?? "it excludes every item";
    }

    /// <summary>Why no path leads through the automaton, or null if one may.</summary>
    public string? Refute(Nfa automaton, Alphabet alphabet)
    {
        string? reason = null;
        var seen = new HashSet<int>();
        for (var pending = new Stack<int>([automaton.Start]); pending.TryPop(out var at);)
        {
            if (at == Nfa.Accept)
                return null;
            if (!seen.Add(at))
                continue;
            var state = automaton.States[at];
            if (state.Test == NfaState.None)
                pending.Push(state.Other);
            if (state.Test != NfaState.None && Refute(alphabet[state.Test]) is { } blocked)
                reason = blocked;
            else
                pending.Push(state.Next);
        }
        return reason;
    }

    private bool Search(ImmutableStack<(FeatureTest Test, bool Wanted)> goals, ImmutableStack<(int Feature, bool Has)> chosen)
    {
        if (goals.IsEmpty || ++_steps > MostSteps)
            return true;
        var rest = goals.Pop(out var goal);
        return goal switch
        {
            (FeatureTest.Not not, var wanted) => Search(rest.Push((not.Test, !wanted)), chosen),
            (FeatureTest.Has has, var wanted) => Allows(has.Feature, wanted, chosen) && Search(rest, chosen.Push((has.Feature, wanted))),
            (FeatureTest.All all, true) => Each(all.Tests),
            (FeatureTest.Any any, false) => Each(any.Tests),
            (FeatureTest.All all, false) => Some(all.Tests),
            (var any, _) => Some(((FeatureTest.Any)any).Tests),
        };

        bool Each(FeatureTest[] tests) => Search(tests.Aggregate(rest, (more, test) => more.Push((test, goal.Wanted))), chosen);

        bool Some(FeatureTest[] tests) => tests.Any(test => Search(rest.Push((test, goal.Wanted)), chosen));
    }

    private bool Allows(int feature, bool wanted, ImmutableStack<(int Feature, bool Has)> chosen)
    {
        var obstacle = (wanted ? whyAbsent(feature) : null) ?? chosen.Where(other => other.Has != wanted)
            .Select(other => wanted ? (Has: feature, Lacks: other.Feature) : (Has: other.Feature, Lacks: feature))
            .Where(pair => table.Implies(pair.Has, pair.Lacks))
            .Select(pair => pair.Has == pair.Lacks ? $"nothing both has and lacks {table.NameOf(pair.Has)}" : $"{table.NameOf(pair.Has)} implies {table.NameOf(pair.Lacks)}")
            .FirstOrDefault();
        _reason ??= obstacle;
        return obstacle is null;
    }
}
