using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Phrases;

/// <summary>One step of what a rule does with its match.</summary>
internal abstract class RuleAction
{
    /// <summary>The roles of which the anchor must have one for it to do anything, or 0.</summary>
    public virtual ulong Leads => 0;

    public abstract void Apply(Match match, Parse parse);

    /// <summary>Puts a phrase in the match's place, and links the match's other captures to it under their labels.</summary>
    private static void Replace(Match match, Phrase result, Parse parse)
    {
        var matched = match.Matched;
        (result.OuterFirst, result.OuterLast) = (matched[0].OuterFirst, matched[^1].OuterLast);
        var next = match.FirstOwn;
        var tree = parse.Document.Tree;
        foreach (var item in matched)
        {
            // The captures are in the order of their items.
            var label = next < match.OwnEnd && match.Bindings[next].Phrase == item ? match.Bindings[next++].Label : Tree.Unnamed;
            if (label != Role.Head && item != result)
                result.Add(label, item, parse.Workspace);
            if (item.Head != result.Head)
                tree.Hang(item.Head, result.Head, label);
        }
        match.Result = result;
    }

    /// <summary>Makes a new phrase of the match. It takes the sorts, value and links of the capture <c>head</c>, if there is one.</summary>
    public sealed class Group(FeatureSet features) : RuleAction
    {
        public FeatureSet Features => features;

        public override void Apply(Match match, Parse parse)
        {
            var head = match.Head;
            Make(match, parse, head, head is null ? features : Draft(head, parse));
        }

        /// <summary>The group's features, which may still be changed.</summary>
        public FeatureSet Draft(Phrase? head, Parse parse)
        {
            var draft = parse.Workspace.NewSet(features);
            if (head is not null)
                draft.Draft.Add(head.Features.Bits, parse.Tags.Bits, inverted: true);
            return draft;
        }

        public static void Make(Match match, Parse parse, Phrase? head, FeatureSet features)
        {
            var matched = match.Matched;
            var group = parse.Workspace.NewPhrase(features, matched[0].OuterFirst, matched[^1].OuterLast, (head ?? matched[^1]).Head, head?.Value ?? double.NaN);
            parse.Change(group, features);
            Replace(match, group, parse);
            for (var link = head?.Links; link is not null; link = link.Next)
                group.Add(link.Role, link.Target, parse.Workspace);
            group.IsGroup = true;
            match.Groups.Add(group);
        }
    }

    /// <summary>
    /// Makes a phrase of the match and leaves its items in sight, so that a domain can name a stretch of words that is no
    /// constituent without changing what other packs see. A match inside the last such phrase makes no second one.
    /// </summary>
    public sealed class Span(FeatureSet features) : RuleAction
    {
        public override void Apply(Match match, Parse parse)
        {
            var (first, last) = (match.Matched[0].OuterFirst, match.Matched[^1].OuterLast);
            if (parse.LastSpan is var (maker, earlier) && maker == this && earlier.First <= first && last <= earlier.Last)
            {
                match.Result = earlier;
                return;
            }

            var head = match.Head ?? match.Matched[^1];
            var span = match.Result = parse.Workspace.NewPhrase(features, first, last, head.Head, head.Value);
            for (var i = match.FirstOwn; i < match.OwnEnd; i++)
            {
                if (match.Bindings[i] is { Label: not Role.Head } binding)
                    span.Add(binding.Label, binding.Phrase, parse.Workspace);
            }
            match.Groups.Add(span);
            parse.LastSpan = (this, span);
        }
    }

    /// <summary>Leaves only the head in sight.</summary>
    public sealed class Keep : RuleAction
    {
        public override void Apply(Match match, Parse parse) => Replace(match, match.Anchor, parse);
    }

    /// <summary>Leaves nothing in sight. In the tree, the match hangs under the item before it, or else the one after it.</summary>
    public sealed class Drop : RuleAction
    {
        public override void Apply(Match match, Parse parse)
        {
            match.Result = null;
            foreach (var item in match.Left > 0 || match.End < match.Count - 1 ? match.Matched : [])
                parse.Document.Tree.Hang(item.Head, match.Items[match.Left > 0 ? match.Left : match.End].Head, Tree.Unnamed);
        }
    }

