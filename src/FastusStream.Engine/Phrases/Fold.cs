namespace FastusStream.Engine.Phrases;

/// <summary>
/// The passes that reduce a sentence's groups to one item, and so build its tree. Afterwards what they took
/// out of sight comes back, with its new links and features, for the later cascades and for the patterns.
/// </summary>
internal sealed class Fold(Pass[] passes) : Pass
{
    public override IEnumerable<Cascade> Cascades => passes.SelectMany(pass => pass.Cascades);

    public override void Run(Match match, Parse parse)
    {
        var (items, count) = (match.Items, match.Count);
        Span<(int First, int Last)> extents = stackalloc (int, int)[count];
        for (var i = 0; i < count; i++)
            extents[i] = (items[i].OuterFirst, items[i].OuterLast);

        match.Items = items[..count];
        foreach (var pass in passes)
            pass.Run(match, parse);

        (match.Items, match.Count) = (items, count);
        for (var i = 0; i < count; i++)
            (items[i].OuterFirst, items[i].OuterLast) = extents[i];
    }
}
