using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Workbench.Explaining;

namespace FastusStream.Workbench.Tests;

internal static class TestPacks
{
    /// <summary>A language of five words, with one cascade that makes clauses, and a domain on it. It compiles at once.</summary>
    public const string Tiny = """
        sort Cat Dog < Animal
        sort Bite
        words Cat: cat
        words Dog: dog
        words Bite: bit
        cascades groups clauses
        cascade groups
        rule animal
          match the head:Animal
          => group
        cascade clauses
        rule clause
          after who:Animal
          match head:Bite
          before whom:_
          => group Clause, subject = who, object = whom
        type bite scratch
        slot victim entity: description
          identifies
        pattern bite
          clause Bite
          has object victim:Dog
          => bite
        pattern scratch
          match victim:Cat hissed
          => scratch
        apart other-victim
          differ victim
        filter lies
          type bite
          sentence never
          => discard

        """;

    /// <summary>A pack named "p", in a language of its own. Its text starts on line 3.</summary>
    public static Extractor Compile(string rules, Dictionary<string, string>? settings = null) =>
        new(new PackSet(["p"], settings ?? [], new Dictionary<string, string> { ["p/pack.rules"] = $"format 1\nlanguage xx\n{rules}" }));

    /// <summary>Every note of a stage, a line each.</summary>
    public static string[] Lines(this Explanation explanation, string stage) => [.. explanation.Sections.Single(section => section.Stage == stage).Notes.SelectMany(Lines)];

    private static IEnumerable<string> Lines(Note note) =>
        note.Details.SelectMany(Lines).Prepend(string.Join(" | ", new[] { note.Label, note.Words, note.Remark, note.Rule }.Where(part => !string.IsNullOrEmpty(part))));
}
