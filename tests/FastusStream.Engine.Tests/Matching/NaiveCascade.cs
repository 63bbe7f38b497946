namespace FastusStream.Engine.Tests.Matching;

internal sealed record NaiveContext(Term Term, bool IsLeft, bool IsWanted);

internal sealed record NaiveRule(string Name, int Segment, int Tenths, Term Body, NaiveContext[] Contexts, bool Drops)
{
    private static readonly string[] Segments = ["special", "regular", "recovery"];

    public static NaiveRule Random(Random random, int number) => new(
        $"r{number}",
        random.Next(3),
        1 + random.Next(3),
        Term.NotEmpty(random, 3),
        [.. Enumerable.Range(0, random.Next(3)).Select(_ => new NaiveContext(Term.Random(random, 2), random.Next(2) == 0, random.Next(3) > 0))],
        random.Next(2) == 0);

    public override string ToString() =>
        $"cascade main {Segments[Segment]}\nrule {Name}\n  match {Body}\n  weight 0.{Tenths}\n"
        + string.Concat(Contexts.Select(context => $"  {(context.IsWanted ? "" : "not ")}{(context.IsLeft ? "after" : "before")} {context.Term}\n"))
        + $"  => {(Drops ? "drop" : "+Seen")}\n";
}

/// <summary>The meaning of a cascade, written as slowly and plainly as it can be.</summary>
internal static class NaiveCascade
{
    /// <summary>Each firing as its rule, its first and last word, and each captured word's label and place.</summary>
    public static List<string> Run(NaiveRule[] rules, string[] words, bool isLeftward)
    {
        var (firings, inSight) = (new List<string>(), Enumerable.Range(0, words.Length).ToList());
        foreach (var word in isLeftward ? Enumerable.Range(0, words.Length).Reverse() : Enumerable.Range(0, words.Length))
        {
            var at = inSight.IndexOf(word);
            var winner = (from rule in rules
                          from length in Enumerable.Range(1, at < 0 ? 0 : inSight.Count - at)
                          let captures = Captures(rule, words, inSight, at, length)
                          where captures is not null
                          orderby rule.Segment, length descending, rule.Tenths descending
                          select (rule, length, captures)).FirstOrDefault();
            if (winner.rule is not null)
                firings.Add($"mine/{winner.rule.Name} {word}-{inSight[at + winner.length - 1]} {string.Join(' ', winner.captures)}");
            if (winner.rule is { Drops: true })
                inSight.RemoveRange(at, winner.length);
        }
        return firings;
    }

    private static List<string> Captures(NaiveRule rule, string[] words, List<int> inSight, int at, int length)
    {
        var captures = new List<string>();
        var (left, right) = (inSight.Take(at).Reverse().ToList(), inSight[(at + length)..]);
        return rule.Contexts.All(context => Match(context.Term, context.IsLeft ? left : right, context.IsLeft, whole: false) == context.IsWanted)
            && Match(rule.Body, inSight.GetRange(at, length), backward: false, whole: true) ? captures : null;

        bool Match(Term term, List<int> places, bool backward, bool whole)
        {
            var path = term.Paths([.. places.Select(place => words[place])], null, backward).FirstOrDefault(path => !whole || path.Length == places.Count);
            captures.AddRange(path?.Zip(places).Where(pair => pair.First is not null).Select(pair => $"{pair.First}={pair.Second}") ?? []);
            return path is not null;
        }
    }
}
