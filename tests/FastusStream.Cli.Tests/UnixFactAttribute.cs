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
        else if (program is not null && Find(program) is null)
            Skip = $"Needs {program} on the PATH.";
    }

    public static string? Find(string program) => Environment.GetEnvironmentVariable("PATH")!.Split(':').Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
}
