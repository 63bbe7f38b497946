using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;
using FastusStream.Workbench.Training;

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
        .. from pack in extractor.Sources.Requested
           from warning in Warnings(pack, extractor).Concat(StaleWeights(pack)).Concat(SwitchedOff(pack))
           orderby warning.Position.File, warning.Position.Line, warning.Position.Column
           select warning,
    ];

    private static IEnumerable<Warning> SwitchedOff(Pack pack) => OlderPacks.Clashes(pack.Closure).Select(clash => new Warning(
        clash.Position,
        $"The setting {clash.Setting} is off, because {clash.Reason}. To settle it, write 'setting {clash.Setting} on' or 'off'."));

    private static IEnumerable<Warning> StaleWeights(Pack pack) =>
        from rule in RuleFingerprints.Changed(pack)
        let position = new Position(pack.Files.Show(RuleFingerprints.File), 1, 1)
        select new Warning(position, $"The rule {rule} has changed since the weights that name it were trained. Run 'fastus train'.");

    /// <summary>A part is dead if it is so in its own pack, and in each requested pack that imports that one.</summary>
    private static List<Warning> Warnings(Pack pack, Extractor extractor)
    {
        var grammars = extractor.Grammars.Where(grammar => grammar.Pack.Closure.Contains(pack)).ToList();
        var servesDomain = grammars.Exists(grammar => grammar.Domain.Types.Count > 0);
        var warnings = WarningsIn(grammars[0]);
        foreach (var grammar in grammars.Skip(1))
        {
            var positions = WarningsIn(grammar).Select(warning => warning.Position).ToHashSet();
            warnings.RemoveAll(warning => !positions.Contains(warning.Position));
        }
        return warnings;

        List<Warning> WarningsIn(Grammar grammar)
        {
            var packs = new CheckedPacks(pack, grammar) { ServesDomain = servesDomain };
            return [.. new DeadRules(packs).Find().Concat(new UnusedParts(packs).Find()).Distinct()];
        }
    }
}
