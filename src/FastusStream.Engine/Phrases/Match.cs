using System.Runtime.InteropServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

internal readonly record struct Binding(Role Label, Phrase Phrase);

/// <summary>The match being tried or acted on, with the working memory for it. Each thread reuses one.</summary>
internal sealed class Match
{
    [ThreadStatic]
    private static Match? _ofThisThread;

    private readonly List<Phrase> _found = [];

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
    public List<Binding> Bindings { get; } = [];

    public int FirstOwn { get; set; }

    public int OwnEnd { get; set; }

    /// <summary>The phrase that an action has put in the match's place.</summary>
    public Phrase? Result { get; set; }

    public ReadOnlySpan<Phrase> Matched => Items.AsSpan(Start, End - Start);

    /// <summary>What a rule is about: its result, else what it captured as <c>head</c>, else its first item.</summary>
    public Phrase Anchor => Result ?? Captured(Role.Head, OwnEnd) ?? Items[Start];

    public Phrase? Captured(Role label) => Captured(label, Bindings.Count);

    private Phrase? Captured(Role label, int count)
    {
        foreach (var binding in CollectionsMarshal.AsSpan(Bindings)[..count])
        {
            if (binding.Label == label)
                return binding.Phrase;
        }
        return null;
    }

    /// <summary>The phrases at the end of a path. They stay valid until <see cref="Forget"/>.</summary>
    public ReadOnlySpan<Phrase> Follow(LinkPath path, bool withMembers = false)
    {
        var from = _found.Count;
        if (path.Root is null)
            _found.Add(Anchor);
        foreach (var binding in path.Root is null ? [] : CollectionsMarshal.AsSpan(Bindings))
        {
            if (binding.Label == path.Root)
                _found.Add(binding.Phrase);
        }

        foreach (var roles in path.Steps)
        {
            var end = _found.Count;
            for (; from < end; from++)
                AddLinked(_found[from], roles);
        }
        if (withMembers)
        {
            for (var i = from; i < _found.Count && _found.Count - from < Limits.MatchLength; i++)
                AddLinked(_found[i], [Role.Member]);
        }
        return CollectionsMarshal.AsSpan(_found)[from..];
    }

    public void Forget() => _found.Clear();

    private void AddLinked(Phrase phrase, ReadOnlySpan<Role> roles)
    {
        for (var link = phrase.Links; link is not null && _found.Count < Limits.PathResults; link = link.Next)
        {
            foreach (var role in roles)
            {
                if (link.Role == role)
                    _found.Add(link.Target);
            }
        }
    }
}
