using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Phrases;

/// <summary>The roles that one step of a path follows.</summary>
internal readonly struct RoleSet(Role[] roles)
{
    // No two of the first 64 roles share a bit.
    private readonly bool _areEarly = Array.TrueForAll(roles, role => (int)role < 64);

    /// <summary>As in <see cref="Phrase.Roles"/>.</summary>
    public ulong Bits { get; } = roles.Aggregate(0UL, (bits, role) => bits | Phrase.BitOf(role));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Role role) => (Bits & Phrase.BitOf(role)) != 0 && ((_areEarly && (int)role < 64) || IsListed(role));

    private bool IsListed(Role role)
    {
        foreach (var other in roles)
        {
            if (other == role)
                return true;
        }
        return false;
    }
}
