namespace FastusStream.Cli.Tests;

public class ScoreFloorTests
{
    /// <summary>After a gain, <c>tests/accuracy/measure --floors record</c> raises the floors.</summary>
    [UnixFact(corpora: true, program: "python3")]
    public async Task No_score_on_any_corpus_has_fallen_by_more_than_a_point()
    {
        var measure = Path.Combine(Repository.Root, "tests", "accuracy", "measure");
        var tool = string.Join(' ', ChildProcess.Tool.Select(word => $"\"{word}\""));

        var run = await ChildProcess.RunAsync("python3", [measure, "--floors", "check", "--shared", Repository.Shared, "--fastus", tool]);

        Assert.True(run.ExitCode == 0, $"{run.Errors}\n{string.Join('\n', run.Output)}");
        Assert.Contains(run.Output, line => line.StartsWith("held   muc4", StringComparison.Ordinal));
    }
}
