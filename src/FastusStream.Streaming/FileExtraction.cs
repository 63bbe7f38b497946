using System.Threading.Channels;
using Akka.Actor;
using Akka.Streams.Dsl;
using FastusStream.Engine;
using FastusStream.Formats.Input;
using FastusStream.Streaming.Cascade;

namespace FastusStream.Streaming;

/// <summary>The cascade over records that come from files.</summary>
internal static class FileExtraction
{
    /// <summary>
    /// Hands every record's job to <paramref name="finished"/>, in input order, a batch at a time. A batch
    /// size of 1 keeps a record from waiting for the next.
    /// </summary>
    public static Task RunAsync(
        ActorSystem system, IEnumerable<InputRecord> records, int batchSize, IStages stages, int lanes, Action<IReadOnlyList<FileJob>> finished)
    {
        var clock = new StageClock();
        return ChannelSource.FromReader(ReadAhead(records, batchSize))
            .Batch(Math.Max(Lanes.BatchSize / batchSize, 1), batch => batch, (waiting, batch) => [.. waiting, .. batch])
            .Via(Lanes.Create(system, lanes, lane => CascadeFlow.Create<FileJob>(lane, () => stages, clock)))
            .RunForeach(finished, system);
    }

    /// <summary>Reading blocks, so it has a thread of its own. Inside the stream it would hold back what it has read.</summary>
    private static ChannelReader<IReadOnlyList<FileJob>> ReadAhead(IEnumerable<InputRecord> records, int batchSize)
    {
        var batches = Channel.CreateBounded<IReadOnlyList<FileJob>>(Math.Max(2 * Lanes.BatchSize / batchSize, 1));
        _ = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .ContinueWith(read => batches.Writer.Complete(read.Exception?.InnerException), TaskScheduler.Default);
        return batches.Reader;

        void Read()
        {
            foreach (var batch in records.Select(record => new FileJob(record)).Chunk(batchSize))
                batches.Writer.WriteAsync(batch).AsTask().Wait();
        }
    }
}
