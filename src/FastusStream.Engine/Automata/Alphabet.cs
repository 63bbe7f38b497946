using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Tables;

namespace FastusStream.Engine.Automata;

/// <summary>
/// The tests of one automaton. It reduces a feature set to a symbol once: the number of all the sets that pass the
/// same tests. From then on no test is run on that set again. All tests are added before the first look-up.
/// </summary>
internal sealed class Alphabet
{
    /// <summary>Stands for no symbol: the alphabet is full, and the set's tests are run each time.</summary>
    public const int Unnumbered = 0;

    private readonly FeatureTable _table;

    // Its place in a set's row of symbols. The alphabets for which a row has no room share its last place, which stays 0.
    private readonly int _column;
    private readonly List<FeatureTest> _tests = [];
    private readonly Dictionary<string, int> _testNumbers = [];
    private readonly Dictionary<int, Literal[]> _guards = [];
    private readonly Dictionary<ulong[], int> _symbols = new(BitsComparer.Instance);

    // Most new sets differ from a known one only in features that no test here reads. Each value is those that are read, and then the symbol.
    private readonly SharedTable<ulong[]> _ofRelevant = new();
    private FeatureSet? _read;

    // The symbols, by the set's number, of an alphabet that has no place in the rows.
    private readonly ConcurrentDictionary<int, int>? _ofSet;

    // By symbol. It is replaced by a longer copy before a new symbol is given out.
    private ulong[][] _outcomes = [];

    public Alphabet(FeatureTable table)
    {
        var number = table.Alphabets++;
        (_table, _column, Bit) = (table, Math.Min(number, SymbolRow.Length - 1), number < 64 ? 1UL << number : 0);
        _ofSet = _column == SymbolRow.Length - 1 ? [] : null;
    }

    /// <summary>This alphabet's bit in <see cref="FeatureSet.StartsNothing"/>, or 0.</summary>
    public ulong Bit { get; }

    public FeatureTest this[int test] => _tests[test];

    public int Add(FeatureTest test) => Add(test, $"{test}");

    /// <summary>A test that passes where any of these does.</summary>
    public int AddAny(IEnumerable<int> tests) => Add(new FeatureTest.Any([.. tests.Select(test => _tests[test])]));

    /// <summary>A test that passes where each of these has the outcome that is wanted of it.</summary>
    public int AddGuard(Literal[] literals)
    {
        var guard = Add(FeatureTest.Anything, $"guard {string.Join(' ', Array.ConvertAll(literals, literal => $"{literal.Test}{literal.IsWanted}"))}");
        _guards[guard] = literals;
        return guard;
    }

    /// <summary>The symbol if the set's own row has it, and else <see cref="Unnumbered"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KnownSymbolOf(FeatureSet features) => features.Symbols[_column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SymbolOf(FeatureSet features) => KnownSymbolOf(features) is var symbol and not Unnumbered ? symbol : Classify(features);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcomes Of(FeatureSet features) => new(SymbolOf(features) is var symbol and not Unnumbered ? Volatile.Read(ref _outcomes)[symbol] : RunAll(features));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(FeatureSet features, int test) => Of(features)[test];

    private int Add(FeatureTest test, string text)
    {
        if (_testNumbers.TryAdd(text, _tests.Count))
            _tests.Add(test);
        return _testNumbers[text];
    }

    private int Classify(FeatureSet features)
    {
        if (_ofSet is not null && _ofSet.TryGetValue(features.Number, out var kept))
            return kept;
        var read = (_read ??= _table.Sets.Of([(int)BuiltIn.Start, (int)BuiltIn.End, .. _tests.SelectMany(test => test.Reads())])).Bits;
        Span<ulong> relevant = stackalloc ulong[read.Length];
        for (var i = 0; i < read.Length; i++)
            relevant[i] = read[i] & features.Word(i);
        var hash = BitsComparer.Hash(relevant);
        var symbol = _ofRelevant.Find(hash) is { } known && known.AsSpan().StartsWith(relevant) ? (int)known[^1] : Learn(features, relevant, hash);
        if (_ofSet is null)
            Volatile.Write(ref features.Symbols[_column], (ushort)symbol);
        else if (features.Number > 0)
            _ofSet[features.Number] = symbol;
        return symbol;
    }

    private int Learn(FeatureSet features, ReadOnlySpan<ulong> relevant, ulong hash)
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
            if (_ofRelevant.Count < Limits.FeatureSets)
                _ofRelevant.TryAdd(hash, [.. relevant, (ulong)symbol]);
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
