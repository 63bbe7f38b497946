using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>
/// The tests of one automaton. It reduces a feature set to a symbol once: the number of all the sets that pass the
/// same tests. From then on no test is run on that set again. All tests are added before the first look-up.
/// </summary>
internal sealed class Alphabet(FeatureTable table)
{
    /// <summary>Stands for no symbol: the alphabet is full, and the set's tests are run each time.</summary>
    public const int Unnumbered = 0;

    private readonly int _number = table.Alphabets++;
    private readonly List<FeatureTest> _tests = [];
    private readonly Dictionary<string, int> _testNumbers = [];
    private readonly Dictionary<ulong[], int> _symbols = new(BitsComparer.Instance);

    // Most new sets differ from a known one only in features that no test here reads.
    private readonly Dictionary<ulong[], int> _ofRelevant = new(BitsComparer.Instance);
    private FeatureSet? _read;

    // A set has room for the symbols of so many alphabets only. A later alphabet keeps its own, by the set's number.
    private readonly ConcurrentDictionary<int, int> _ofSet = new(1, 0);

    // For each symbol, _words words with a bit for each test. It is replaced by a longer copy before a new symbol is given out.
    private ulong[] _passed = [];
    private int _words;

    /// <summary>This alphabet's bit in <see cref="FeatureSet.StartsNothing"/>, or 0.</summary>
    public ulong Bit => _number < 64 ? 1UL << _number : 0;

    public FeatureTest this[int test] => _tests[test];

    public int Add(FeatureTest test)
    {
        var text = $"{test}";
        if (_testNumbers.TryAdd(text, _tests.Count))
            _tests.Add(test);
        _words = (_tests.Count + 63) / 64;
        return _testNumbers[text];
    }

    /// <summary>A test that passes where any of these does.</summary>
    public int AddAny(IEnumerable<int> tests) => Add(new FeatureTest.Any([.. tests.Select(test => _tests[test])]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SymbolOf(FeatureSet features) =>
        (uint)_number < SymbolRow.Length && features.Symbols[_number] is var symbol and not Unnumbered ? symbol : Classify(features);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(FeatureSet features, int test) =>
        SymbolOf(features) is var symbol and not Unnumbered ? (Volatile.Read(ref _passed)[symbol * _words + (test >> 6)] & (1UL << test)) != 0 : Run(features, test);

    /// <summary>A sentence's edge is no word: "_" and "!Noun" do not match it.</summary>
    private bool Run(FeatureSet features, int test) => _tests[test].Passes(features)
        && (features.Has(BuiltIn.Start) ? _tests[test].Asks((int)BuiltIn.Start) : !features.Has(BuiltIn.End) || _tests[test].Asks((int)BuiltIn.End));

    private int Classify(FeatureSet features)
    {
        if (_number >= SymbolRow.Length && _ofSet.TryGetValue(features.Number, out var kept))
            return kept;
        _read ??= table.Sets.Of([(int)BuiltIn.Start, (int)BuiltIn.End, .. _tests.SelectMany(test => test.Reads())]);
        Span<ulong> relevant = stackalloc ulong[_read.Bits.Length];
        for (var i = 0; i < relevant.Length; i++)
            relevant[i] = _read.Bits[i] & features.Word(i);
        int symbol;
        lock (_symbols)
        {
            var known = _ofRelevant.GetAlternateLookup<ReadOnlySpan<ulong>>();
            if (!known.TryGetValue(relevant, out symbol) && (symbol = RunAll(features)) != Unnumbered && _ofRelevant.Count < Limits.FeatureSets)
                known[relevant] = symbol;
        }
        if (symbol != Unnumbered && _number < SymbolRow.Length)
            Volatile.Write(ref features.Symbols[_number], (ushort)symbol);
        else if (symbol != Unnumbered && features.Number > 0)
            _ofSet[features.Number] = symbol;
        return symbol;
    }

    private int RunAll(FeatureSet features)
    {
        var passed = new ulong[_words];
        for (var i = 0; i < _tests.Count; i++)
            passed[i >> 6] |= Run(features, i) ? 1UL << i : 0;
        return _symbols.TryGetValue(passed, out var symbol) ? symbol : _symbols.Count < Limits.AlphabetSymbols ? Number(passed) : Unnumbered;
    }

    private int Number(ulong[] passed)
    {
        var (symbol, all) = (_symbols.Count + 1, _passed);
        if (all.Length < (symbol + 1) * _words)
            Array.Resize(ref all, 2 * (symbol + 1) * _words);
        passed.CopyTo(all, symbol * _words);
        Volatile.Write(ref _passed, all);
        return _symbols[passed] = symbol;
    }
}
