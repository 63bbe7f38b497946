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

    private readonly Kinds _kinds;
    private readonly Kind[] _rows;

    // Its place in a kind's row of symbols. The alphabets for which a row has no room share its last place, which stays 0.
    private readonly int _column;
    private readonly List<FeatureTest> _tests = [];
    private readonly Dictionary<string, int> _testNumbers = [];
    private readonly Dictionary<ulong[], int> _symbols = new(BitsComparer.Instance);

    // Symbols by a fingerprint of the features that the tests read, in which a new set seldom differs from all known ones.
    private readonly FlatTable<int> _ofPrint = new();
    private Fingerprint? _print;
    private int _words;

    // By symbol and word. It is replaced by a longer copy before a new symbol is given out.
    private ulong[] _outcomes = [];

    public Alphabet(FeatureTable table)
    {
        (_kinds, _rows) = (table.Kinds, table.Kinds.All);
        _column = Math.Min(_kinds.Register(Reads), Kind.Length - 1);
    }

    /// <summary>Tells of a new symbol before anything else can have it, one at a time.</summary>
    public event Action<int, Outcomes>? Learned;

    public KnownSymbols Known => new(_rows, _column);

    public FeatureTest this[int test] => _tests[test];

    public int Add(FeatureTest test)
    {
        var text = $"{test}";
        if (_testNumbers.TryAdd(text, _tests.Count))
            _tests.Add(test);
        _words = BitWords.For(_tests.Count);
        return _testNumbers[text];
    }

    /// <summary>A test that passes where any of these does.</summary>
    public int AddAny(IEnumerable<int> tests) => Add(new FeatureTest.Any([.. tests.Distinct().Select(test => _tests[test])]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SymbolOf(Item item) => Known[item] is var symbol and not Unnumbered ? symbol : Classify(item);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcomes Of(Item item) => Of(item.Features, SymbolOf(item));

    public bool Passes(FeatureSet features, int test) => Of(features, SymbolOf(features, _kinds.Of(features)))[test];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Outcomes Of(FeatureSet features, int symbol) => symbol != Unnumbered ? new(Volatile.Read(ref _outcomes), symbol * _words) : new(RunAll(features), 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Classify(Item item) => SymbolOf(item.Features, item.Kind = _kinds.Of(item.Features));

    private int SymbolOf(FeatureSet features, int number)
    {
        ref var kind = ref _rows[number];
        if (kind[_column] is var kept and not Unnumbered)
            return kept;
        var print = (_print ??= new Fingerprint(Reads())).Of(features);
        var symbol = _ofPrint[print] is var known and not Unnumbered ? known : Learn(features, print);
        if (number != Kinds.Blank && _column != Kind.Length - 1)
            Volatile.Write(ref kind[_column], (ushort)symbol);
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
                if (symbol * _words >= all.Length)
                    Array.Resize(ref all, 2 * symbol * _words);
                passed.CopyTo(all, symbol * _words);
                Volatile.Write(ref _outcomes, all);
                Learned?.Invoke(symbol, new Outcomes(passed, 0));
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
        var passed = new ulong[_words];
        for (var i = 0; i < _tests.Count; i++)
            passed[i >> 6] |= _tests[i].Passes(features) && (edge is null || _tests[i].Asks((int)edge)) ? 1UL << i : 0;
        return passed;
    }

    /// <summary>Gives an item's symbol if that has been worked out for its kind, and else <see cref="Unnumbered"/>.</summary>
    public readonly ref struct KnownSymbols(Kind[] rows, int column)
    {
        // Every kind's number has its row, so the index needs no check.
        private readonly ref ushort _column = ref rows[0][column];

        public int this[Item item]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Unsafe.Add(ref _column, (nuint)(uint)item.Kind * Kind.Length);
        }
    }
}
