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

        var (best, bestScore, passed) = (default(Phrase), double.NaN, 0);
        for (; token != Tree.NoParent && passed < Limits.AttachmentSites; token = token == top ? Tree.NoParent : tree.ParentOf(token))
        {
            if (InSight(match, token) is not { } site || site == modifier || !test.Passes(site.Features))
                continue;
            if (best is null)
                best = site;
            else
            {
                // Most modifiers have one site, so the nearest is scored only when it has a rival.
                bestScore = passed == 1 ? frames!.Score(best, 0, modifier, document) : bestScore;
                if (frames!.Score(site, passed, modifier, document) is var score && score > bestScore)
                    (best, bestScore) = (site, score);
            }
            if (frames is null)
                break;
            passed++;
        }
        if (best is not null)
            match.Bindings.Add(new Binding(label, best));
        return best is not null;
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
}
