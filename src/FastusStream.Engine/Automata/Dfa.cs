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

    // By the state's number. Each array is replaced by a longer copy before a cell names a state beyond its end.
    private ushort[][] _rows = new ushort[Start + 1][];
    private int[][] _accepted = new int[Start + 1][];

    // A bit for each state of each automaton that can be reached by the same items.
    private ulong[][] _members = new ulong[Start + 1][];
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

        var (first, alone, second) = (new List<int>(), new List<int>(), new List<int>());
        foreach (var automaton in _automata)
        {
            foreach (var way in automaton.Ways(automaton.Start))
            {
                first.Add(way.Test);
                foreach (var next in automaton.Ways(way.Next))
                    (next.Test == NfaState.None ? alone : second).Add(next.Test == NfaState.None ? way.Test : next.Test);
            }
        }
        Bit = alphabet.Watch(alphabet.AddAny(first), alphabet.AddAny(alone), alphabet.AddAny(second));
    }

    /// <summary>Its bit in the <see cref="Marks"/> of items, or 0.</summary>
    public ulong Bit { get; }

    /// <summary>Reads the items from the first on. Returns a bit for each length at which some automaton accepts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Propose(ReadOnlySpan<Item> items, Proposals proposals)
    {
        var (state, lengths, reached) = (Start, 0UL, proposals.States);
        for (var at = 0; at < items.Length;)
        {
            var (row, symbol) = (Volatile.Read(ref _rows)[state], _alphabet.SymbolOf(items[at]));
            var cell = (uint)symbol < (uint)row.Length ? row[symbol] : 0;
            if (cell == 0 && (cell = WorkOut(state, items[at])) == 0)
                return lengths | ProposeSlowly(_members[state], items, at, proposals);
            reached[++at] = state = cell >> FlagBits;
            lengths |= (ulong)(cell & Accepts) << at;
            if ((cell & Stops) != 0)
                break;
        }
        return lengths;
    }

    /// <summary>The automata, in their order, that accept so many of the items last read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] Accepted(Proposals proposals, int length) => proposals.States[length] is > 0 and var state ? _accepted[state] : proposals.Unnumbered[length];

    private static bool Has(ulong[] bits, int index) => (bits[index >> 6] & (1UL << index)) != 0;

    /// <summary>Past the limit on states, the automata are stepped directly, to the same result.</summary>
    private ulong ProposeSlowly(ulong[] members, ReadOnlySpan<Item> items, int at, Proposals proposals)
    {
        var lengths = 0UL;
        while (at < items.Length && members.AsSpan().ContainsAnyExcept(0UL))
        {
            members = Step(members, items[at++]);
            (proposals.States[at], proposals.Unnumbered[at]) = (0, AcceptedIn(members));
            lengths |= proposals.Unnumbered[at].Length > 0 ? 1UL << at : 0;
        }
        return lengths;
    }

    /// <summary>Returns 0 if the next state is new and there is no room for it.</summary>
    private int WorkOut(int state, Item item)
    {
        var (members, symbol) = (Step(_members[state], item), _alphabet.SymbolOf(item));
        lock (_numbers)
        {
            if (!_numbers.TryGetValue(members, out var next) && _count > _limit)
                return 0;
            next = next > 0 ? next : Number(members);
            var cell = (next << FlagBits) | (_accepted[next].Length > 0 ? Accepts : 0) | (CountOf(members) == _accepted[next].Length ? Stops : 0);
            if (symbol == Alphabet.Unnumbered)
                return cell;
            var row = _rows[state];
            if (symbol >= row.Length)
                Array.Resize(ref row, symbol + symbol / 2 + 8);
            Volatile.Write(ref row[symbol], (ushort)cell);
            Volatile.Write(ref _rows[state], row);
            return cell;
        }
    }

    private static int CountOf(ulong[] members)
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

    private int[] AcceptedIn(ulong[] members)
    {
        var accepted = new List<int>();
        for (var i = 0; i < _automata.Length; i++)
        {
            if (Has(members, _offsets[i] + Nfa.Accept))
                accepted.Add(i);
        }
        return [.. accepted];
    }

    private int Number(ulong[] members)
    {
        Append(ref _members, members);
        Append(ref _accepted, AcceptedIn(members));
        Append(ref _rows, []);
        _numbers.TryAdd(members, _count);
        return _count++;
    }

    private void Append<T>(ref T[] byState, T value)
    {
        var all = byState;
        if (_count == all.Length)
            Array.Resize(ref all, 2 * _count);
        all[_count] = value;
        Volatile.Write(ref byState, all);
    }
}
