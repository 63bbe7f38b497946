using FastusStream.Formats.Input;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Publishing;

/// <summary>
/// Publishes each file that arrives in a folder, once it is whole, and again if it changes. It looks at the
/// folder rather than listening to it, since network shares send no events. It never moves or deletes a file.
/// </summary>
internal sealed partial class FolderWatcher(string folder, TimeSpan settle, ReadSettings reading, SourceMemory memory, PublishBatch publish, ILogger log)
{
    /// <summary>A folder's memory is split over so many records, so that one new file rewrites little.</summary>
    private const int Shards = 64;

    /// <summary>A file with a mistake may be one that is not whole yet, so it must rest this many times longer.</summary>
    private const int PatienceWithMistakes = 10;

    private const int BatchSize = 500, ForgottenAfter = 16;

    private static readonly string[] TemporaryEndings = [".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", "~"];

    private readonly Trouble trouble = new(log, $"The folder {folder} is being watched again.");

    // Files not yet published: their size and time, and since when they have had them.
    private Dictionary<string, (string Version, long Since, bool HasMistake)> waiting = [];

    /// <summary>Watches some folders, and returns when it has been stopped.</summary>
    public static async Task RunAsync(
        IEnumerable<string> folders, TimeSpan settle, ReadSettings reading, Publisher publisher, KafkaClients clients, string topic, ILogger log, CancellationToken stop)
    {
        try
        {
            using var memory = await SourceMemory.OpenAsync(clients, SourceMemory.TopicFor(topic), log, waiting: null, stop);
            using var batches = new BatchPublisher(publisher);
            reading = reading with { Warn = (place, warning) => LogRecord(log, place, warning) };
            await Task.WhenAll(folders.Select(folder => Task.Run(() => new FolderWatcher(folder, settle, reading, memory, batches.PublishAsync, log).WatchAsync(stop), stop)));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // A file that was cut off was not remembered, and is sent again by the next run.
        }
    }

    private async Task WatchAsync(CancellationToken stop)
    {
        LogWatching(log, folder);
        using var timer = new PeriodicTimer(TimeSpan.FromTicks(Math.Min(settle.Ticks / 2, TimeSpan.TicksPerSecond)));
        do
        {
            try
            {
                await ScanAsync(TimeProvider.System, stop);
                trouble.Clear();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException or Confluent.Kafka.KafkaException)
            {
                await Task.Delay(trouble.Raise("", $"Watching the folder {folder} failed, and will be tried again: {failure.Message}"), stop);
            }
        }
        while (await timer.WaitForNextTickAsync(stop));
    }

    public async Task ScanAsync(TimeProvider clock, CancellationToken stop)
    {
        var files = Files().ToList();
        waiting = files.Where(file => waiting.ContainsKey(file.Name)).ToDictionary(file => file.Name, file => waiting[file.Name]);
        var shards = files.GroupBy(file => Source(file.Name))
            .ToDictionary(shard => shard.Key, shard => (Names: shard.Select(file => file.Name).ToList(), Seen: new SeenItems(memory.Recall(shard.Key).Items)));

        // Oldest first, so that a correction follows its story.
        foreach (var (name, version, _) in files.OrderBy(file => file.Written).ThenBy(file => file.Name, StringComparer.Ordinal))
        {
            var seen = shards[Source(name)].Seen;
            if (seen.Has(name, version) || !IsWhole(name, version, clock) || !await PublishAsync(Path.Combine(folder, name), waiting[name].HasMistake, stop))
                continue;
            seen.Add(name, version);
            await memory.KeepAsync(Source(name), new() { Items = seen.Pack() }, stop);
            waiting.Remove(name);
        }

        foreach (var (source, (names, seen)) in shards)
        {
            seen.Trim(names, ForgottenAfter);
            await memory.KeepAsync(source, new() { Items = seen.Pack() }, stop);
        }
    }

    private string Source(string name) => $"{Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))}#{SeenItems.Hash(name) % Shards}";

    private IEnumerable<(string Name, string Version, DateTime Written)> Files() =>
        from file in new DirectoryInfo(folder).EnumerateFiles("*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint })
        where file.Length > 0 && !TemporaryEndings.Any(ending => file.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        select (Path.GetRelativePath(folder, file.FullName), Version(file), file.LastWriteTimeUtc);

    private static string Version(FileInfo file) => file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";

    /// <summary>The wait is by our own clock, since a file's time may be copied from its sender.</summary>
    private bool IsWhole(string name, string version, TimeProvider clock)
    {
        if (!waiting.TryGetValue(name, out var file) || file.Version != version)
            waiting[name] = file = (version, clock.GetTimestamp(), false);
        var (path, rest) = (Path.Combine(folder, name), clock.GetElapsedTime(file.Since));
        if (rest < settle * (file.HasMistake ? PatienceWithMistakes : 1) || Version(new(path)) != version)
            return false;
        try
        {
            if (OpenFiles.HasWriter(path))
                return false;
        }
        catch (UnauthorizedAccessException)
        {
            // Mending its permissions changes neither its size nor its time, so it must stay among the waiting.
            if (!file.HasMistake)
                LogRecord(log, new(path), "permission to read it is denied, so it waits");
            waiting[name] = file with { HasMistake = true };
            return false;
        }

        if (file.HasMistake || new InputFiles([path], reading with { Warn = (_, _) => { } }).Read().All(record => record.Error is null))
            return true;
        waiting[name] = file with { HasMistake = true };
        return false;
    }

    /// <summary>False if an article did not arrive for a reason that may pass, so that the file must be sent again.</summary>
    private async Task<bool> PublishAsync(string path, bool hasMistake, CancellationToken stop)
    {
        var (sent, isDone) = (0, true);
        foreach (var batch in new InputFiles([path], reading).Read().Chunk(BatchSize))
        {
            foreach (var bad in batch.Where(record => record.Error is not null))
                LogRecord(log, bad.Place, bad.Error!);

            // A file that read well a moment ago has met a fault of the disk or the share.
            isDone &= hasMistake || batch.All(record => record.Error is null);
            var good = batch.Where(record => record.Article is not null).ToList();
            foreach (var (record, failure) in good.Zip(await publish([.. good.Select(record => record.Article!)], stop)))
            {
                if (failure is not null)
                    LogRecord(log, record.Place, failure.Reason);
                sent += failure is null ? 1 : 0;
                isDone &= failure is not { MayPass: true };
            }
        }

        var articles = Plural.Of(sent, "article");
        LogPublished(log, articles, path);
        return isDone;
    }

    [LoggerMessage(LogLevel.Information, "Watching {Folder}.")]
    private static partial void LogWatching(ILogger log, string folder);

    [LoggerMessage(LogLevel.Information, "Published {Articles} from {File}.")]
    private static partial void LogPublished(ILogger log, string articles, string file);

    [LoggerMessage(LogLevel.Warning, "{Place}: {Reason}")]
    private static partial void LogRecord(ILogger log, Place place, string reason);
}
