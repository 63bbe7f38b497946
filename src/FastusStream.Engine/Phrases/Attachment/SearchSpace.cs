using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases.Attachment;

/// <summary>
/// Finds where a modifier belongs. Its search space is the right edge of what stands before it: the phrases on the way
/// up the tree from <paramref name="start"/> to the modifier's present parent. Of those that pass the test it captures
/// the nearest, or with <paramref name="frames"/> the likeliest.
/// </summary>
internal sealed class SearchSpace(LinkPath start, Role label, FeatureTest test, CaseFrames? frames) : Constraint
{
    public override bool Holds(Match match, Document document)
    {
        match.Forget();
        var modifier = match.Anchor;
        var tree = document.Tree;
        var top = tree.ParentOf(modifier.Head);
        var token = match.Follow(start) is [var first, ..] && Leads(tree, first.Head, top) ? first.Head : top;

        var (sites, count) = (default(Sites), 0);
        for (; token != Tree.NoParent && count < (frames is null ? 1 : Limits.AttachmentSites); token = token == top ? Tree.NoParent : tree.ParentOf(token))
        {
            if (InSight(match, token) is { } site && site != modifier && test.Passes(site.Features))
                sites[count++] = site;
        }
        if (count > 0)
            match.Bindings.Add(new Binding(label, count == 1 ? sites[0] : frames!.Likeliest(sites[..count], modifier, document)));
        return count > 0;
    }

    private static bool Leads(Tree tree, int token, int top)
    {
        while (token != top && token != Tree.NoParent)
            token = tree.ParentOf(token);
        return token == top;
    }

    private static Phrase? InSight(Match match, int token)
    {
        var (items, at, step) = token < match.Items[match.Start].Head ? (match.Items, match.Left, -1) : (match.Items, match.Start, 1);
        for (; at > 0 && at < match.Count - 1 && (items[at].Head - token) * step <= 0; at += step)
        {
            if (items[at].Head == token)
                return items[at];
        }
        return null;
    }

    [InlineArray(Limits.AttachmentSites)]
    private struct Sites
    {
        private Phrase _first;
    }
}
