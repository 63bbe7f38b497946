using FastusStream.Engine;
using FastusStream.Engine.Packs;

namespace FastusStream.Benchmarks.Growth;

/// <summary>A pack with ten times its rules. Each new one needs a word that no text has, so the events stay the same.</summary>
internal static class MoreRules
{
    private static readonly string[] Verbs = ["kill", "attack", "kidnap", "explode", "say", "wound"];
    private static readonly string[] Cascades = ["names", "readings", "groups", "objects", "modifiers", "roles"];

    public static (string Shape, Func<int, string> Rule)[] Shapes { get; } =
    [
        ("patterns on other verbs", i => $"verbs Transitive: {Prose.Word(i)}\npattern more-{i}\n  clause {Prose.Word(i)}\n  has object victim:Victim\n  => attack\n"),
        ("patterns on the same verbs", i => $"pattern more-{i}\n  clause {Verbs[i % Verbs.Length]}\n  has object target:{Prose.Word(i)}\n  => attack\n"),
        ("phrase rules that start rarely", i => $"cascade {Cascades[i % Cascades.Length]}\nrule more-{i}\n  match {Prose.Word(i)} Noun\n  => +More\n"),
        ("phrase rules that start often", i => $"cascade {Cascades[i % Cascades.Length]}\nrule more-{i}\n  match Noun {Prose.Word(i)}\n  => +More\n"),
    ];

    /// <summary>The rules and patterns of the packs and their imports.</summary>
    public static int Count(Extractor extractor) => extractor.Sources.Texts([.. extractor.Sources.All.Select(pack => pack.Name)])
        .Where(file => file.Key.EndsWith(".rules", StringComparison.Ordinal))
        .Sum(file => file.Value.Split('\n').Count(line => line.StartsWith("rule ", StringComparison.Ordinal) || line.StartsWith("pattern ", StringComparison.Ordinal)));

    public static Extractor Load(string pack, int count, Func<int, string> rule) => new(new PackSet(
        ["more"], new Dictionary<string, string>(), new Dictionary<string, string> { ["more/pack.rules"] = $"format 1\nimport {pack}\ntags More\n{Prose.Repeat(count, rule)}" }));
}
