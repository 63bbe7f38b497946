using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Phrases;

/// <summary>The roles that one step of a path follows.</summary>
internal readonly struct RoleSet(Role[] roles)
{
    private readonly Role _first = roles[0];

    /// <summary>As in <see cref="Phrase.Roles"/>.</summary>
    public ulong Bits { get; } = roles.Aggregate(0UL, (bits, role) => bits | Phrase.BitOf(role));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Role role) => (Bits & Phrase.BitOf(role)) != 0 && (role == _first || IsLater(role));

    private bool IsLater(Role role)
    {
        foreach (var other in roles)
        {
            if (other == role)
                return true;
        }
        return false;
    }
}
