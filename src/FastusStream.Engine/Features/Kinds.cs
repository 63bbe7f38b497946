using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// Gives each feature set the number of its <see cref="Kind"/>, by a fingerprint of the features that any automaton reads.
/// Kinds are numbered as they are first seen, so the common ones share a few pages of memory.
/// </summary>
internal sealed class Kinds
{
    /// <summary>The kind of a set that has none yet, or for which there is no room. Nothing is ever noted in it.</summary>
    public const int Blank = 0;

    private readonly List<Func<IEnumerable<int>>> _readers = [];
    private readonly FlatTable<int> _numbers = new();
    private Fingerprint? _print;

    /// <summary>By number.</summary>
    public Kind[] All { get; } = new Kind[Limits.Kinds + 1];

    /// <summary>Takes note of an alphabet, by the features that it will read once it is complete. Returns its place in a row of symbols.</summary>
    public int Register(Func<IEnumerable<int>> reads)
    {
        _readers.Add(reads);
        return _readers.Count - 1;
    }

    /// <summary>Does the part of <see cref="Of"/> that needs no trip to memory, and asks for the memory that the rest reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Prepare(FeatureSet set)
    {
        _numbers.Expect(set.Print = (_print ?? NewPrint()).Of(set));
        return set.Print;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(FeatureSet set) => set.Kind != Blank ? set.Kind
        : set.Kind = _numbers[set.Print != 0 ? set.Print : Prepare(set)] is var known and not Blank ? known : Add(set.Print);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int number)
    {
        ref var kind = ref All[number];
        Prefetch.At(ref kind);
        Prefetch.At(ref kind, Prefetch.Line);
    }

    private int Add(ulong print)
    {
        if (_numbers.Count == Limits.Kinds)
            return Blank;
        lock (_numbers)
        {
            if (_numbers.Count < Limits.Kinds)
                _numbers.TryAdd(print, _numbers.Count + 1);
            return _numbers[print];
        }
    }

    private Fingerprint NewPrint() => _print = new Fingerprint(_readers.SelectMany(reads => reads()));
}
