namespace FastusStream.Engine.Tests;

/// <summary>Pack folders that last as long as a test.</summary>
internal sealed class TemporaryPacks : IDisposable
{
    /// <summary>The start of a pack that imports nothing, and so compiles at once.</summary>
    public const string Bare = "format 1\nlanguage xx\n";

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("fastus-packs-");

    public string Write(string pack, string text, string file = "pack.rules")
    {
        var folder = _root.CreateSubdirectory(pack).FullName;
        File.WriteAllText(Path.Combine(folder, file), text);
        return folder;
    }

    public Extractor Load(string manifest) => Extractor.Load([Write("mine", manifest)]);

    public void Dispose() => _root.Delete(recursive: true);
}
