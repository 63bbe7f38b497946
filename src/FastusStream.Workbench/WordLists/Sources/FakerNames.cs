using System.Text.RegularExpressions;

namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>The given names and surnames in Faker's locales. Its modules are read as text, never run.</summary>
internal static partial class FakerNames
{
    public static IEnumerable<string> Given(string nodeModules, string locale) => Read(nodeModules, locale, "*first_name.js");

    public static IEnumerable<string> Surnames(string nodeModules, string locale) => Read(nodeModules, locale, "*last_name.js");

    private static IEnumerable<string> Read(string nodeModules, string locale, string files) =>
        Directory.EnumerateFiles(SourceFolders.Require(nodeModules, $"@faker-js/faker/dist/cjs/locales/{locale}/person", "npm install @faker-js/faker@8.4.1"), files)
            .SelectMany(path => Literal().Matches(File.ReadAllText(path)))
            .Select(literal => Regex.Unescape(literal.Groups[1].Value))
            .Where(text => text.Length > 0 && char.IsUpper(text[0]));

    [GeneratedRegex("\"([^\"]*)\"")]
    private static partial Regex Literal();
}
