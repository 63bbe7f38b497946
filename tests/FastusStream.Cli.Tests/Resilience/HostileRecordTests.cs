using System.Text;
using System.Text.Json.Nodes;
using Confluent.Kafka;

namespace FastusStream.Cli.Tests.Resilience;

/// <summary>Records that are small on the wire and huge in memory, for real workers with a small heap.</summary>
public sealed class HostileRecordTests : IDisposable
{
    private const int BombBytes = 195_000_000;
    private const string Roomy = "message.max.bytes=900000000 batch.size=900000000 queue.buffering.max.kbytes=2000000";

    private readonly TestKafka kafka = new(embedded: true);

    [UnixFact]
    public async Task A_batch_that_cannot_be_unpacked_is_passed_over_with_a_dead_letter_that_names_its_offsets()
    {
        await kafka.SendAsync("before");
        var neighbours = Enumerable.Range(0, 20).Select(number => TestKafka.Record($"{number}", "news"));
        await kafka.SendWithAsync($"{Roomy} compression.type=zstd", [.. neighbours, Bomb()]);
        await kafka.SendWithAsync($"{Roomy} compression.type=zstd", Bomb());
        await kafka.SendAsync("after");
        using var worker = WorkerWithHeap(384);
        await kafka.CaughtUpAsync();

        Assert.Equal(["before", "after"], await ResultKeysAsync());
        var letters = await kafka.ReadAsync(kafka.Topics.DeadLetters);
        Assert.Equal(
            [("1", "21", "true"), ("22", null, "true")],
            letters.Select(letter => (letter.Header("source-offset"), letter.Header("source-last-offset"), letter.Header("truncated"))));
        Assert.StartsWith("the batch at offsets 1 to 21 ", letters[0].Header("error-reason"));
        await worker.IsReadyAsync();
    }

    [UnixFact]
    public async Task A_value_key_or_header_past_the_limit_never_fills_the_heap()
    {
        var huge = Bomb().Value;
        Message<byte[]?, byte[]?>[] hostile =
        [
            new() { Key = "value"u8.ToArray(), Value = huge },
            new() { Key = "value"u8.ToArray(), Value = huge },
            new() { Key = huge, Value = "news"u8.ToArray() },
            new() { Value = "news"u8.ToArray(), Headers = [new Header("note", huge)] },
        ];
        foreach (var record in hostile)
            await kafka.SendWithAsync($"{Roomy} compression.type=gzip", record);
        await kafka.SendAsync("after");
        using var worker = WorkerWithHeap(192);
        await kafka.CaughtUpAsync();

        Assert.Equal(["after"], await ResultKeysAsync());
        var letters = await kafka.ReadAsync(kafka.Topics.DeadLetters);
        Assert.Equal(["0", "1", "2", "3"], letters.Select(letter => letter.Header("source-offset")));
        Assert.Equal($"the record has {BombBytes + 5} bytes, and the limit is {16 << 20}", letters[0].Header("error-reason"));
        Assert.Equal(("value", "true"), (letters[0].Key(), letters[0].Header("truncated")));
        Assert.Equal(0, await worker.Process.StopAsync());
    }

    [UnixFact]
    public async Task The_live_view_and_a_replay_read_past_such_a_batch_too()
    {
        await kafka.SendAsync("Gunmen kidnapped a priest.");
        await kafka.SendWithAsync($"{Roomy} compression.type=zstd", TestKafka.Record("key", "news"), Bomb());
        await kafka.SendAsync("Gunmen kidnapped a nurse.");
        using var worker = WorkerWithHeap(384);
        await kafka.CaughtUpAsync();

        await Eventually.HoldsAsync(async () => (await EventsAsync(worker)).Count == 2, "both events in the live view");
        var replay = await ChildProcess.RunAsync(["replay", .. kafka.Options[..6], "--from-offset", "2"]);

        Assert.Contains("The replay is complete. In this process, articles: 2. Templates: 1. Dead letters: 1.", replay.Errors);
    }

    [UnixFact]
    public async Task Large_articles_that_fit_the_heap_one_at_a_time_cost_nobody_a_result()
    {
        using var wide = new TestKafka(partitions: 4, embedded: true);
        var random = new Random(1992);
        var names = Enumerable.Range(0, 900 * 60).Select(_ => $"Z{random.GetString("aeikmnor", 5)} Q{random.GetString("aeikmnor", 5)}");
        var large = string.Join(' ', names.Chunk(60).Select(sixty => $"Gunmen killed {string.Join(", ", sixty)} and a nurse."));
        var texts = Enumerable.Range(0, 200).Select(number => number % 50 == 0 ? large : "Gunmen kidnapped a priest.");
        await wide.SendWithAsync("message.max.bytes=4000000", texts.Select((text, number) => TestKafka.Record($"{number}", text)));

        using var worker = new WorkerProcess([.. wide.WorkerOptions, "--workers", "4", "--kafka", "message.max.bytes=50000000"], Heap(384));
        await wide.CaughtUpAsync(Eventually.Patience * 2.5);

        Assert.Equal((200, 0), (await wide.CountAsync(wide.Topics.Output), await wide.CountAsync(wide.Topics.DeadLetters)));
    }

    public void Dispose() => kafka.Dispose();

    private static Message<byte[]?, byte[]?> Bomb()
    {
        var bytes = new byte[BombBytes];
        Array.Fill(bytes, (byte)'a');
        return new() { Value = bytes };
    }

    private static async Task<JsonArray> EventsAsync(WorkerProcess worker)
    {
        var answer = await worker.GetAsync("/v1/events");
        return JsonNode.Parse(Encoding.UTF8.GetString(await answer.Content.ReadAsByteArrayAsync()))["events"].AsArray();
    }

    private static Dictionary<string, string> Heap(int mebibytes) => new() { ["DOTNET_GCHeapHardLimit"] = $"{(long)mebibytes << 20:X}" };

    private WorkerProcess WorkerWithHeap(int mebibytes) => new(kafka.WorkerOptions, Heap(mebibytes));

    private async Task<IEnumerable<string>> ResultKeysAsync() => (await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Key);
}
