using System.Globalization;
using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>Writes weights for people to read too: from what speaks most for a yes to what speaks most against.</summary>
internal static class WeightsFile
{
    private const string TreesHeading = "# Trees. Under each test stand its answers for yes and for no. Each tree adds the number that it ends at.\n";

    public static void Write(string path, Weights weights)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var rows = weights.BySign.OrderByDescending(sign => sign.Value).ThenBy(sign => sign.Key, StringComparer.Ordinal)
            .Select(sign => string.Create(CultureInfo.InvariantCulture, $"{sign.Value}\t{sign.Key}\n"));
        File.WriteAllText(path, $"{WeightsReader.Format}\n# Made by `fastus train`. Columns: weight, sign.\n" + string.Concat(rows) + string.Concat(weights.Trees.Select(tree => Lines(tree, "")).Prepend(weights.Trees.Count > 0 ? TreesHeading : "")));
    }

    private static string Lines(Branch branch, string indent) => branch.Value.ToString("0.###", CultureInfo.InvariantCulture) is var number && branch.Sign is null ? $"{indent}{number}\n"
        : $"{indent}if {branch.Sign}{(branch.Value == 0 && !branch.Sign.Contains(" > ") ? "" : $" > {number}")}\n{Lines(branch.Yes!, indent + '\t')}{Lines(branch.No!, indent + '\t')}";
}
