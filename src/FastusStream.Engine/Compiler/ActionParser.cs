using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Parses what follows <c>=&gt;</c> in a cascade's rule.</summary>
internal sealed class ActionParser(Vocabulary vocabulary, MatcherBuilder matcher)
{
    public List<RuleAction> Actions { get; } = [];

    /// <summary>The features that the actions give.</summary>
    public FeatureSet Given { get; private set; } = vocabulary.Table.Sets.Empty;

    public void Read(Cursor line)
    {
        do
            Actions.Add(ReadAction(line));
        while (line.Take(","));
    }

    private RuleAction ReadAction(Cursor line)
    {
        var start = line.Next;
        if (line.Take("group") || line.Take("keep") || line.Take("drop"))
        {
            if (Actions.Exists(action => action is RuleAction.Group or RuleAction.Keep or RuleAction.Drop))
                throw start.Position.Error("A rule does only one of group, keep and drop.");
            vocabulary.LinkedRoles.UnionWith(matcher.OwnLabels.Select(vocabulary.Roles.NameOf));
            return start.Is("group") ? new RuleAction.Group(Give(vocabulary.Features(line))) : start.Is("keep") ? new RuleAction.Keep() : new RuleAction.Drop();
        }
        if (line.Take("span"))
        {
            vocabulary.LinkedRoles.UnionWith(matcher.OwnLabels.Select(vocabulary.Roles.NameOf));
            return new RuleAction.Span(Give(vocabulary.Features(line)));
        }
        if (line.Take("remember"))
            return new RuleAction.Remember(initials: line.Take("initials"), source: matcher.Path(line), features: Give(vocabulary.Features(line)));

        if (line.Take("attach"))
        {
            var path = MatcherBuilder.Steps(line);
            if (path is not [_, .., [var link]])
                throw start.Position.Error("Expected a phrase and a role after 'attach', as in 'attach site.modifier'.");
            vocabulary.LinkedRoles.Add(link.Text);
            return new RuleAction.Attach(matcher.ToPath(path[..^1]), vocabulary.Roles[link.Text]);
        }

        var steps = start.Is("+") || start.Is("-") || start.Is("like") || start.Is("value") ? [] : MatcherBuilder.Steps(line);
        if (line.Next.Is("=") || line.Next.Is("+="))
        {
            var role = steps[^1][0].Text;
            vocabulary.LinkedRoles.Add(role);
            return new RuleAction.Connect(matcher.ToPath(steps[..^1]), vocabulary.Roles[role], adds: line.Take().Is("+="), source: matcher.Path(line));
        }

        var target = matcher.ToPath(steps);
        if (line.Take("like"))
            return new RuleAction.Like(target, matcher.Path(line), line.Next.IsCapitalized ? Exactly(line) : null);
        if (line.Take("value"))
        {
            var words = line.Next.Kind == AtomKind.Number ? null : matcher.Path(line);
            if (words is not null && line.Take("to"))
                return new RuleAction.EvaluateRange(target, words, matcher.Path(line));
            if (words is not null && line.Take("/"))
                return new RuleAction.Evaluate(target, words, 1, matcher.Path(line));
            return new RuleAction.Evaluate(target, words, words is null || line.Take("*") ? line.Number("a number") : 1);
        }
        if (!line.Next.Is("+") && !line.Next.Is("-"))
        {
            throw steps is [[var word]] && !matcher.Labels.Contains(vocabulary.Roles[word.Text])
                ? word.Position.Unknown("action", word.Text, ["group", "keep", "drop", "attach", "span", "like", "value", "remember"])
                : line.Expected("+Feature, -Feature, like, value, = or +=");
        }
        var edit = vocabulary.Edit(line);
        Give(edit.Added);
        return new RuleAction.Edit(target, edit);
    }

    /// <summary>The named features and those under them.</summary>
    private FeatureSet Exactly(Cursor line)
    {
        var features = new List<int>();
        while (line.Next.IsCapitalized)
            features.Add(vocabulary.TestedFeature(line.Take(), []));
        return vocabulary.Table.WithDescendants(features);
    }

    private FeatureSet Give(FeatureSet features)
    {
        Given = vocabulary.Table.Sets.Union(Given, features);
        return features;
    }
}
