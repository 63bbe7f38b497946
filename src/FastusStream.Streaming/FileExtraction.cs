using Akka.Actor;
using Akka.Streams;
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
        var reader = new Lane(system); // Reading blocks, and so has a thread of its own.
        return Source.From(records.Select(record => new FileJob(record)).Chunk(batchSize).Select(IReadOnlyList<FileJob> (batch) => batch))
            .WithAttributes(Attributes.CreateAsyncBoundary().And(ActorAttributes.CreateDispatcher(reader.Dispatcher)))
            .Via(Lanes.Create(system, lanes, lane => CascadeFlow.Create<FileJob>(lane, () => stages, clock)))
            .RunForeach(finished, system);
    }
}

/// <summary>A job that knows its file and line.</summary>
internal sealed class FileJob : Job
{
    public FileJob(InputRecord record)
    {
        (Place, Article) = (record.Place, record.Article);
        Failure = record.Error is { } error ? new JobFailure(Stage.Read, error) : null;
    }

    public Place Place { get; }
}
