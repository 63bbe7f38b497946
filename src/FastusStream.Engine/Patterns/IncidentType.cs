namespace FastusStream.Engine.Patterns;

/// <summary>A kind of incident. Two incidents can be one only if one's type is a kind of the other's.</summary>
internal sealed class IncidentType(string name, IncidentType? parent)
{
    public string Name => name;

    public IncidentType? Parent => parent;

    public bool IsKindOf(IncidentType other) => this == other || (parent?.IsKindOf(other) ?? false);

    /// <summary>The more specific of two types, or null if they conflict.</summary>
    public IncidentType? Unify(IncidentType other) => IsKindOf(other) ? this : other.IsKindOf(this) ? other : null;
}
