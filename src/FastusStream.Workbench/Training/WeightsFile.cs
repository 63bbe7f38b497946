using System.Globalization;
using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>Writes weights for people to read too: from what speaks most for a yes to what speaks most against.</summary>
internal static class WeightsFile
{
    public static void Write(string path, Weights weights)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var rows = weights.BySign.OrderByDescending(sign => sign.Value).ThenBy(sign => sign.Key, StringComparer.Ordinal)
            .Select(sign => string.Create(CultureInfo.InvariantCulture, $"{sign.Value}\t{sign.Key}\n"));
        File.WriteAllText(path, "# Made by `fastus train`. Columns: weight, sign.\n" + string.Concat(rows));
    }
}
