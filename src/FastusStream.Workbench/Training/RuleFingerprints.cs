using System.Text.RegularExpressions;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Packs;
using FastusStream.Formats;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Training;

/// <summary>
/// Weights name the rules whose matches they weigh. Training records a hash of each such rule, so that it can be told later whether
/// the weights are older than their rules. Comments, layout and examples are no part of the hash.
/// </summary>
internal static partial class RuleFingerprints
{
    /// <summary>In the pack's folder. No model's name has a dot, so this is no model's file.</summary>
    public const string File = "weights/rules.hashes.tsv";

    private const string Heading = "format 1\n# Made by `fastus train`. Columns: a rule that the weights name, and a hash of it then.\n";

    /// <summary>The text of the file, for weights that were just trained with this pack and its imports.</summary>
    public static string Of(Pack pack, IEnumerable<Weights> weights)
    {
        var features = weights.SelectMany(model => model.BySign.Keys);
        var named = features.SelectMany(feature => RuleName().Matches(feature)).Select(match => match.Value).ToHashSet();
        var rows = Hashes(pack).Where(rule => named.Contains(rule.Key)).Select(rule => $"{rule.Key}\t{rule.Value}\n");
        return Heading + string.Concat(rows.Order(StringComparer.Ordinal));
    }

    /// <summary>The rules that have changed or gone since the pack's weights were trained. There are none if it has no record.</summary>
    public static List<string> Changed(Pack pack)
    {
        if (!pack.Files.Texts.TryGetValue(File, out var recorded))
            return [];
        var now = Hashes(pack);
        return
        [
            .. from line in recorded.Split('\n')
               let columns = line.TrimEnd().Split('\t')
               where columns.Length == 2 && now.GetValueOrDefault(columns[0]) != columns[1]
               select columns[0],
        ];
    }

    private static Dictionary<string, string> Hashes(Pack pack) => RuleSource.In(pack.Closure).GroupBy(rule => rule.Name).ToDictionary(
        rules => rules.Key,
        rules => ShortHash.Of(string.Join('\n', rules.SelectMany(WhatItDoes)), bytes: 6));

    private static IEnumerable<string> WhatItDoes(RuleSource rule) =>
        rule.Lines(keyword => keyword is not ("yes" or "no")).Select(line => line.Text);

    [GeneratedRegex(@"[\w-]+/[\w-]+")]
    private static partial Regex RuleName();
}
