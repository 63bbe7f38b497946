using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>The states that several automata can be in after the same items.</summary>
internal sealed class DfaState(ulong[] members, int[] accepted, bool isCached)
{
    /// <summary>A bit for each state of each automaton that waits for an item.</summary>
    public ulong[] Members => members;

    /// <summary>The automata that accept here, in their order.</summary>
    public int[] Accepted { get; } = accepted;

    public bool Accepts { get; } = accepted.Length > 0;

    public bool IsCached => isCached;

    /// <summary>By symbol number. Null means not yet worked out.</summary>
    public DfaState?[] Next { get; set; } = [];
}

/// <summary>
/// Runs any number of automata at once, at one table look-up for each item. States are made by the subset
/// construction when a text first needs them. Readers take no lock.
/// </summary>
internal sealed class Dfa
{
    private readonly Nfa[] _automata;
    private readonly int[] _offsets;
    private readonly int _words;
    private readonly int _limit;
    private readonly Dictionary<ulong[], DfaState> _states = new(BitsComparer.Instance);

    public Dfa(IEnumerable<Nfa> automata, int limit = Limits.AutomatonStates)
    {
        _automata = [.. automata];
        _limit = limit;
        _offsets = new int[_automata.Length + 1];
        for (var i = 0; i < _automata.Length; i++)
            _offsets[i + 1] = _offsets[i] + _automata[i].States.Length;
        _words = (_offsets[^1] + 63) / 64;

        Dead = StateOf(new ulong[_words]);
        var members = new ulong[_words];
        for (var i = 0; i < _automata.Length; i++)
            Enter(members, i, _automata[i].Start);
        Start = StateOf(members);
    }

    public DfaState Start { get; }

    /// <summary>No automaton can match any more.</summary>
    public DfaState Dead { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DfaState Step(DfaState state, Symbol symbol)
    {
        var next = state.Next;
        return (uint)symbol.Number < (uint)next.Length && next[symbol.Number] is { } known ? known : WorkOut(state, symbol);
    }

    private static bool Has(ulong[] bits, int index) => (bits[index >> 6] & (1UL << index)) != 0;

    private DfaState WorkOut(DfaState state, Symbol symbol)
    {
        var members = new ulong[_words];
        for (var i = 0; i < _automata.Length; i++)
        {
            var states = _automata[i].States;
            for (var s = 0; s < states.Length; s++)
            {
                if (Has(state.Members, _offsets[i] + s) && states[s].Test != NfaState.None && symbol.Passes(states[s].Test))
                    Enter(members, i, states[s].Next);
            }
        }

        lock (_states)
        {
            var target = StateOf(members);
            if (symbol.Number < 0 || !target.IsCached)
                return target;
            var next = state.Next;
            if (symbol.Number >= next.Length)
                Array.Resize(ref next, symbol.Number + 16);
            next[symbol.Number] = target;
            state.Next = next;
            return target;
        }
    }

    private void Enter(ulong[] members, int automaton, int state)
    {
        var bit = _offsets[automaton] + state;
        if (Has(members, bit))
            return;
        members[bit >> 6] |= 1UL << bit;
        if (state != Nfa.Accept && _automata[automaton].States[state] is { Test: NfaState.None } fork)
        {
            Enter(members, automaton, fork.Next);
            Enter(members, automaton, fork.Other);
        }
    }

    private DfaState StateOf(ulong[] members)
    {
        if (_states.TryGetValue(members, out var known))
            return known;
        var accepted = Enumerable.Range(0, _automata.Length).Where(i => Has(members, _offsets[i] + Nfa.Accept));
        var state = new DfaState(members, [.. accepted], _states.Count < _limit);
        if (state.IsCached)
            _states[members] = state;
        return state;
    }
}
