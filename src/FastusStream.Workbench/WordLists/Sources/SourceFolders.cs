namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>Where the source packages are installed. The defaults are where Debian and npm put them.</summary>
internal sealed record SourceFolders
{
    public string WordNet { get; init; } = "/usr/share/wordnet";

    public string Scowl { get; init; } = "/usr/share/dict/scowl";

    public string Cldr { get; init; } = "/usr/share/unicode/cldr/common";

    public string NodeModules { get; init; } = "node_modules";

    /// <summary>The path of a source's file or folder.</summary>
    /// <exception cref="WordListException">It is not there.</exception>
    public static string Require(string folder, string relativePath, string installCommand)
    {
        var path = Path.Combine(folder, relativePath);
        return Path.Exists(path)
            ? path
            : throw new WordListException($"{path} is missing. Run `{installCommand}`, or name the folder that holds the package.");
    }
}
