using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>
/// The tests of one automaton. It reduces a kind of item to a symbol once: the number of all the sets that pass the
/// same tests. From then on no test is run on that kind again. All tests are added before the first look-up.
/// </summary>
internal sealed class Alphabet
{
    /// <summary>Stands for no symbol: the alphabet is full, and the set's tests are run each time.</summary>
    public const int Unnumbered = 0;

    private readonly FeatureTable _table;

    // Its place in a kind's row of symbols. The alphabets for which a row has no room share its last place, which stays 0.
    private readonly int _column;
    private readonly List<FeatureTest> _tests = [];
    private readonly Dictionary<string, int> _testNumbers = [];
    private readonly Dictionary<int, Literal[]> _guards = [];
    private readonly List<(ulong Bit, int First, int Alone, int Second)> _watchers = [];
    private readonly Dictionary<ulong[], int> _symbols = new(BitsComparer.Instance);

    // Symbols by a fingerprint of the features that the tests read, in which a new set seldom differs from all known ones.
    private readonly FlatTable<int> _ofPrint = new();
    private Fingerprint? _print;

    // By symbol. It is replaced by a longer copy before a new symbol is given out.
    private ulong[][] _outcomes = [];

    public Alphabet(FeatureTable table)
    {
        _table = table;
        _column = Math.Min(table.Kinds.Register(Reads), Kind.SymbolRow.Length - 1);
        Kinds = table.Kinds.All;
    }

    public Kind[] Kinds { get; }

    public FeatureTest this[int test] => _tests[test];

    public int Add(FeatureTest test) => Add(test, $"{test}");

    /// <summary>A test that passes where any of these does.</summary>
    public int AddAny(IEnumerable<int> tests) => Add(new FeatureTest.Any([.. tests.Distinct().Select(test => _tests[test])]));

    /// <summary>A test that passes where each of these has the outcome that is wanted of it.</summary>
    public int AddGuard(Literal[] literals)
    {
        var guard = Add(FeatureTest.Anything, $"guard {string.Join(' ', Array.ConvertAll(literals, literal => $"{literal.Test}{literal.IsWanted}"))}");
        _guards[guard] = literals;
        return guard;
    }

    /// <summary>Has items marked, for one automaton, by whether they fail these tests. Returns its bit in the <see cref="Marks"/>, or 0 if all are taken.</summary>
    public ulong Watch(int first, int alone, int second)
    {
        var bit = _table.Automata++ is < 64 and var number ? 1UL << number : 0;
        _watchers.Add((bit, first, alone, second));
        return bit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SymbolOf(Item item) => Kinds[item.Kind].Symbols[_column] is var symbol and not Unnumbered ? symbol : SymbolOf(item.Features, item.Kind = _table.Kinds.Of(item.Features));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcomes Of(Item item) => Of(item.Features, SymbolOf(item));

    public bool Passes(FeatureSet features, int test) => Of(features, SymbolOf(features, _table.Kinds.Of(features)))[test];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Outcomes Of(FeatureSet features, int symbol) => new(symbol != Unnumbered ? Volatile.Read(ref _outcomes)[symbol] : RunAll(features));

    private int Add(FeatureTest test, string text)
    {
        if (_testNumbers.TryAdd(text, _tests.Count))
            _tests.Add(test);
        return _testNumbers[text];
    }

    private int SymbolOf(FeatureSet features, int number)
    {
        ref var kind = ref Kinds[number];
        if (kind.Symbols[_column] is var kept and not Unnumbered)
            return kept;
        var print = (_print ??= new Fingerprint(Reads())).Of(features);
        var symbol = _ofPrint[print] is var known and not Unnumbered ? known : Learn(features, print);
        if (number == Features.Kinds.Blank)
            return symbol;
        foreach (var (bit, first, alone, second) in _watchers)
        {
            var outcomes = Of(features, symbol);
            kind.Marks |= new Marks(outcomes[first] ? 0 : bit, outcomes[alone] ? 0 : bit, outcomes[second] ? 0 : bit);
        }
        if (_column != Kind.SymbolRow.Length - 1)
            Volatile.Write(ref kind.Symbols[_column], (ushort)symbol);
        return symbol;
    }

    private IEnumerable<int> Reads() => _tests.SelectMany(test => test.Reads()).Append((int)BuiltIn.Start).Append((int)BuiltIn.End);

    private int Learn(FeatureSet features, ulong print)
    {
        var passed = RunAll(features);
        lock (_symbols)
        {
            if (!_symbols.TryGetValue(passed, out var symbol) && _symbols.Count < Limits.AlphabetSymbols)
            {
                var all = _outcomes;
                _symbols[passed] = symbol = _symbols.Count + 1;
                if (symbol >= all.Length)
                    Array.Resize(ref all, 2 * symbol);
                all[symbol] = passed;
                Volatile.Write(ref _outcomes, all);
            }
            if (_ofPrint.Count < Limits.FeatureSets)
                _ofPrint.TryAdd(print, symbol);
            return symbol;
        }
    }

    private ulong[] RunAll(FeatureSet features)
    {
        // A sentence's edge is no word: "_" and "!Noun" do not match it.
        var edge = features.Has(BuiltIn.Start) ? BuiltIn.Start : features.Has(BuiltIn.End) ? BuiltIn.End : default(BuiltIn?);
        var passed = new ulong[(_tests.Count + 63) / 64];
        for (var i = 0; i < _tests.Count; i++)
            passed[i >> 6] |= _tests[i].Passes(features) && (edge is null || _tests[i].Asks((int)edge)) ? 1UL << i : 0;
        foreach (var (guard, literals) in _guards)
        {
            passed[guard >> 6] |= 1UL << guard;
            foreach (var (test, isWanted) in literals)
                passed[guard >> 6] &= new Outcomes(passed)[test] == isWanted ? ~0UL : ~(1UL << guard);
        }
        return passed;
    }

    public readonly record struct Literal(int Test, bool IsWanted);
}
