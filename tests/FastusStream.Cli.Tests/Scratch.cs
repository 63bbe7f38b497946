namespace FastusStream.Cli.Tests;

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    public static string SampleNews { get; } = Path.Combine(Repository.Root, "config", "samples", "news.jsonl");

    public string Folder { get; } = Directory.CreateTempSubdirectory("fastus-test-").FullName;

    public string Write(string name, string content)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, content);
        return path;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
