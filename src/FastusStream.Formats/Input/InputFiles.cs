namespace FastusStream.Formats.Input;

/// <summary>The files, folders and standard input that a command was given, read in that order.</summary>
internal sealed class InputFiles(IReadOnlyList<string> paths, ReadSettings? settings = null, IReadProgress? progress = null)
{
    public const string StandardInput = "-";

    private long bytesRead;

    /// <summary>Whether the next record may be long in coming, so that the ones before it must not wait for it.</summary>
    public bool MayWait => paths.Any(path => path == StandardInput || (File.Exists(path) && new FileInfo(path).Length == 0));

    public IEnumerable<InputRecord> Read()
    {
        bytesRead = 0;
        progress?.Start(() => paths.Sum(SizeOf));
        try
        {
            foreach (var record in paths.SelectMany(path => InputRecord.Guarded(path, ReadNamed(path))))
                yield return record;
        }
        finally
        {
            progress?.Finish();
        }
    }

    /// <summary>A folder's entries by name, but for hidden ones and links to folders, which could form a loop.</summary>
    public static IEnumerable<string> Entries(string folder) =>
        new DirectoryInfo(folder).EnumerateFileSystemInfos()
            .Where(entry => !entry.Attributes.HasFlag(FileAttributes.Hidden) && entry is not DirectoryInfo { LinkTarget: not null })
            .Select(entry => Path.Combine(folder, entry.Name))
            .Order(StringComparer.Ordinal);

    private IEnumerable<InputRecord> ReadNamed(string path)
    {
        if (Directory.Exists(path) && !Entries(path).Any())
            settings?.Warn?.Invoke(new Place(path), "the folder is empty");
        foreach (var record in ReadPath(path))
            yield return record;
    }

    private IEnumerable<InputRecord> ReadPath(string path)
    {
        if (Directory.Exists(path))
        {
            foreach (var record in Entries(path).SelectMany(entry => InputRecord.Guarded(entry, ReadPath(entry))))
                yield return record;
            yield break;
        }

        using var stream = path == StandardInput
            ? Console.OpenStandardInput()
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        var before = bytesRead;
        var metered = progress is null ? stream : new MeteredStream(stream, count => progress.Advance(bytesRead = before + count));
        foreach (var record in ArticleReader.Read(metered, path == StandardInput ? "(standard input)" : path, settings))
            yield return record;
    }

    /// <summary>What cannot be measured counts as nothing here, and is reported when it is read.</summary>
    private static long SizeOf(string path)
    {
        try
        {
            return Directory.Exists(path) ? Entries(path).Sum(SizeOf) : new FileInfo(path).Length;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }
}
