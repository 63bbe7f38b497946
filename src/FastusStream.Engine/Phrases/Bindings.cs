using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Phrases;

internal readonly record struct Binding(Role Label, Phrase Phrase)
{
    /// <summary>A field, so that a span can be made of it.</summary>
    public readonly Phrase Phrase = Phrase;
}

/// <summary>A match's captures. Unlike a list it does not wipe its cells, for it is cleared before every rule that is tried.</summary>
internal sealed class Bindings
{
    private const int Nowhere = int.MaxValue;

    private Binding[] _cells = new Binding[4 * Limits.MatchLength];

    public int Count { get; private set; }

    /// <summary>The place of the first that is labelled <c>head</c>. With none, it lies beyond them all.</summary>
    public int FirstHead { get; private set; } = Nowhere;

    /// <summary>The <see cref="Phrase.BitOf"/> of each of their labels.</summary>
    public ulong Labels { get; private set; }

    public ReadOnlySpan<Binding> All => new(_cells, 0, Count);

    public ref readonly Binding this[int index] => ref _cells[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Binding binding)
    {
        if (Count == _cells.Length)
            Array.Resize(ref _cells, 2 * Count);
        FirstHead = Math.Min(FirstHead, binding.Label == Role.Head ? Count : Nowhere);
        Labels |= Phrase.BitOf(binding.Label);
        _cells[Count++] = binding;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => (Count, FirstHead, Labels) = (0, Nowhere, 0);
}
