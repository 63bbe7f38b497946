using FastusStream.Engine.Features;

namespace FastusStream.Engine.Automata;

/// <summary>A regular expression over items, which are tokens or phrases.</summary>
internal abstract record Expression
{
    public const int Unbounded = int.MaxValue;

    /// <summary>Whether it can match no items at all.</summary>
    public abstract bool CanBeEmpty { get; }

    public sealed record One(FeatureTest Test) : Expression
    {
        public override bool CanBeEmpty => false;
    }

    public sealed record Sequence(Expression[] Parts) : Expression
    {
        public override bool CanBeEmpty { get; } = Parts.All(part => part.CanBeEmpty);
    }

    /// <summary>An earlier option is preferred.</summary>
    public sealed record Choice(Expression[] Options) : Expression
    {
        public override bool CanBeEmpty { get; } = Options.Any(option => option.CanBeEmpty);
    }

    /// <summary>More repeats are preferred, unless <paramref name="Lazy"/>. An unbounded body cannot be empty.</summary>
    public sealed record Repeat(Expression Body, int Least, int Most, bool Lazy) : Expression
    {
        public override bool CanBeEmpty { get; } = Least == 0 || Body.CanBeEmpty;
    }

    /// <summary>Labels each item that the body matches, unless a capture inside it does.</summary>
    public sealed record Capture(int Label, Expression Body) : Expression
    {
        public override bool CanBeEmpty { get; } = Body.CanBeEmpty;
    }
}
