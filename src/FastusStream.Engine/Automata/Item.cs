using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>What an automaton reads: anything that has features.</summary>
internal class Item(FeatureSet features)
{
    private FeatureSet _features = features;

    public FeatureSet Features
    {
        get => _features;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (_features, Kind) = (value, value.Kind);
    }

    /// <summary>That of its features, or <see cref="Kinds.Blank"/> until an alphabet asks for it.</summary>
    public int Kind { get; set; }
}
