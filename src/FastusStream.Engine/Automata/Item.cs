using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>What an automaton reads: anything that has features.</summary>
internal class Item(FeatureSet features)
{
    public FeatureSet Features { get; set; } = features;
}
