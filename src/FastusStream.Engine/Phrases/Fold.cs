namespace FastusStream.Engine.Phrases;

/// <summary>
/// The passes that reduce a sentence's groups to one item, and so build its tree. Afterwards what they took
/// out of sight comes back, with its new links and features, for the later cascades and for the patterns.
/// </summary>
internal sealed class Fold(Pass[] passes) : Pass
{
    public override IEnumerable<Cascade> Cascades => passes.SelectMany(pass => pass.Cascades);

    public override void Run(ReadOnlySpan<Line> lines, Match match, Parse parse)
    {
        foreach (var line in lines)
        {
            if (Reads(line))
                line.Mark();
        }
        foreach (var pass in passes)
            pass.Run(lines, match, parse);
        foreach (var line in lines)
        {
            if (Reads(line))
                line.Restore();
        }
    }
}
