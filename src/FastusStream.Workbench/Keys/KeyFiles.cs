using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Keys;

/// <summary>Each article's templates, by its id. An article with no event has an empty list. A MUC-4 key has that evaluation's slots.</summary>
internal sealed record Key(Dictionary<string, List<KeyTemplate>> Articles, bool IsMuc4)
{
    public List<KeyTemplate> InPackSlots(string article) => IsMuc4 ? Articles[article].ConvertAll(Muc4KeyReader.InPackSlots) : Articles[article];
}

/// <summary>Reads answer keys from files and folders: JSON Lines or MUC-4's, told apart by content.</summary>
internal static class KeyFiles
{
    /// <summary>The files among some paths, and those in the folders among them.</summary>
    public static IEnumerable<string> Expand(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path).Order(StringComparer.Ordinal).ToArray() : [path]);

    /// <summary>The keys in a pack's own slots. A key that gives offsets needs <paramref name="articles"/>.</summary>
    /// <exception cref="KeyException">A file is missing or is no key.</exception>
    public static Dictionary<string, List<KeyTemplate>> Read(IEnumerable<string> paths, IEnumerable<Article>? articles = null) =>
        ReadAsWritten(paths, articles) is var key ? key.Articles.Keys.ToDictionary(id => id, key.InPackSlots) : [];

    /// <exception cref="KeyException">A file is missing or is no key.</exception>
    public static Key ReadAsWritten(IEnumerable<string> paths, IEnumerable<Article>? articles = null)
    {
        var (keys, kinds) = (new Dictionary<string, List<KeyTemplate>>(), new HashSet<bool>());
        var json = new JsonKeyReader((articles ?? []).ToLookup(article => article.Id));
        foreach (var file in Expand(paths))
        {
            var lines = File.Exists(file) ? File.ReadAllLines(file) : throw new KeyException($"{file}: there is no such key file or folder.");
            var isMuc4 = !lines.Select(line => line.TrimStart()).FirstOrDefault(line => line.Length > 0, "").StartsWith('{');
            if (isMuc4 && !lines.Any(Muc4KeyReader.StartsMessage))
                throw new KeyException($"{file}: this is no answer key. It needs a JSON object on each line, or MUC-4's numbered slots.");
            if (kinds.Add(isMuc4) && kinds.Count > 1)
                throw new KeyException($"{file}: JSON Lines keys and MUC-4 keys cannot be mixed.");
            if (isMuc4)
                Muc4KeyReader.Read(lines, keys);
            else
                json.Read(file, lines, keys);
        }
        return new Key(keys, kinds.Contains(true));
    }
}
