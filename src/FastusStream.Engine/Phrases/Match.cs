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

    public static Match OfThisThread => _ofThisThread ??= new Match();

    public Backtracker Backtracker { get; } = new();

    public Proposals Proposals { get; } = new();

    /// <summary>The sentence's items, framed by Start and End.</summary>
    public Phrase[] Items { get; set; } = [];

    public int Count { get; set; }

    /// <summary>The item before the match. A cascade rewrites in place, so this need not be next to <see cref="Start"/>.</summary>
    public int Left { get; set; }

    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>The captures: those of the contexts, then those of the match from <see cref="FirstOwn"/> to <see cref="OwnEnd"/>, then those of the constraints.</summary>
    public Bindings Bindings { get; } = new();

    public int FirstOwn { get; set; }

    public int OwnEnd { get; set; }

    /// <summary>The phrase that an action has put in the match's place.</summary>
    public Phrase? Result { get; set; }

    public ReadOnlySpan<Phrase> Matched => Items.AsSpan(Start, End - Start);

    /// <summary>What a rule is about: its result, else what it captured as <c>head</c>, else its first item.</summary>
    public Phrase Anchor => Result ?? Captured(Role.Head, OwnEnd) ?? Items[Start];

    public Phrase? Captured(Role label) => Captured(label, Bindings.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Phrase? Captured(Role label, int count)
    {
        foreach (var binding in Bindings.All[..count])
        {
            if (binding.Label == label)
                return binding.Phrase;
        }
        return null;
    }

    /// <summary>The phrases at the end of a path. They stay valid until <see cref="Forget"/>.</summary>
    public ReadOnlySpan<Phrase> Follow(LinkPath path, bool withMembers = false)
    {
        var from = _count;
        if (path.Root is null)
            Add(Anchor);
        foreach (var binding in path.Root is null ? [] : Bindings.All)
        {
            if (binding.Label == path.Root)
                Add(binding.Phrase);
        }

        foreach (var roles in path.Steps)
        {
            var end = _count;
            for (; from < end; from++)
                AddLinked(_found[from], roles);
        }
        if (withMembers)
        {
            for (var i = from; i < _count && _count - from < Limits.MatchLength; i++)
                AddLinked(_found[i], [Role.Member]);
        }
        return _found.AsSpan(from.._count);
    }

    public void Forget() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Phrase phrase)
    {
        if (_count == _found.Length)
            Array.Resize(ref _found, 2 * _count);
        _found[_count++] = phrase;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLinked(Phrase phrase, ReadOnlySpan<Role> roles)
    {
        for (var link = phrase.Links; link is not null && _count < Limits.PathResults; link = link.Next)
        {
            foreach (var role in roles)
            {
                if (link.Role == role)
                    Add(link.Target);
            }
        }
    }
}
