using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Phrases;

internal readonly record struct Binding(Role Label, Phrase Phrase);

/// <summary>A match's captures. Unlike a list it does not wipe its cells, for it is cleared before every rule that is tried.</summary>
internal sealed class Bindings
{
    private Binding[] _cells = new Binding[4 * Limits.MatchLength];

    public int Count { get; private set; }

    public ReadOnlySpan<Binding> All => _cells.AsSpan(0, Count);

    public Binding this[int index] => _cells[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Binding binding)
    {
        if (Count == _cells.Length)
            Array.Resize(ref _cells, 2 * Count);
        _cells[Count++] = binding;
    }

    public void Clear() => Count = 0;
}
