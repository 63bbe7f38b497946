using System.Numerics;
using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>
/// Runs any number of automata at once, at one table look-up for each item. States are made by the subset
/// construction when a text first needs them. Readers take no lock.
/// </summary>
internal sealed class Dfa
{
    // A cell of the table is 0 until it is worked out. Then it holds the next state's number, above these two flags.
    private const int Accepts = 1;
    private const int Stops = 2;
    private const int FlagBits = 2;

    private const int Dead = 1;
    private const int Start = 2;

    private readonly Alphabet _alphabet;
    private readonly Nfa[] _automata;
    private readonly int[] _offsets;
    private readonly int _words;
    private readonly int _limit;
    private readonly Dictionary<ulong[], int> _numbers = new(BitsComparer.Instance);

    // The words of a set of automata.
    private readonly int _width;
    private Transitions _table = new();

    // By the state's number, and the first also by word. Each is replaced by a longer copy before a cell names a state beyond its end.
    private ulong[] _accepted = [];

    // A bit for each state of each automaton that can be reached by the same items.
    private ulong[][] _members = [];
    private int _count = Dead;

    public Dfa(Alphabet alphabet, IEnumerable<Nfa> automata, int limit = Limits.AutomatonStates)
    {
        (_alphabet, _automata, _limit) = (alphabet, [.. automata], limit);
        _offsets = new int[_automata.Length + 1];
        for (var i = 0; i < _automata.Length; i++)
            _offsets[i + 1] = _offsets[i] + _automata[i].States.Length;
        (_words, _width) = (BitWords.For(_offsets[^1]), BitWords.For(_automata.Length));
        var members = new ulong[_words];
        for (var i = 0; i < _automata.Length; i++)
            Enter(members, i, _automata[i].Start);
        Number(new ulong[_words]);
        Number(members);
    }

    /// <summary>Reads the items from the first on. Returns a bit for each length at which some automaton accepts.</summary>
    public ulong Propose(ReadOnlySpan<Item> items, Proposals proposals)
    {
        var (state, lengths, reached, table) = (Start, 0UL, proposals.States, _table);
        var symbols = _alphabet.Known;
        for (var at = 0; at < items.Length;)
        {
            var cell = table[state, symbols[items[at]]];
            if (cell == 0 && (cell = Follow(state, items[at])) == 0)
                return lengths | ProposeSlowly(_members[state], items, at, proposals);
            reached[++at] = state = cell >> FlagBits;
            lengths |= (ulong)(cell & Accepts) << at;
            if ((cell & Stops) != 0)
                break;
        }
        return lengths;
    }

    /// <summary>A bit for each automaton that accepts so many of the items last read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Accepted(Proposals proposals, int length) => proposals.States[length] is > 0 and var state ? AcceptedIn(state) : proposals.Unnumbered[length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> AcceptedIn(int state) => new(_accepted, state * _width, _width);

    private static bool Has(ulong[] bits, int index) => (bits[index >> 6] & (1UL << index)) != 0;

    /// <summary>Past the limit on states, the automata are stepped directly, to the same result.</summary>
    private ulong ProposeSlowly(ulong[] members, ReadOnlySpan<Item> items, int at, Proposals proposals)
    {
        var lengths = 0UL;
        while (at < items.Length && members.AsSpan().ContainsAnyExcept(0UL))
        {
            members = Step(members, items[at++]);
            (proposals.States[at], proposals.Unnumbered[at]) = (0, AcceptedIn(members));
            lengths |= CountOf(proposals.Unnumbered[at]) > 0 ? 1UL << at : 0;
        }
        return lengths;
    }

    /// <summary>Returns 0 if the next state is new and there is no room for it.</summary>
    private int Follow(int state, Item item) => _alphabet.SymbolOf(item) is var symbol && _table[state, symbol] is not 0 and var cell ? cell : WorkOut(state, symbol, item);

    private int WorkOut(int state, int symbol, Item item)
    {
        var members = Step(_members[state], item);
        lock (_numbers)
        {
            if (!_numbers.TryGetValue(members, out var next) && _count > _limit)
                return 0;
            next = next > 0 ? next : Number(members);
            var accepted = CountOf(AcceptedIn(next));
            var cell = (next << FlagBits) | (accepted > 0 ? Accepts : 0) | (CountOf(members) == accepted ? Stops : 0);
            if (symbol != Alphabet.Unnumbered)
                Volatile.Write(ref _table, _table.With(state, symbol, cell));
            return cell;
        }
    }

    private static int CountOf(ReadOnlySpan<ulong> members)
    {
        var count = 0;
        foreach (var word in members)
            count += BitOperations.PopCount(word);
        return count;
    }

    private ulong[] Step(ulong[] from, Item item)
    {
        var (members, outcomes) = (new ulong[_words], _alphabet.Of(item));
        for (var (word, i) = (0, 0); word < from.Length; word++)
        {
            for (var rest = from[word]; rest != 0; rest &= rest - 1)
            {
                var bit = word * 64 + BitOperations.TrailingZeroCount(rest);
                while (_offsets[i + 1] <= bit)
                    i++;
                if (_automata[i].States[bit - _offsets[i]] is { Test: not NfaState.None } state && outcomes[state.Test])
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

    private ulong[] AcceptedIn(ulong[] members)
    {
        var accepted = new ulong[_width];
        for (var i = 0; i < _automata.Length; i++)
            accepted[i >> 6] |= Has(members, _offsets[i] + Nfa.Accept) ? 1UL << i : 0;
        return accepted;
    }

    private int Number(ulong[] members)
    {
        var (all, accepted) = (_members, _accepted);
        if (_count >= all.Length)
        {
            Array.Resize(ref all, 2 * _count);
            Array.Resize(ref accepted, 2 * _count * _width);
        }
        all[_count] = members;
        AcceptedIn(members).CopyTo(accepted, _count * _width);
        Volatile.Write(ref _members, all);
        Volatile.Write(ref _accepted, accepted);
        _numbers.TryAdd(members, _count);
        return _count++;
    }
}
