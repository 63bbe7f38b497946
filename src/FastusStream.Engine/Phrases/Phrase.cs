using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// A token, or a group of them that a rule made. Positions are numbers of the document's tokens, both ends included.
/// A <see cref="Workspace"/> makes it, and uses it again for a later article.
/// </summary>
internal sealed class Phrase(FeatureSet features) : Item(features)
{
    public int First { get; private set; }

    public int Last { get; private set; }

    /// <summary>The token that it takes its meaning from.</summary>
    public int Head { get; private set; }

    /// <summary>Its first token when all that is attached to it is counted.</summary>
    public int OuterFirst { get; set; }

    public int OuterLast { get; set; }

    /// <summary>The number that it stands for, or NaN.</summary>
    public double Value { get; set; }

    /// <summary>Whether a rule made it, and put it in sight.</summary>
    public bool IsGroup { get; set; }

    public Link? Links { get; private set; }

    /// <summary>The <see cref="BitOf"/> of each of its links' roles. Most questions about a link end here.</summary>
    public ulong Roles { get; private set; }

    /// <summary>The first phrase linked in this role.</summary>
    public Phrase? this[Role role]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            for (var link = (Roles & BitOf(role)) == 0 ? null : Links; link is not null; link = link.Next)
            {
                if (link.Role == role)
                    return link.Target;
            }
            return null;
        }
    }

    /// <summary>Roles beyond the 64th share their bits with earlier ones.</summary>
    public static ulong BitOf(Role role) => 1UL << (int)role;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(FeatureSet features, int first, int last, int head, double value)
    {
        Features = features;
        First = OuterFirst = first;
        Last = OuterLast = last;
        (Head, Value, IsGroup, Roles, Links) = (head, value, false, 0, null);
    }

    /// <summary>Links keep the order in which they were made, and none is made twice.</summary>
    public void Add(Role role, Phrase target, Workspace workspace)
    {
        Link? last = null;
        for (var link = Links; link is not null; link = link.Next)
        {
            if (link.Target == target && link.Role == role)
                return;
            last = link;
        }
        Roles |= BitOf(role);
        if (last is null)
            Links = workspace.NewLink(role, target);
        else
            last.Next = workspace.NewLink(role, target);
    }

    public bool LinksTo(Phrase target)
    {
        var link = Links;
        while (link is not null && link.Target != target)
            link = link.Next;
        return link is not null;
    }
}

internal sealed class Link(Phrase target)
{
    public Role Role { get; set; }

    public Phrase Target { get; set; } = target;

    public Link? Next { get; set; }
}
