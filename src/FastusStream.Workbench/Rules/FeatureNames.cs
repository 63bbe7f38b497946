using FastusStream.Engine.Features;

namespace FastusStream.Workbench.Rules;

/// <summary>Writes features and tests in the rule language.</summary>
internal static class FeatureNames
{
    /// <summary>A macro can stand for hundreds of words.</summary>
    private const int MostOptions = 8;

    public static bool IsWord(this FeatureTable table, int feature) => table.FindWord(table.NameOf(feature)) == feature;

    /// <summary>The sorts and then the tags of a set, less those that another of them implies.</summary>
    public static string Spell(this FeatureTable table, FeatureSet set)
    {
        List<int> features = [.. set.Members().Where(feature => !table.IsWord(feature))];
        return string.Join(' ', features.Where(feature => !features.Exists(other => other != feature && table.Implies(other, feature))).OrderBy(table.IsTag).Select(table.NameOf));
    }

    public static string Spell(this FeatureTable table, FeatureTest test) => test switch
    {
        FeatureTest.Has has => table.IsWord(has.Feature) ? Word(table.NameOf(has.Feature)) : table.NameOf(has.Feature),
        FeatureTest.Not not => $"!{table.Spell(not.Test)}",
        FeatureTest.All { Tests: [] } => "_",
        FeatureTest.All { Tests: [var only] } => table.Spell(only),
        FeatureTest.All all => $"[{string.Join(' ', all.Tests.Select(table.Spell))}]",
        FeatureTest.Any { Tests: [var only] } => table.Spell(only),
        FeatureTest.Any any => $"({string.Join(" | ", any.Tests.Take(MostOptions).Select(table.Spell))}{(any.Tests.Length > MostOptions ? " | ..." : "")})",
        _ => throw new ArgumentOutOfRangeException(nameof(test)),
    };

    /// <summary>A word as a rule must write it.</summary>
    public static string Word(string word) => word.All(char.IsLower) ? word : Quoted(word);

    public static string Quoted(string text) => $"\"{text.Replace("\"", "\\\"")}\"";

    /// <summary>The parts of a test that the features do not pass.</summary>
    public static IEnumerable<FeatureTest> Unmet(this FeatureTest test, FeatureSet features) =>
        test.Passes(features) ? [] : test is FeatureTest.All all ? all.Tests.SelectMany(part => part.Unmet(features)) : [test];
}
