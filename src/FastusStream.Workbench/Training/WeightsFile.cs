using System.Globalization;
using FastusStream.Engine.Learning;

namespace FastusStream.Workbench.Training;

/// <summary>Writes weights for people to read too: by answer, and from what speaks most for it to what speaks most against.</summary>
internal static class WeightsFile
{
    public static void Write(string path, Weights weights)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var rows = weights.ByAnswer.SelectMany(answer => answer.Value.OrderByDescending(sign => sign.Value).ThenBy(sign => sign.Key, StringComparer.Ordinal)
            .Select(sign => string.Create(CultureInfo.InvariantCulture, $"{answer.Key}\t{sign.Value}\t{sign.Key}\n")));
        File.WriteAllText(path, "# Made by `fastus train`. Columns: answer, weight, sign.\n" + string.Concat(rows));
    }
}
