using System.Globalization;
using System.Text;
using FastusStream.Engine.Compiler;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Places;

/// <summary>A geocoder's file of weights: the line <c>format 1</c>, and then a feature's name and its weight on each line.</summary>
internal static class PlaceWeights
{
    private const string FormatLine = "format 1";

    private static readonly string[] Names = [.. Enum.GetNames<PlaceFeature>().Select(Hyphenate)];

    /// <summary>
    /// The weights of a geocoder that has not been trained: the largest namesake wins, and the other names' countries
    /// count.
    /// </summary>
    public static float[] Untrained()
    {
        var weights = new float[Names.Length];
        weights[(int)PlaceFeature.TownSize] = 1;
        weights[(int)PlaceFeature.AreaSize] = 1;
        weights[(int)PlaceFeature.Country] = 2;
        weights[(int)PlaceFeature.CountryMentioned] = 3;
        weights[(int)PlaceFeature.OnlyOtherCountries] = -3;
        weights[(int)PlaceFeature.RegionMentioned] = 3;
        weights[(int)PlaceFeature.None] = 1;
        return weights;
    }

    /// <summary>A feature that the text lacks weighs nothing. With no text, the weights are <see cref="Untrained"/>.</summary>
    public static float[] Read(string? text, string file)
    {
        if (text is null)
            return Untrained();
        var row = new Row(text, file, columns: 2);
        if (!row.MoveNext() || row[0] is not FormatLine)
            throw new Position(file, 1, 1).Error($"Expected the line '{FormatLine}'. Delete the file, and run 'fastus train-places'.");

        var weights = new float[Names.Length];
        while (row.MoveNext())
        {
            var feature = Array.IndexOf(Names, row[0].ToString());
            if (feature < 0)
                throw row.At(0).Unknown("feature of a place", row[0].ToString(), Names);
            weights[feature] = (float)row.Number(1, ifEmpty: double.NaN);
            if (row.Width != 2 || !float.IsFinite(weights[feature]))
                throw row.At(0).Error("Expected a feature and its weight, with a tab between them.");
        }
        return weights;
    }

    public static string Write(float[] weights)
    {
        var text = new StringBuilder($"# Made by `fastus train-places`. NOTICE credits the texts.\n{FormatLine}\n");
        for (var i = 0; i < weights.Length; i++)
            text.Append(CultureInfo.InvariantCulture, $"{Names[i]}\t{Math.Round(weights[i], 2) + 0.0:F2}\n");
        return text.ToString();
    }

    /// <summary>"TownSize" becomes "town-size".</summary>
    public static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        foreach (var letter in name)
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return text.ToString();
    }
}