    /// <summary>Moves the anchor under another phrase in the tree, and links it there.</summary>
    public sealed class Attach(LinkPath site, Role role) : RuleAction
    {
        public override void Apply(Match match, Parse parse)
        {
            if (match.Follow(site) is not [var parent, ..] || parent == match.Anchor)
                return;
            parent.Add(role, match.Anchor, parse.Workspace);
            parse.Document.Tree.Hang(match.Anchor.Head, parent.Head, role);
        }
    }

    public sealed class Edit(LinkPath target, FeatureEdit edit) : RuleAction
    {
        public LinkPath Target => target;

        public FeatureEdit Change => edit;

        public override ulong Leads => target.Leads;

        public override void Apply(Match match, Parse parse)
        {
            foreach (var phrase in match.Follow(target))
                parse.Change(phrase, edit.Apply(phrase.Features, parse.Workspace));
        }
    }

    /// <summary>Gives one phrase the sorts of another, or those of them that are in <paramref name="only"/>, where tags count too.</summary>
    public sealed class Like(LinkPath target, LinkPath source, FeatureSet? only) : RuleAction
    {
        public LinkPath Target => target;

        public LinkPath Source => source;

        public override ulong Leads => target.Leads != 0 ? target.Leads : source.Leads;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Give(Phrase model, ref FeatureBits bits, Parse parse) => bits.Add(model.Features.Bits, (only ?? parse.Tags).Bits, inverted: only is null);

        public override void Apply(Match match, Parse parse)
        {
            foreach (var model in match.Follow(source))
            {
                foreach (var phrase in only?.Bits.Overlaps(model.Features.Bits) == false ? [] : match.Follow(target))
                {
                    var draft = parse.Workspace.NewSet(phrase.Features);
                    Give(model, ref draft.Draft, parse);
                    parse.Change(phrase, draft);
                }
            }
        }
    }

    /// <summary>Links phrases in a role. Unless it <paramref name="adds"/>, a role that is filled stays as it is.</summary>
    public sealed class Connect(LinkPath owner, Role role, LinkPath source, bool adds) : RuleAction
    {
        public override ulong Leads => owner.Leads != 0 ? owner.Leads : source.Leads;

        public override void Apply(Match match, Parse parse)
        {
            foreach (var phrase in match.Follow(owner))
            {
                foreach (var target in adds || phrase[role] is null ? match.Follow(source) : [])
                    phrase.Add(role, target, parse.Workspace);
            }
        }
    }

    /// <summary>Gives a phrase the value of the number that some words spell, times a factor. With a denominator, the last word is a numerator.</summary>
    public sealed class Evaluate(LinkPath target, LinkPath? words, double factor, LinkPath? denominator = null) : RuleAction
    {
        public override void Apply(Match match, Parse parse)
        {
            var value = factor * (words is null ? 1
                : denominator is null ? Numerals.Compose(match.Follow(words))
                : Numerals.Fraction(Numerals.Compose(match.Follow(denominator)), match.Follow(words)));
            foreach (var phrase in match.Follow(target))
                phrase.Value = value;
        }
    }

    /// <summary>Gives a phrase the value of a range's low end, with any scale that it shares with the words of the high end.</summary>
    public sealed class EvaluateRange(LinkPath target, LinkPath low, LinkPath highWords) : RuleAction
    {
        public override void Apply(Match match, Parse parse)
        {
            var value = Numerals.LowEnd(Numerals.Compose(match.Follow(low)), match.Follow(highWords));
            foreach (var phrase in match.Follow(target))
                phrase.Value = value;
        }
    }

    /// <summary>Gives features to later tokens that repeat a phrase's head, or that spell its initials.</summary>
    public sealed class Remember(LinkPath source, bool initials, FeatureSet features) : RuleAction
    {
        public override void Apply(Match match, Parse parse)
        {
            foreach (var phrase in match.Follow(source))
                parse.Remember(initials ? parse.Initials(phrase) : parse.Document.Tokens[phrase.Head].Lexeme.TermHash, features);
        }
    }
}
