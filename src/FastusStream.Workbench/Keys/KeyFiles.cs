namespace FastusStream.Workbench.Keys;

/// <summary>Reads answer keys from files and folders.</summary>
internal static class KeyFiles
{
    /// <summary>Each article's templates, by its id. An article with no event has an empty list.</summary>
    public static Dictionary<string, List<KeyTemplate>> Read(IEnumerable<string> paths)
    {
        var keys = new Dictionary<string, List<KeyTemplate>>();
        foreach (var file in paths.SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path).Order(StringComparer.Ordinal).ToArray() : [path]))
            Muc4KeyReader.Read(File.ReadLines(file), keys);
        return keys;
    }
}
