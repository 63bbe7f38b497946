using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Keys;

/// <summary>Reads keys of incidents. Lines with one id add up, so one file may give the passages for the incidents of another.</summary>
internal static class IncidentKeyReader
{
    private const int Version = 1;

    private static readonly string[] Forms = ["incidents", "totals", "kinds"];
    private static readonly string[] NotTolls = ["key", "kind", "date", "place", "country", "region", "actor", "optional", "told"];

    /// <summary>Whether the first of these files is such a key.</summary>
    public static bool Recognizes(IEnumerable<string> paths)
    {
        var file = KeyFiles.Expand(paths).FirstOrDefault();
        var line = File.Exists(file) ? File.ReadLines(file).FirstOrDefault(line => !string.IsNullOrWhiteSpace(line)) : null;
        try
        {
            return line is not null && JsonElement.Parse(line) is { ValueKind: JsonValueKind.Object } record
                && Array.Exists(Forms, form => record.TryGetProperty(form, out _));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <exception cref="KeyException">A file is missing, or a line is wrong.</exception>
    public static Dictionary<string, IncidentKey> Read(IEnumerable<string> paths)
    {
        var keys = new Dictionary<string, IncidentKey>();
        foreach (var file in KeyFiles.Expand(paths))
        {
            if (!File.Exists(file))
                throw new KeyException($"{file}: there is no such key file or folder.");
            foreach (var (index, line) in File.ReadLines(file).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
            {
                try
                {
                    ReadLine(JsonElement.Parse(line), keys);
                }
                catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
                {
                    throw new KeyException($"{file}:{index + 1}: {error.Message}");
                }
            }
        }

        return keys;
    }

    private static void ReadLine(JsonElement record, Dictionary<string, IncidentKey> keys)
    {
        if (Part(record, "version") is { } version && $"{version}" != $"{Version}")
            throw new JsonException($"this key has the version {version}, and only {Version} is known. Use a newer fastus.");
        var id = $"{Part(record, "id") ?? throw new JsonException("the line has no \"id\".")}";
        if (!Array.Exists(Forms, form => Part(record, form) is not null))
            throw new JsonException(
                "the line has none of \"incidents\", \"totals\" and \"kinds\". Keys of templates cannot be mixed with these.");

        keys.TryAdd(id, new IncidentKey());
        var key = keys[id];
        if (Part(record, "totals") is { } totals)
            key.Totals = totals.EnumerateObject().ToDictionary(toll => toll.Name, toll => Count(toll.Value, toll.Name));
        if (Part(record, "kinds") is not null)
            key.Kinds = Texts(record, "kinds");
        if (Part(record, "incidents") is not null)
            AddIncidents(record, key.Incidents ??= []);
        key.HasPassages |= Part(record, "past") is not null || Items(record, "incidents").Any(each => Part(each, "told") is not null);
        key.Past.AddRange(Items(record, "past").Select(ReadPassage));
        key.Tallies.AddRange(Items(record, "tally").Select(ReadPassage));
    }

    private static void AddIncidents(JsonElement record, List<KeyIncident> incidents)
    {
        var earlier = incidents.ToList();
        foreach (var element in Items(record, "incidents"))
        {
            var name = $"{Part(element, "key") ?? throw new JsonException("an incident has no \"key\".")}";
            var incident = ReadIncident(element, name);
            incident.Told.AddRange(Items(element, "told").Select(ReadPassage));
            var known = earlier.Find(other => other.Name == name);
            if (known is not null && incident.IsBare)
            {
                known.Told.AddRange(incident.Told);
                continue;
            }

            incident.Told.AddRange(known?.Told ?? []);
            incidents.Remove(known!);
            incidents.Add(incident);
        }
    }

    private static KeyIncident ReadIncident(JsonElement element, string name) => new(name)
    {
        IsOptional = Part(element, "optional")?.GetBoolean() == true,
        IsBare = element.EnumerateObject().All(field => field.Name is "key" or "optional" or "told"),
        Kinds = Texts(element, "kind"),
        Dates = Texts(element, "date"),
        Places = Texts(element, "place"),
        Country = Part(element, "country")?.GetString(),
        Region = Part(element, "region")?.GetString(),
        Actors = Texts(element, "actor"),
        Tolls = element.EnumerateObject()
            .Where(field => !NotTolls.Contains(field.Name) && Items(element, field.Name).Length > 0)
            .ToDictionary(field => field.Name, field => Items(element, field.Name).Select(count => Count(count, field.Name)).ToArray()),
    };

    private static double Count(JsonElement count, string toll) => count.ValueKind == JsonValueKind.Number
        ? count.GetDouble()
        : throw new JsonException($"\"{toll}\" is read as a toll, and must hold numbers.");

    private static Passage ReadPassage(JsonElement passage)
    {
        if (passage.ValueKind == JsonValueKind.String && passage.GetString() == "title")
            return new Passage(Zone.Title, 0, 0);
        return passage.ValueKind == JsonValueKind.Array && passage.GetArrayLength() == 2
            ? new Passage(Zone.Text, passage[0].GetInt32(), passage[1].GetInt32())
            : throw new JsonException("a passage is \"title\", or two offsets as in [17, 132].");
    }

    private static JsonElement? Part(JsonElement whole, string name) => JsonKeyReader.Part(whole, name);

    private static JsonElement[] Items(JsonElement whole, string name) => JsonKeyReader.Items(Part(whole, name));

    private static string[] Texts(JsonElement whole, string name) => [.. JsonKeyReader.Texts(Part(whole, name))];
}
