namespace FastusStream.Cli.Tests;

/// <summary>A test that sends signals, and may need more of the machine. Without that, it is reported as skipped.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute(bool corpora = false, string? program = null)
    {
        if (OperatingSystem.IsWindows())
            Skip = "Needs Unix signals.";
        else if (corpora && !Repository.HasCorpora)
            Skip = new CorpusFactAttribute().Skip;
        else if (program is not null && !Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, program))))
            Skip = $"Needs {program} on the PATH.";
    }
}
