using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>The match being tried or acted on, with the working memory for it. Each thread reuses one.</summary>
internal sealed class Match
{
    [ThreadStatic]
    private static Match? _ofThisThread;

    // The ends of the paths followed since the last Forget. Growing it leaves the spans given out as they are.
    private Phrase[] _found = new Phrase[Limits.PathResults];
    private int _count;
    private Phrase? _result;
    private (int, double)[] _readings = [];
    private readonly RoleSet _members = new([Role.Member]);

    public static Match OfThisThread => _ofThisThread ??= new Match();

    /// <summary>The thread's match refers to the last article's phrases, and so keeps them in memory until the next.</summary>
    public static void ForgetOnThisThread() => _ofThisThread = null;

    public Backtracker Backtracker { get; } = new();

    public Proposals Proposals { get; } = new();

    /// <summary>The sentence's items, framed by Start and End.</summary>
    public Phrase[] Items { get; set; } = [];

    public int Count { get; set; }

    /// <summary>Where a cascade keeps the groups that it makes in this sentence.</summary>
    public List<Phrase> Groups { get; private set; } = [];

    /// <summary>The item before the match. A cascade rewrites in place, so this need not be next to <see cref="Start"/>.</summary>
    public int Left { get; set; }

    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>The captures: those of the contexts, then those of the match from <see cref="FirstOwn"/> to <see cref="OwnEnd"/>, then those of the constraints.</summary>
    public Bindings Bindings { get; } = new();

    public int FirstOwn { get; set; }

    public int OwnEnd { get; set; }

    /// <summary>The phrase that an action has put in the match's place.</summary>
    public Phrase? Result { get => _result; set => _result = value; }

    public ReadOnlySpan<Phrase> Matched
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Items, Start, End - Start);
    }

    /// <summary>What a rule is about: its result, else what it captured as <c>head</c>, else its first item.</summary>
    public ref readonly Phrase Anchor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _result is not null ? ref _result! : ref Bindings.FirstHead < OwnEnd ? ref Bindings[Bindings.FirstHead].Phrase : ref new ReadOnlySpan<Phrase>(Items)[Start];
    }

    /// <summary>The first phrase that was captured as <c>head</c>, if any was.</summary>
    public Phrase? Head => Bindings.FirstHead < Bindings.Count ? Bindings[Bindings.FirstHead].Phrase : null;

    public void Begin(Line line)
    {
        if (Items != line.Items)
            (Items, Groups) = (line.Items, line.Groups);
        Count = line.Count;
    }

    /// <summary>Room for a weighed cascade to note so many readings.</summary>
    public (int Strongest, double Weight)[] Readings(int most) => _readings.Length >= most ? _readings : _readings = new (int, double)[most];

    /// <summary>The phrases at the end of a path. They stay valid until <see cref="Forget"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Phrase> Follow(LinkPath path, bool withMembers = false)
    {
        if (path.Root is { } root)
            return (Bindings.Labels & Phrase.BitOf(root)) == 0 ? [] : Walk(path, withMembers);
        ref readonly var anchor = ref Anchor;
        return path.IsAnchor && !withMembers ? new ReadOnlySpan<Phrase>(in anchor) : path.IsAnchor || (anchor.Roles & path.Leads) != 0 ? Walk(path, withMembers) : [];
    }

    public void Forget() => _count = 0;

    private ReadOnlySpan<Phrase> Walk(LinkPath path, bool withMembers)
    {
        var from = _count;
        if (path.Root is { } root)
        {
            foreach (ref readonly var binding in Bindings.All)
            {
                if (binding.Label == root)
                    Add(binding.Phrase);
            }
        }
        else if (path.IsAnchor)
        {
            Add(Anchor);
        }
        else
        {
            AddLinked(Anchor, path.First);
        }

        foreach (ref readonly var roles in path.Further)
        {
            for (var end = _count; from < end; from++)
                AddLinked(_found[from], roles);
        }
        for (var i = from; withMembers && i < _count && _count - from < Limits.MatchLength; i++)
            AddLinked(_found[i], _members);
        return new ReadOnlySpan<Phrase>(_found, from, _count - from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Phrase phrase)
    {
        if (_count == _found.Length)
            Array.Resize(ref _found, 2 * _count);
        _found[_count++] = phrase;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLinked(Phrase phrase, in RoleSet roles)
    {
        for (var link = (phrase.Roles & roles.Bits) == 0 ? null : phrase.Links; link is not null && _count < Limits.PathResults; link = link.Next)
        {
            if (roles.Contains(link.Role))
                Add(link.Target);
        }
    }
}
