using System.Security.Cryptography;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Tests;

/// <summary>What reached the output topics, against what was sent.</summary>
internal sealed record Tally(int Sent, int Missing, int DeadLetters, int Duplicates, int DifferingDuplicates);

/// <summary>How a replay ended, and how many of the articles that it was to do have no answer.</summary>
internal sealed record ReplayTally(int ExitCode, int Missing);

/// <summary>
/// Three real workers in a cluster, to which things happen. A share of the articles is sent just before each
/// event, so that it strikes while there is work in flight. One article in 500 is unreadable.
/// </summary>
internal sealed class Chaos(IReadOnlyList<string> texts, int articles, int partitions, string protocol) : IDisposable
{
    public const int PoisonEvery = 500;

    /// <summary>Longer than a session, so that the group gives a frozen worker's partitions away.</summary>
    private static readonly TimeSpan Freeze = TimeSpan.FromSeconds(13);

    private readonly TestKafka kafka = new(partitions, embedded: true);
    private readonly List<WorkerProcess> workers = [];
    private int sent;

    /// <summary>The workers that are running, of those that were neither killed nor stopped: three, if none has died.</summary>
    public int Survivors => workers.Count(worker => worker.Process.IsAlive);

    private string[] ClientOptions => protocol == "classic"
        ? ["--kafka", "group.protocol=classic", "--kafka", "session.timeout.ms=6000", "--kafka", "heartbeat.interval.ms=500"]
        : ["--kafka", $"group.protocol={protocol}"];

    /// <summary>Workers are killed, frozen, stopped and added, and the broker goes down and comes back so many times.</summary>
    public Task<Tally> RunFaultsAsync(int outages, TimeSpan length) => RunAsync(
    [
        () => workers[1].Process.SignalAsync("KILL"),
        AddAsync,
        async () =>
        {
            await workers[2].Process.SignalAsync("STOP");
            await Task.Delay(Freeze);
            await workers[2].Process.SignalAsync("CONT");
        },
        () => workers[3].Process.StopAsync(),
        AddAsync,
        .. Enumerable.Repeat(() => kafka.OutageAsync(length), outages),
    ]);

    /// <summary>After a run, replays all its articles beside the workers, with one more outage once that has begun.</summary>
    public async Task<ReplayTally> ReplayAcrossOutageAsync(TimeSpan length)
    {
        var (results, letters) = (kafka.CreateTopic("replayed", partitions), kafka.CreateTopic("replayed-dead", 1));
        string[] topics = ["--output-topic", results, "--dead-letter-topic", letters];
        using var replay = ChildProcess.Fastus(["replay", .. kafka.Options[..6], .. topics, .. ClientOptions]);
        await Eventually.HoldsAsync(async () => await kafka.CountAsync(results) > 0, "the replay to be busy");
        await kafka.OutageAsync(length);
        await Eventually.HoldsAsync(() => Task.FromResult(!replay.IsAlive), "the replay to end", Eventually.Patience * 9);
        var exitCode = await replay.ExitAsync();

        var answered = (await kafka.ReadAsync(results)).Concat(await kafka.ReadAsync(letters)).DistinctBy(RecordText.Key).Count();
        return new ReplayTally(exitCode, Missing: sent - answered);
    }

    /// <summary>Waits until every running worker is ready, holds partitions, and knows that it has no lag in them.</summary>
    public async Task RecoversAsync()
    {
        foreach (var worker in workers.Where(worker => worker.Process.IsAlive))
        {
            await worker.HasNoLagAsync();
            await worker.IsReadyAsync();
        }
    }

    /// <summary>Workers only join and stop.</summary>
    public Task<Tally> RunCleanAsync() => RunAsync(() => workers[1].Process.StopAsync(), AddAsync, () => workers[2].Process.StopAsync(), AddAsync);

    public void Dispose()
    {
        workers.ForEach(worker => worker.Dispose());
        kafka.Dispose();
    }

    private async Task<Tally> RunAsync(params Func<Task>[] events)
    {
        for (var i = 0; i < 3; i++)
            await StartAsync();
        await Task.WhenAll(workers.Select(worker => worker.ReachesAsync("fastus_partitions", 1, Eventually.Patience * 2)));
        foreach (var (index, happen) in events.Index())
        {
            var (before, count) = (await kafka.CountAsync(kafka.Topics.Output), (articles * (index + 1) / events.Length) - sent);
            await kafka.SendAsync(Enumerable.Range(sent, count).Select(number => TestKafka.Record($"{number}", number % PoisonEvery == 0 ? "{poison" : texts[number % texts.Count])));
            sent += count;
            await Eventually.HoldsAsync(async () => await kafka.CountAsync(kafka.Topics.Output) > before, "the workers to be busy");
            await happen();
        }

        await kafka.CaughtUpAsync(Eventually.Patience * 3);
        var letters = await kafka.ReadAsync(kafka.Topics.DeadLetters);
        var answers = (await kafka.ReadAsync(kafka.Topics.Output)).Concat(letters).ToLookup(RecordText.Key, Fingerprint);
        return new Tally(
            sent,
            Missing: Enumerable.Range(0, sent).Count(number => !answers.Contains($"{number}")),
            DeadLetters: letters.DistinctBy(RecordText.Key).Count(),
            Duplicates: answers.Sum(copies => copies.Count() - 1),
            DifferingDuplicates: answers.Count(copies => copies.Distinct().Count() > 1));
    }

    /// <summary>Covers a record's key, value and headers.</summary>
    public static string Fingerprint(ConsumeResult<byte[]?, byte[]?> record) =>
        $"{record.Key()} {Convert.ToHexString(SHA256.HashData(record.Message.Value))} {string.Join(' ', record.Message.Headers.Select(header => $"{header.Key}={record.Message.Headers.Text(header.Key)}"))}";

    private async Task AddAsync()
    {
        await StartAsync();
        await workers[^1].ReachesAsync("fastus_partitions", 1, Eventually.Patience * 2);
    }

    private async Task StartAsync()
    {
        string[] seed = workers.Count == 0 ? [] : ["--seed-node", await workers[0].ClusterAddressAsync()];
        workers.Add(new WorkerProcess(kafka, ["--workers", "1", "--cluster-port", "0", .. ClientOptions, .. seed]));
    }
}
