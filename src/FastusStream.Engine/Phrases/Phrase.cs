using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases;

/// <summary>A token, or a group of them that a rule made. Positions are numbers of the document's tokens, both ends included.</summary>
internal sealed class Phrase(FeatureSet features, int first, int last, int head, double value) : Item(features)
{
    public int First { get; } = first;

    public int Last { get; } = last;

    /// <summary>The token that it takes its meaning from.</summary>
    public int Head => head;

    /// <summary>Its first token when all that is attached to it is counted.</summary>
    public int OuterFirst { get; set; } = first;

    public int OuterLast { get; set; } = last;

    /// <summary>The number that it stands for, or NaN.</summary>
    public double Value { get; set; } = value;

    public Link? Links { get; private set; }

    /// <summary>The first phrase linked in this role.</summary>
    public Phrase? this[Role role]
    {
        get
        {
            var link = Links;
            while (link is not null && link.Role != role)
                link = link.Next;
            return link?.Target;
        }
    }

    /// <summary>Links keep the order in which they were made, and none is made twice.</summary>
    public void Add(Role role, Phrase target)
    {
        Link? last = null;
        for (var link = Links; link is not null; link = link.Next)
        {
            if (link.Role == role && link.Target == target)
                return;
            last = link;
        }
        if (last is null)
            Links = new Link(role, target);
        else
            last.Next = new Link(role, target);
    }

    public bool LinksTo(Phrase target)
    {
        var link = Links;
        while (link is not null && link.Target != target)
            link = link.Next;
        return link is not null;
    }
}

internal sealed class Link(Role role, Phrase target)
{
    public Role Role => role;

    public Phrase Target => target;

    public Link? Next { get; set; }
}
