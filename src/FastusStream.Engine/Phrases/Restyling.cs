using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// A run of a rule's actions that only change its anchor's features, done as one change. The sets between them are never
/// made. It may begin with the making of a group.
/// </summary>
internal sealed class Restyling(RuleAction.Group? group, FeatureEdit edit, RuleAction.Like[] likes) : RuleAction
{
    /// <summary>The same actions, with each such run joined.</summary>
    public static RuleAction[] Fuse(IReadOnlyList<RuleAction> actions, FeatureSets sets)
    {
        var fused = new List<RuleAction>();
        for (var at = 0; at < actions.Count;)
        {
            var (group, end) = (actions[at] as Group, at);
            var (edit, likes) = (new FeatureEdit(sets, sets.Empty, sets.Empty), new List<Like>());
            for (end += group is null ? 0 : 1; end < actions.Count; end++)
            {
                if (actions[end] is Edit { Target.IsAnchor: true } next && (likes.Count == 0 || next.Change.Removed == sets.Empty))
                    edit = edit.Then(next.Change);
                else if (actions[end] is Like { Target.IsAnchor: true, Source: { Root: { } label, Steps: [] } } like && (group is not null || label != Role.Head))
                    likes.Add(like);
                else
                    break;
            }
            fused.Add(end - at > 1 ? new Restyling(group, edit, [.. likes]) : actions[at]);
            at = Math.Max(end, at + 1);
        }
        return [.. fused];
    }

    public override void Apply(Match match, Parse parse)
    {
        var head = group is null ? null : match.Head;
        var features = group?.Draft(head, parse) ?? parse.Workspace.NewSet(match.Anchor.Features);
        edit.ApplyTo(ref features.Draft);
        foreach (var like in likes)
        {
            var source = like.Source.Root.GetValueOrDefault();
            foreach (var (label, model) in match.Bindings.All)
            {
                if (label == source)
                    like.Give(model, ref features.Draft, parse);
            }
        }
        if (group is null)
            parse.Change(match.Anchor, features);
        else
            Group.Make(match, parse, head, features);
    }
}
