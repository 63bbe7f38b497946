using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Each place where a grammar's packs give a feature or test for one, from which their mistakes can be found.</summary>
internal sealed class FeatureUses
{
    public List<(int Feature, Position Position)> Given { get; } = [];

    public List<(int Feature, Position Position)> Tested { get; } = [];
}
