namespace FastusStream.Engine.Tests.Matching;

/// <summary>A random expression that can print itself in the rule language and match itself by trying every path.</summary>
internal abstract record Term
{
    public static readonly string[] Words = ["a", "b", "c", "d"];

    public abstract bool CanBeEmpty { get; }

    public static Term Random(Random random, int depth) => random.Next(depth == 0 ? 1 : 7) switch
    {
        0 or 1 => new One([.. Words.Where(_ => random.Next(3) == 0)], Negated: random.Next(4) == 0),
        2 or 3 => new Sequence(Random(random, depth - 1), Random(random, depth - 1)),
        4 => new Choice(Random(random, depth - 1), Random(random, depth - 1)),
        5 => new Capture(random.Next(2) == 0 ? "x" : "y", Random(random, depth - 1)),
        _ => RandomRepeat(random, Random(random, depth - 1), random.Next(3)),
    };

    public static Term NotEmpty(Random random, int depth) => Random(random, depth) is { CanBeEmpty: false } term ? term : NotEmpty(random, depth);

    /// <summary>Each way to match some first words, the preferred first, as the label of each word taken.</summary>
    public abstract IEnumerable<string[]> Paths(string[] words, string label, bool backward);

    private static Repeat RandomRepeat(Random random, Term body, int least) =>
        new(body, least, body.CanBeEmpty || random.Next(2) == 0 ? least + 1 + random.Next(2) : null, Lazy: random.Next(3) == 0);

    /// <summary>With no words listed, it is any word.</summary>
    public sealed record One(string[] Options, bool Negated) : Term
    {
        public override bool CanBeEmpty => false;

        public override IEnumerable<string[]> Paths(string[] words, string label, bool backward) =>
            words.Length > 0 && (Options.Length == 0 || Options.Contains(words[0]) != Negated) ? [[label]] : [];

        public override string ToString() => Options.Length == 0 ? "_" : $"{(Negated ? "!" : "")}[{string.Join(" | ", Options)}]";
    }

    public sealed record Sequence(Term Left, Term Right) : Term
    {
        public override bool CanBeEmpty => Left.CanBeEmpty && Right.CanBeEmpty;

        public override IEnumerable<string[]> Paths(string[] words, string label, bool backward) =>
            from first in (backward ? Right : Left).Paths(words, label, backward)
            from second in (backward ? Left : Right).Paths(words[first.Length..], label, backward)
            select (string[])[.. first, .. second];

        public override string ToString() => $"({Left} {Right})";
    }

    public sealed record Choice(Term First, Term Second) : Term
    {
        public override bool CanBeEmpty => First.CanBeEmpty || Second.CanBeEmpty;

        public override IEnumerable<string[]> Paths(string[] words, string label, bool backward) => First.Paths(words, label, backward).Concat(Second.Paths(words, label, backward));

        public override string ToString() => $"({First} | {Second})";
    }

    public sealed record Capture(string Label, Term Body) : Term
    {
        public override bool CanBeEmpty => Body.CanBeEmpty;

        public override IEnumerable<string[]> Paths(string[] words, string label, bool backward) => Body.Paths(words, Label, backward);

        public override string ToString() => $"({Label}:{Body})";
    }

    public sealed record Repeat(Term Body, int Least, int? Most, bool Lazy) : Term
    {
        public override bool CanBeEmpty => Least == 0 || Body.CanBeEmpty;

        public override IEnumerable<string[]> Paths(string[] words, string label, bool backward)
        {
            IEnumerable<string[]> stop = Least == 0 ? [[]] : [];
            var more = from first in Most == 0 ? [] : Body.Paths(words, label, backward)
                       from rest in (this with { Least = Math.Max(0, Least - 1), Most = Most - 1 }).Paths(words[first.Length..], label, backward)
                       select (string[])[.. first, .. rest];
            return Lazy ? stop.Concat(more) : more.Concat(stop);
        }

        public override string ToString() => $"({Body}{{{Least},{Most}}}{(Lazy ? "?" : "")})";
    }
}
