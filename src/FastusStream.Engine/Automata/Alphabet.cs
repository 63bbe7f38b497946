using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>A kind of item: all those that pass the same tests of one alphabet.</summary>
internal sealed class Symbol(int number, ulong[] passed)
{
    /// <summary>The column in a transition table, or -1 when the alphabet is full.</summary>
    public int Number => number;

    public bool Passes(int test) => (passed[test >> 6] & (1UL << test)) != 0;
}

/// <summary>
/// The tests of one automaton. It reduces a feature set to a <see cref="Symbol"/> once, and from then on
/// no test is run on that set again. All tests are added before the first look-up.
/// </summary>
internal sealed class Alphabet(FeatureTable table)
{
    private readonly int _number = table.Alphabets++;
    private readonly List<FeatureTest> _tests = [];
    private readonly Dictionary<string, int> _testNumbers = [];
    private readonly Dictionary<ulong[], Symbol> _symbols = new(BitsComparer.Instance);

    /// <summary>This alphabet's bit in <see cref="FeatureSet.StartsNothing"/>, or 0.</summary>
    public ulong Bit => _number < 64 ? 1UL << _number : 0;

    public int Add(FeatureTest test)
    {
        var text = $"{test}";
        if (_testNumbers.TryAdd(text, _tests.Count))
            _tests.Add(test);
        return _testNumbers[text];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol SymbolOf(FeatureSet features)
    {
        var symbols = features.Symbols;
        return (uint)_number < (uint)symbols.Length && symbols[_number] is { } symbol ? symbol : Classify(features);
    }

    private Symbol Classify(FeatureSet features)
    {
        // A sentence's edge is no word: "_" and "!Noun" do not match it.
        BuiltIn? edge = features.Has(BuiltIn.Start) ? BuiltIn.Start : features.Has(BuiltIn.End) ? BuiltIn.End : null;
        var passed = new ulong[(_tests.Count + 63) / 64];
        for (var i = 0; i < _tests.Count; i++)
        {
            if (_tests[i].Passes(features) && (edge is null || _tests[i].Asks((int)edge)))
                passed[i >> 6] |= 1UL << i;
        }

        lock (_symbols)
        {
            if (!_symbols.TryGetValue(passed, out var symbol))
                symbol = _symbols.Count < Limits.AlphabetSymbols ? _symbols[passed] = new Symbol(_symbols.Count, passed) : new Symbol(-1, passed);
            var symbols = features.Symbols;
            if (symbols.Length <= _number)
                features.Symbols = symbols = new Symbol?[table.Alphabets];
            return symbols[_number] = symbol;
        }
    }
}
