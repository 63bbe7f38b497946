namespace FastusStream.Engine.Automata;

/// <summary>
/// One state of an <see cref="Nfa"/>. With a test, it takes an item, gives it <paramref name="Label"/> and goes to
/// <paramref name="Next"/>. Without, it is a fork that prefers <paramref name="Next"/> to <paramref name="Other"/>.
/// </summary>
internal readonly record struct NfaState(int Test, int Label, int Next, int Other)
{
    public const int None = -1;
}

/// <summary>An expression as a nondeterministic automaton, by Thompson's construction. Linear in the written-out expression.</summary>
internal sealed class Nfa
{
    /// <summary>The number of the one accepting state.</summary>
    public const int Accept = 0;

    private readonly NfaState[]?[] _ways;

    private Nfa(NfaState[] states, int start)
    {
        _ways = new NfaState[states.Length][];
        States = states;
        Start = start;
        HasLabels = states.Any(state => state.Label != NfaState.None);
    }

    public NfaState[] States { get; }

    public int Start { get; }

    public bool HasLabels { get; }

    /// <summary>If it is one test of one item, that item's label or <see cref="NfaState.None"/>. Else null.</summary>
    public int? OnlyLabel() => States[Start] is { Test: not NfaState.None, Next: Accept } only ? only.Label : null;

    /// <summary>The tests of which the first item must pass one. Null if it can match no items at all.</summary>
    public int[]? FirstTests() => Array.Exists(Ways(Start), way => way.Test == NfaState.None) ? null : [.. Ways(Start).Select(way => way.Test).Distinct().Order()];

    /// <summary>The states that forks lead to from this one, the preferred first. Each has a test, but for the accepting one.</summary>
    public NfaState[] Ways(int state) => _ways[state] ?? FindWays(state);

    /// <summary>Returns null if it would pass <see cref="Limits.ProgramSize"/>. A backward automaton reads from right to left.</summary>
    public static Nfa? Compile(Expression expression, Alphabet alphabet, bool backward = false)
    {
        List<NfaState> states = [new(NfaState.None, NfaState.None, NfaState.None, NfaState.None)];
        var work = 0;
        var start = Build(expression, Accept, NfaState.None);
        return work > Limits.ProgramSize ? null : new Nfa([.. states], start);

        // Returns the state that matches the expression and then goes on to "next".
        int Build(Expression part, int next, int label) => ++work > Limits.ProgramSize ? next : part switch
        {
            Expression.One item => Add(new NfaState(alphabet.Add(item.Test), label, next, NfaState.None)),
            Expression.Capture capture => Build(capture.Body, next, capture.Label),
            Expression.Sequence sequence => (backward ? sequence.Parts : sequence.Parts.Reverse()).Aggregate(next, (rest, one) => Build(one, rest, label)),
            Expression.Choice choice => choice.Options.Select(option => Build(option, next, label)).Reverse().Aggregate((rest, one) => Add(Fork(one, rest, false))),
            Expression.Repeat repeat => BuildRepeat(repeat, next, label),
            _ => throw new ArgumentOutOfRangeException(nameof(expression)),
        };

        int BuildRepeat(Expression.Repeat repeat, int next, int label)
        {
            var entry = next;
            if (repeat.Most == Expression.Unbounded)
            {
                entry = Add(default);
                var body = Build(repeat.Body, entry, label);
                states[entry] = Fork(body, next, repeat.Lazy);
            }
            else
            {
                for (var i = repeat.Least; i < repeat.Most; i++)
                    entry = Add(Fork(Build(repeat.Body, entry, label), next, repeat.Lazy));
            }
            for (var i = 0; i < repeat.Least; i++)
                entry = Build(repeat.Body, entry, label);
            return entry;
        }

        int Add(NfaState state)
        {
            states.Add(state);
            return states.Count - 1;
        }
    }

    private NfaState[] FindWays(int state)
    {
        var (ways, seen) = (new List<NfaState>(), new bool[States.Length]);
        for (var pending = new Stack<int>([state]); pending.TryPop(out var at); seen[at] = true)
        {
            if (seen[at])
                continue;
            if (at == Accept || States[at].Test != NfaState.None)
            {
                ways.Add(States[at]);
                continue;
            }
            pending.Push(States[at].Other);
            pending.Push(States[at].Next);
        }
        return _ways[state] = [.. ways];
    }

    private static NfaState Fork(int enter, int leave, bool lazy) => new(NfaState.None, NfaState.None, lazy ? leave : enter, lazy ? enter : leave);
}
