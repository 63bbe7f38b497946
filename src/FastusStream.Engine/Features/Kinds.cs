using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// Gives each feature set the number of its <see cref="Kind"/>. Words' sets are few and keep their numbers, so their kinds stand
/// side by side. A set that a rule has made finds its kind by a fingerprint, and can ask for that memory before it is needed.
/// </summary>
internal sealed class Kinds
{
    /// <summary>The kind of a set that has none yet, or for which there is no room. Nothing is ever noted in it.</summary>
    public const int Blank = 0;

    private const int Probes = 4;

    private readonly List<Func<IEnumerable<int>>> _readers = [];
    private Fingerprint? _print;
    private int _lasting;

    /// <summary>By number.</summary>
    public Kind[] All { get; } = new Kind[Limits.WordKinds + Limits.PhraseKinds + Probes];

    /// <summary>Takes note of an alphabet, by the features that it will read once it is complete. Returns its place in a row of symbols.</summary>
    public int Register(Func<IEnumerable<int>> reads)
    {
        _readers.Add(reads);
        return _readers.Count - 1;
    }

    /// <summary>To be called when a draft is finished, some while before <see cref="Of"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(FeatureSet set) => Fetch(Home(set.Print = PrintOf(set)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int number)
    {
        ref var kind = ref All[number];
        Prefetch.At(ref kind);
        Prefetch.At(ref kind, Prefetch.Line);
        Prefetch.At(ref kind, Unsafe.SizeOf<Kind>() - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(FeatureSet set) => set.Kind != Blank ? set.Kind : set.Kind = Find(set);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong print) => Limits.WordKinds + ((int)(print >> 32) & (Limits.PhraseKinds - 1));

    private int Find(FeatureSet set)
    {
        if (set.IsShared && _lasting < Limits.WordKinds && Interlocked.Increment(ref _lasting) is var next and < Limits.WordKinds)
            return next;
        var print = set.Print != 0 ? set.Print : set.Print = PrintOf(set);
        for (var at = Home(print); at < Home(print) + Probes; at++)
        {
            ref var owner = ref All[at].Print;
            if (owner == 0)
                Interlocked.CompareExchange(ref owner, print, 0);
            if (owner == print)
                return at;
        }
        return Blank;
    }

    private ulong PrintOf(FeatureSet set) => (_print ?? NewPrint()).Of(set) | 1;

    private Fingerprint NewPrint() => _print = new Fingerprint(_readers.SelectMany(reads => reads()));
}
