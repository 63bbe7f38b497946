using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Automata;

/// <summary>A test, and the outcome that is wanted of it.</summary>
internal readonly record struct Literal(int Test, bool IsWanted);

/// <summary>What a rule asks of the one item before its match, and of the one after it.</summary>
internal readonly record struct Guards(Literal[] Left, Literal[] Right);

/// <summary>
/// Rules out rules by single items, all rules at once: each symbol has a bit for each rule that it cannot stand before,
/// begin, continue or follow. An item whose symbol is not known rules out none. Readers take no lock.
/// </summary>
internal sealed class Sieve
{
    private readonly Alphabet _alphabet;
    private readonly Shape[] _rules;

    // By word of a set of rules: those that have a left guard, and those that have a right one.
    private readonly (ulong Left, ulong Right)[] _guarded;

    // By symbol, and by symbol and word. Each is replaced by a longer copy before a symbol beyond its end is given out.
    private Bars[] _bars = new Bars[1];
    private (ulong Left, ulong Right)[] _failed;

    public Sieve(Alphabet alphabet, IReadOnlyList<Nfa> bodies, IReadOnlyList<Guards> guards)
    {
        (_alphabet, _rules, _guarded) = (alphabet, new Shape[bodies.Count], new (ulong, ulong)[BitWords.For(bodies.Count)]);
        for (var i = 0; i < _rules.Length; i++)
        {
            _rules[i] = new Shape(bodies[i], guards[i]);
            _guarded[i >> 6].Left |= guards[i].Left.Length > 0 ? 1UL << i : 0;
            _guarded[i >> 6].Right |= guards[i].Right.Length > 0 ? 1UL << i : 0;
        }
        _failed = new (ulong, ulong)[_guarded.Length];
        alphabet.Learned += Learn;
    }

    /// <summary>The first place from <paramref name="at"/> on where some rule may match, or <paramref name="end"/>, which must hold an item.</summary>
    public int FirstOpen(ReadOnlySpan<Item> items, Item left, int at, int end)
    {
        var bars = _bars;
        var symbols = _alphabet.Known;
        ref readonly var first = ref Of(bars, symbols[items[at]]);
        var (barred, before) = (Of(bars, symbols[left]).Before | first.First, first.Before);
        foreach (var item in items[(at + 1)..(end + 1)])
        {
            ref readonly var next = ref Of(bars, symbols[item]);
            if ((barred | next.Second) != ulong.MaxValue)
                break;
            (barred, before, at) = (before | next.First, next.Before, at + 1);
        }
        return at;
    }

    /// <summary>Whether some rule may match from the second of three items on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(Item left, Item first, Item second)
    {
        var bars = _bars;
        var symbols = _alphabet.Known;
        return (Of(bars, symbols[left]).Before | Of(bars, symbols[first]).First | Of(bars, symbols[second]).Second) != ulong.MaxValue;
    }

    /// <summary>Of some rules from one word of a set, those whose guards two items pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Passing(ulong rules, int word, Item left, Item right)
    {
        ref readonly var guarded = ref _guarded[word];
        if ((rules & guarded.Right) != 0)
            rules &= ~Failed(right, word).Right;
        if ((rules & guarded.Left) != 0)
            rules &= ~Failed(left, word).Left;
        return rules;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref readonly Bars Of(Bars[] bars, int symbol) => ref bars[(uint)symbol < (uint)bars.Length ? symbol : Alphabet.Unnumbered];

    private static bool Pass(Literal[] literals, Outcomes outcomes)
    {
        foreach (var (test, isWanted) in literals)
        {
            if (outcomes[test] != isWanted)
                return false;
        }
        return true;
    }

    private static bool PassAny(int[] tests, Outcomes outcomes)
    {
        foreach (var test in tests)
        {
            if (outcomes[test])
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong Left, ulong Right) Failed(Item item, int word) =>
        _alphabet.SymbolOf(item) is var symbol and not Alphabet.Unnumbered ? Volatile.Read(ref _failed)[symbol * _guarded.Length + word] : Failed(_alphabet.Of(item), word);

    private (ulong Left, ulong Right) Failed(Outcomes outcomes, int word)
    {
        var (left, right) = (0UL, 0UL);
        for (var rest = _guarded[word].Left | _guarded[word].Right; rest != 0; rest &= rest - 1)
        {
            var number = 64 * word + BitOperations.TrailingZeroCount(rest);
            left |= Pass(_rules[number].Guards.Left, outcomes) ? 0 : 1UL << number;
            right |= Pass(_rules[number].Guards.Right, outcomes) ? 0 : 1UL << number;
        }
        return (left, right);
    }

    private void Learn(int symbol, Outcomes outcomes)
    {
        var (bars, failed, words) = (_bars, _failed, _guarded.Length);
        if (symbol >= bars.Length)
        {
            Array.Resize(ref bars, 2 * symbol);
            Array.Resize(ref failed, 2 * symbol * words);
        }
        for (var word = 0; word < words; word++)
            failed[symbol * words + word] = Failed(outcomes, word);

        var (before, first, second) = (0UL, 0UL, 0UL);
        for (var i = 0; i < _rules.Length; i++)
        {
            var (rule, (left, right), bit) = (_rules[i], failed[symbol * words + (i >> 6)], 1UL << i);
            before |= ~left & bit;
            first |= PassAny(rule.First, outcomes) ? bit : 0;
            second |= (rule.MayBeOneItem && (right & bit) == 0) || PassAny(rule.Second, outcomes) ? bit : 0;
        }
        bars[symbol] = new Bars(~before, ~first, ~second);
        Volatile.Write(ref _failed, failed);
        Volatile.Write(ref _bars, bars);
    }

    /// <summary>
    /// The rules that an item rules out where it stands before a match, first in it, or next after the first.
    /// Every 64th rule shares a bit, which is set only if all of them are ruled out.
    /// </summary>
    private readonly record struct Bars(ulong Before, ulong First, ulong Second);

    private sealed class Shape
    {
        public Shape(Nfa body, Guards guards)
        {
            (Guards, First) = (guards, body.FirstTests() ?? []);
            var second = new HashSet<int>();
            foreach (var way in body.Ways(body.Start))
            {
                foreach (var next in body.Ways(way.Next))
                    second.Add(next.Test);
            }
            MayBeOneItem = second.Remove(NfaState.None);
            Second = [.. second];
        }

        public Guards Guards { get; }

        /// <summary>The tests of which a match's first item must pass one.</summary>
        public int[] First { get; }

        public int[] Second { get; }

        public bool MayBeOneItem { get; }
    }
}
