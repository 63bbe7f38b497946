using System.Numerics;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>
/// Runs any number of automata at once, at one table look-up for each item. States are made by the subset
/// construction when a text first needs them. Readers take no lock.
/// </summary>
internal sealed class Dfa
{
    // A cell of the table is 0 until it is worked out. Then it holds twice the next state's number, plus 1 if that accepts.
    private const int Dead = 1;
    private const int Start = 2;

    private readonly Alphabet _alphabet;
    private readonly Nfa[] _automata;
    private readonly int[] _offsets;
    private readonly int _words;
    private readonly int _limit;
    private readonly Dictionary<ulong[], int> _numbers = new(BitsComparer.Instance);

    // By number. The array is replaced by a longer copy before a cell names a state beyond its end.
    private State[] _states = new State[Start + 1];
    private int _count = Dead;

    public Dfa(Alphabet alphabet, IEnumerable<Nfa> automata, int limit = Limits.AutomatonStates)
    {
        (_alphabet, _automata, _limit) = (alphabet, [.. automata], limit);
        _offsets = new int[_automata.Length + 1];
        for (var i = 0; i < _automata.Length; i++)
            _offsets[i + 1] = _offsets[i] + _automata[i].States.Length;
        _words = (_offsets[^1] + 63) / 64;
        var members = new ulong[_words];
        for (var i = 0; i < _automata.Length; i++)
            Enter(members, i, _automata[i].Start);
        Number(new ulong[_words]);
        Number(members);
    }

    /// <summary>Reads the items from the first on. Returns the length of the longest match, or 0.</summary>
    public int Propose(ReadOnlySpan<Item> items, Proposals proposals)
    {
        var (state, reach, reached) = (Start, 0, proposals.States);
        for (var at = 0; at < items.Length; at++)
        {
            var (row, symbol) = (Volatile.Read(ref _states)[state].Row, _alphabet.SymbolOf(items[at].Features));
            var cell = (uint)symbol < (uint)row.Length ? row[symbol] : 0;
            if (cell == 0 && (cell = WorkOut(state, items[at].Features)) == 0)
                return Math.Max(reach, ProposeSlowly(_states[state].Members, items, at, proposals));
            if ((state = cell >> 1) == Dead)
            {
                proposals.FailedAtOnce = at == 0;
                return reach;
            }
            reached[at + 1] = state;
            reach = (cell & 1) == 0 ? reach : at + 1;
        }
        proposals.FailedAtOnce = false;
        return reach;
    }

    /// <summary>The automata, in their order, that accept so many of the items last read.</summary>
    public int[] Accepted(Proposals proposals, int length) => proposals.States[length] is > 0 and var state ? _states[state].Accepted : proposals.Unnumbered[length];

    private static bool Has(ulong[] bits, int index) => (bits[index >> 6] & (1UL << index)) != 0;

    /// <summary>Past the limit on states, the automata are stepped directly, to the same result.</summary>
    private int ProposeSlowly(ulong[] members, ReadOnlySpan<Item> items, int at, Proposals proposals)
    {
        var reach = 0;
        for (proposals.FailedAtOnce = false; at < items.Length && members.AsSpan().ContainsAnyExcept(0UL); at++)
        {
            members = Step(members, items[at].Features);
            (proposals.States[at + 1], proposals.Unnumbered[at + 1]) = (0, AcceptedIn(members));
            reach = proposals.Unnumbered[at + 1].Length > 0 ? at + 1 : reach;
        }
        return reach;
    }

    /// <summary>Returns 0 if the next state is new and there is no room for it.</summary>
    private int WorkOut(int state, FeatureSet features)
    {
        var (members, symbol) = (Step(_states[state].Members, features), _alphabet.SymbolOf(features));
        lock (_numbers)
        {
            if (!_numbers.TryGetValue(members, out var next) && _count > _limit)
                return 0;
            next = next > 0 ? next : Number(members);
            var (cell, row) = (2 * next + (_states[next].Accepted.Length > 0 ? 1 : 0), _states[state].Row);
            if (symbol == Alphabet.Unnumbered)
                return cell;
            if (symbol >= row.Length)
                Array.Resize(ref row, symbol + 32);
            Volatile.Write(ref row[symbol], (ushort)cell);
            Volatile.Write(ref _states[state].Row, row);
            return cell;
        }
    }

    private ulong[] Step(ulong[] from, FeatureSet features)
    {
        var members = new ulong[_words];
        for (var (word, i) = (0, 0); word < from.Length; word++)
        {
            for (var rest = from[word]; rest != 0; rest &= rest - 1)
            {
                var bit = word * 64 + BitOperations.TrailingZeroCount(rest);
                while (_offsets[i + 1] <= bit)
                    i++;
                if (_automata[i].States[bit - _offsets[i]] is { Test: not NfaState.None } state && _alphabet.Passes(features, state.Test))
                    Enter(members, i, state.Next);
            }
        }
        return members;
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

    private int[] AcceptedIn(ulong[] members) => [.. Enumerable.Range(0, _automata.Length).Where(i => Has(members, _offsets[i] + Nfa.Accept))];

    private int Number(ulong[] members)
    {
        var states = _states;
        if (_count == states.Length)
            Array.Resize(ref states, 2 * _count);
        states[_count] = new State(members, AcceptedIn(members));
        Volatile.Write(ref _states, states);
        _numbers.TryAdd(members, _count);
        return _count++;
    }

    /// <summary>The states that the automata can be in after the same items.</summary>
    private struct State(ulong[] members, int[] accepted)
    {
        /// <summary>Its cells, by symbol.</summary>
        public ushort[] Row = [];

        /// <summary>A bit for each state of each automaton that waits for an item.</summary>
        public readonly ulong[] Members => members;

        public readonly int[] Accepted => accepted;
    }
}
