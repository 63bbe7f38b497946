using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Cli.Shell;

/// <summary>Reports the records that failed, and remembers for the exit status that some did.</summary>
internal sealed class InputProblems
{
    public int ExitStatus { get; private set; } = ExitCode.Success;

    public void Report(Place place, string reason)
    {
        ExitStatus = ExitCode.SomeFailed;
        Messages.Error($"{place}: {reason}");
    }

    /// <summary>Works on each article. One that is past a limit is reported, and the rest go on.</summary>
    public void ForEach(IEnumerable<InputRecord> records, Action<Article> work)
    {
        foreach (var (place, article) in Articles(records))
        {
            try
            {
                work(article);
            }
            catch (LimitException refusal)
            {
                Report(place, $"article {article.Id} was refused: {refusal.Message}");
            }
        }
    }

    /// <summary>The records that are articles. The others are reported as they are met.</summary>
    public IEnumerable<(Place Place, Article Article)> Articles(IEnumerable<InputRecord> records)
    {
        foreach (var (place, article, error) in records)
        {
            if (article is not null)
                yield return (place, article);
            else
                Report(place, error!);
        }
    }
}
