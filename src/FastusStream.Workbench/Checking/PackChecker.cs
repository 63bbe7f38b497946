using FastusStream.Engine;
using FastusStream.Engine.Syntax;

namespace FastusStream.Workbench.Checking;

/// <summary>Something in a pack that compiles, and is probably a mistake.</summary>
internal sealed record Warning(Position Position, string Text)
{
    public override string ToString() => $"{Position}: warning: {Text}";
}

/// <summary>Finds the dead parts of compiled packs, without reading any article.</summary>
internal static class PackChecker
{
    /// <summary>Only the requested packs are judged, but whatever any of the packs uses counts as used.</summary>
    public static List<Warning> Warnings(Extractor extractor) =>
    [
        .. from grammar in extractor.Grammars
           let packs = new CheckedPacks(extractor.Sources, grammar)
           from warning in new DeadRules(packs).Find().Concat(new UnusedParts(packs).Find()).Distinct()
           orderby warning.Position.File, warning.Position.Line, warning.Position.Column
           select warning,
    ];
}
