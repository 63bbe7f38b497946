using FastusStream.Formats.Input;
using FastusStream.Streaming.Cascade;

namespace FastusStream.Streaming;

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
