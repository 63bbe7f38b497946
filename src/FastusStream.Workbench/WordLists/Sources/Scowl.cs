namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>SCOWL's spelling lists. A word's level runs from 10, for the commonest, to 95.</summary>
internal sealed class Scowl
{
    private readonly Dictionary<string, int> levels = [];

    /// <summary>Reads the named lists, which are file names less their level.</summary>
    public Scowl(string folder, IEnumerable<string> lists)
    {
        foreach (var path in lists.SelectMany(list => Directory.EnumerateFiles(SourceFolders.Require(folder, "", "apt-get install scowl"), $"{list}.*")))
        {
            if (!int.TryParse(Path.GetExtension(path).AsSpan(1), out var level))
                continue;
            foreach (var word in File.ReadLines(path))
                levels[word] = Math.Min(level, Level(word));
        }
    }

    /// <summary>Capitals matter. An unlisted word is rarer than any level.</summary>
    public int Level(string word) => levels.GetValueOrDefault(word, int.MaxValue);
}
