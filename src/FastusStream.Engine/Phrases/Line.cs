using System.Runtime.InteropServices;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>A sentence while the cascades work on it. A <see cref="Workspace"/> uses it again for a later article.</summary>
internal sealed class Line(Sentence sentence)
{
    // What was in sight when the fold began.
    private (Phrase Item, int First, int Last)[] _unfolded = [];
    private int _unfoldedCount;

    public Sentence Sentence { get; private set; } = sentence;

    /// <summary>The first <see cref="Count"/> are in sight, between a Start and an End item.</summary>
    public Phrase[] Items { get; private set; } = [];

    public int Count { get; set; }

    /// <summary>The groups that rules have made, in the order of their making.</summary>
    public List<Phrase> Groups { get; } = [];

    /// <summary>Makes room for an item for each token, and the two that frame them.</summary>
    public void Begin(Sentence next)
    {
        (Sentence, Count) = (next, next.End - next.First + 2);
        if (Items.Length < Count)
            (Items, _unfolded) = (new Phrase[2 * Count], new (Phrase, int, int)[2 * Count]);
        Groups.Clear();
    }

    /// <summary>Notes what is in sight, and how far each item reaches.</summary>
    public void Mark()
    {
        _unfoldedCount = Count;
        for (var i = 0; i < Count; i++)
            _unfolded[i] = (Items[i], Items[i].OuterFirst, Items[i].OuterLast);
    }

    /// <summary>Brings that back into sight.</summary>
    public void Restore()
    {
        Count = _unfoldedCount;
        for (var i = 0; i < Count; i++)
        {
            var item = Items[i] = _unfolded[i].Item;
            (item.OuterFirst, item.OuterLast) = (_unfolded[i].First, _unfolded[i].Last);
        }
    }

    /// <summary>Hands the result to the sentence.</summary>
    public void Finish()
    {
        // An insertion sort: the groups are few, and of two that start together the earlier made must stay first.
        var groups = CollectionsMarshal.AsSpan(Groups);
        for (var i = 1; i < groups.Length; i++)
        {
            var (group, at) = (groups[i], i);
            for (; at > 0 && groups[at - 1].First > group.First; at--)
                groups[at] = groups[at - 1];
            if (at < i)
                groups[at] = group;
        }
        (Sentence.Items, Sentence.Groups) = (new ReadOnlySpan<Phrase>(Items, 0, Count).ToArray(), groups.ToArray());
    }
}
