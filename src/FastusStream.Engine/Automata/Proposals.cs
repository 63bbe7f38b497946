namespace FastusStream.Engine.Automata;

/// <summary>What a <see cref="Dfa"/> found from one item on: the automata that accept after each number of items. Each thread reuses one.</summary>
internal sealed class Proposals
{
    /// <summary>By length: the number of the state reached, or 0 if it has none.</summary>
    public int[] States { get; } = new int[Limits.MatchLength + 1];

    /// <summary>By length: the automata that accept in a state that has no number.</summary>
    public ulong[][] Unnumbered { get; } = new ulong[Limits.MatchLength + 1][];
}
