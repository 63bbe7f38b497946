using System.Text.Json;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Places;

/// <summary>A town's name in an article's text, in code points, and where the town is.</summary>
internal readonly record struct LabelledTown(int Start, int End, double Latitude, double Longitude);

/// <summary>Reads a key of towns: a line <c>{"id": ..., "towns": [[start, end, latitude, longitude], ...]}</c> for each article.</summary>
internal static class PlaceKeyFile
{
    /// <exception cref="KeyException">A line is of another form.</exception>
    public static Dictionary<string, LabelledTown[]> Read(IEnumerable<string> paths)
    {
        var towns = new Dictionary<string, LabelledTown[]>();
        foreach (var path in paths)
        {
            foreach (var (index, line) in File.ReadLines(path).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
            {
                if (Parse(line) is not { Id: { } id, Towns: { } rows } || !Array.TrueForAll(rows, row => row is { Length: 4 }))
                    throw new KeyException($"{path}:{index + 1}: expected an \"id\", and \"towns\" as [start, end, latitude, longitude].");
                towns[id] = Array.ConvertAll(rows, row => new LabelledTown((int)row[0], (int)row[1], row[2], row[3]));
            }
        }
        return towns;
    }

    private static Line? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<Line>(line, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Line(string? Id, double[][]? Towns);
}
