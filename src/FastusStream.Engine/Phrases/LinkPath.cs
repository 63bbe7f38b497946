namespace FastusStream.Engine.Phrases;

/// <summary>A way from a capture, or else from the rule's anchor, along links. Each step follows any of its roles.</summary>
internal sealed record LinkPath(Role? Root, RoleSet[] Steps)
{
    public static readonly LinkPath Anchor = new(null, []);

    // Null if there are none, which saves a trip to memory.
    private readonly RoleSet[]? _further = Steps[(Root is null && Steps.Length > 0 ? 1 : 0)..] is [_, ..] further ? further : null;

    /// <summary>The step from the anchor, if it takes one.</summary>
    public RoleSet First { get; } = Root is null && Steps.Length > 0 ? Steps[0] : default;

    /// <summary>The other steps.</summary>
    public ReadOnlySpan<RoleSet> Further => _further;

    public bool IsAnchor { get; } = Root is null && Steps.Length == 0;

    /// <summary>The roles of which the anchor must have one for the path to lead anywhere, or 0.</summary>
    public ulong Leads => First.Bits;
}
