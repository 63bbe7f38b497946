using System.Buffers;
using System.Text;
using FastusStream.Engine.Places.Index;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Packs;

/// <summary>The rule files and word lists of one pack, from a folder, from texts or from inside this assembly.</summary>
internal sealed class PackFiles
{
    public const string Manifest = "pack.rules";
    private const string ResourcePrefix = "packs/";

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private PackFiles(string name, string? folder, IEnumerable<Source> files)
    {
        (Name, Folder) = (name, folder);
        foreach (var file in files.Where(file => !Path.GetFileName(file.Path).StartsWith('.')))
        {
            if (Path.GetExtension(file.Path) is ".rules" or ".tsv")
                Texts[file.Path] = Read(file.Path, file.Open);
            else if (IndexFiles.IsIndex(file.Path))
                OpenIndex(file);
        }
    }

    public static IEnumerable<string> BuiltInNames => Resources().Select(resource => resource.Path.Split('/')[0]).Distinct();

    public string Name { get; }

    /// <summary>Null for a pack that is built in or came as texts.</summary>
    public string? Folder { get; }

    public bool IsBuiltIn { get; private init; }

    /// <summary>By path within the pack, with forward slashes.</summary>
    public SortedDictionary<string, string> Texts { get; } = new(StringComparer.Ordinal);

    /// <summary>The indexes of its gazetteers, likewise.</summary>
    public SortedDictionary<string, PlaceIndex> Indexes { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// Why a file could not be opened as an index. Other programs use the extension, so it matters only if a rule names
    /// it.
    /// </summary>
    public Dictionary<string, string> IndexFaults { get; } = [];

    /// <summary>A name with no slash in it is a built-in pack if there is one. Anything else is a folder.</summary>
    public static PackFiles Open(string nameOrFolder)
    {
        // A user's folder was meant by this name before there was a built-in pack of it.
        if (OlderPacks.LaterBuiltIns.Contains(nameOrFolder) && InFolder(nameOrFolder) is { } own)
            return own;
        if (BuiltIn(nameOrFolder) is { } builtIn)
            return builtIn;
        if (!Directory.Exists(nameOrFolder))
            throw new PackException(Suggestion.ForUnknown("pack", nameOrFolder, BuiltInNames) + " A pack of your own is given by its folder.");
        return InFolder(nameOrFolder) ?? throw new PackException($"{nameOrFolder} is not a pack: it has no {Manifest}. Create that file, with the line 'format {Pack.Format}'.");
    }

    public static PackFiles? BuiltIn(string name, string? calledAs = null)
    {
        if (!BuiltInNames.Contains(name))
            return null;
        var files =
            from resource in Resources()
            where resource.Path.StartsWith(name + "/", StringComparison.Ordinal)
            select new Source(
                resource.Path[(name.Length + 1)..],
                () => typeof(PackFiles).Assembly.GetManifestResourceStream(resource.Name)!,
                () => IndexFiles.OfResource(resource.Name));
        return new PackFiles(calledAs ?? name, null, files) { IsBuiltIn = true };
    }

    public static PackFiles? InFolder(string folder)
    {
        if (!File.Exists(Path.Combine(folder, Manifest)))
            return null;
        var files =
            from file in Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
            let path = Path.GetRelativePath(folder, file).Replace('\\', '/')
            select new Source(path, () => File.OpenRead(file), () => IndexFiles.OfFile(file));
        return new PackFiles(Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))), folder, files);
    }

    /// <summary>The pack of this name among texts by <c>pack/path</c>, if they hold its manifest.</summary>
    public static PackFiles? Among(string name, IReadOnlyDictionary<string, string> texts)
    {
        if (!texts.ContainsKey($"{name}/{Manifest}"))
            return null;
        var files =
            from file in texts
            where file.Key.StartsWith(name + "/", StringComparison.Ordinal)
            let path = file.Key[(name.Length + 1)..]
            select new Source(path, () => new MemoryStream(Encoding.UTF8.GetBytes(file.Value)), () => IndexFiles.OfText(file.Value));
        return new PackFiles(name, null, files);
    }

    /// <summary>Every file as a text, by its path, in the form that <see cref="Among"/> reads.</summary>
    public IEnumerable<KeyValuePair<string, string>> AsTexts() =>
        Texts.Concat(Indexes.Select(file => KeyValuePair.Create(file.Key, IndexFiles.ToText(file.Value))));

    /// <summary>A file's name as errors give it.</summary>
    public string Show(string path) => Path.Join(Folder ?? Name, path);

    private static IEnumerable<(string Name, string Path)> Resources() => typeof(PackFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)).Select(name => (name, name[ResourcePrefix.Length..].Replace('\\', '/')));

    /// <summary>A reader knows byte-order marks, but copies the text twice, so it gets only a file that may have one.</summary>
    private static string Decode(byte[] bytes, int length)
    {
        if (length == 0 || bytes[0] is > 0 and < 0x80)
            return StrictUtf8.GetString(bytes, 0, length);
        using var reader = new StreamReader(new MemoryStream(bytes, 0, length), StrictUtf8, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    private void OpenIndex(Source file)
    {
        try
        {
            Indexes[file.Path] = file.OpenIndex();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            IndexFaults[file.Path] = $"{Show(file.Path)}: {error.Message}";
        }
    }

    private string Read(string path, Func<Stream> open)
    {
        try
        {
            using var stream = open();
            var bytes = ArrayPool<byte>.Shared.Rent(checked((int)stream.Length));
            var text = Decode(bytes, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
            ArrayPool<byte>.Shared.Return(bytes);
            return text.Replace("\r\n", "\n");
        }
        catch (DecoderFallbackException)
        {
            throw new PackException($"{Show(path)}: This file is not UTF-8. Save it again as UTF-8.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or OverflowException)
        {
            throw new PackException($"{Show(path)}: {error.Message}");
        }
    }

    /// <summary>A file, and how to open it as a text or as an index.</summary>
    private sealed record Source(string Path, Func<Stream> Open, Func<PlaceIndex> OpenIndex);
}
