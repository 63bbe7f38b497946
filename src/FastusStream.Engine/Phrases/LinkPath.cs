namespace FastusStream.Engine.Phrases;

/// <summary>A way from a capture, or else from the rule's anchor, along links. Each step follows any of its roles.</summary>
internal sealed record LinkPath(Role? Root, RoleSet[] Steps)
{
    public static readonly LinkPath Anchor = new(null, []);

    public bool IsAnchor => Root is null && Steps.Length == 0;
}
