using System.Collections;
using System.CommandLine;
using FastusStream.Engine.Syntax;

namespace FastusStream.Cli.Settings;

/// <summary>The <c>FASTUS_</c> variables: one for each option, and one for each name of a <see cref="PairsOption"/>.</summary>
internal static class SettingVariables
{
    public const string Prefix = "FASTUS_";

    public static string Name(Option option) => $"{Prefix}{option.Name[2..].Replace('-', '_').ToUpperInvariant()}";

    public static string[] Values(Option option, IDictionary environment)
    {
        var variable = Name(option);
        string[] values = environment[variable] is not string { Length: > 0 } value ? []
            : option.ValueType.IsArray ? value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : [value];
        if (option is not PairsOption pairs)
            return values;

        return
        [
            .. values,
            .. from name in environment.Keys.Cast<string>().Order(StringComparer.Ordinal)
               where IsPairOf(pairs, name)
               select $"{name[(variable.Length + 1)..].Replace('_', pairs.Separator).ToLowerInvariant()}={environment[name]}",
        ];
    }

    /// <summary>A warning for each variable that is nearly a setting. Others may belong to another program.</summary>
    public static IEnumerable<string> Misspelt(RootCommand root, IDictionary environment)
    {
        foreach (string name in environment.Keys)
        {
            if (!name.StartsWith(Prefix, StringComparison.Ordinal))
                continue;
            var options = root.Subcommands.SelectMany(command => command.Options).Append(SettingsFile.Option).ToList();
            if (options.Exists(option => Name(option) == name || (option is PairsOption pairs && IsPairOf(pairs, name))))
                continue;
            if (Suggestion.ForUnknown("setting", name[Prefix.Length..], options.Select(option => Name(option)[Prefix.Length..]), advice: "") is [.., '?'] likelyFix)
                yield return $"{name} is ignored. {likelyFix}";
        }
    }

    private static bool IsPairOf(PairsOption pairs, string name) => name.StartsWith($"{Name(pairs)}_", StringComparison.Ordinal);
}
