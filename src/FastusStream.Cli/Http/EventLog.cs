using System.Text.Json;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;

namespace FastusStream.Cli.Http;

/// <summary>The latest results that hold an event, each with the sentences of its evidence. Any thread may add or read.</summary>
internal sealed class EventLog
{
    public const int Capacity = 200;

    /// <summary>Usual news never comes near it.</summary>
    private const int MostBytes = 8 << 20;

    private readonly Queue<(long Number, byte[] Json)> events = [];
    private int bytes;

    /// <summary>It starts at the time, so that a page which outlives a server finds the next one's numbers higher.</summary>
    private long last = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() * 1000;

    public void Add(Result result, Extractor extractor)
    {
        if (result.Templates.Count == 0)
            return;
        var entry = JsonOutput.ToBytes(result, (json, _) =>
        {
            json.WriteStartObject();
            json.WritePropertyName("result"u8);
            ResultJson.Write(json, result);
            EvidenceSentences.Write(json, result, extractor);
            json.WriteEndObject();
        });
        lock (events)
        {
            events.Enqueue((++last, entry));
            for (bytes += entry.Length; events.Count > Capacity || (bytes > MostBytes && events.Count > 1);)
                bytes -= events.Dequeue().Json.Length;
        }
    }

    /// <summary>Writes the properties <c>events</c>, oldest first, and <c>last</c>, which the next call can pass as <paramref name="after"/>.</summary>
    public void Write(Utf8JsonWriter json, long after)
    {
        lock (events)
        {
            json.WriteNumber("last"u8, last);
            json.WriteStartArray("events"u8);
            foreach (var (_, entry) in events.Where(each => each.Number > after))
                json.WriteRawValue(entry, skipInputValidation: true);
            json.WriteEndArray();
        }
    }
}
