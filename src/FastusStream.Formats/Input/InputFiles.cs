using System.Text;

namespace FastusStream.Formats.Input;

/// <summary>The files, folders and standard input that a command was given, read in that order.</summary>
internal sealed class InputFiles(IReadOnlyList<string> paths, Encoding? encoding = null)
{
    public const string StandardInput = "-";

    /// <summary>Whether the next record may be long in coming, so that the ones before it must not wait for it.</summary>
    public bool MayWait => paths.Any(path => path == StandardInput || (File.Exists(path) && new FileInfo(path).Length == 0));

    public IEnumerable<InputRecord> Read() => paths.SelectMany(path => Guarded(path, ReadPath(path)));

    private IEnumerable<InputRecord> ReadPath(string path)
    {
        if (Directory.Exists(path))
        {
            foreach (var record in Entries(path).SelectMany(entry => Guarded(entry, ReadPath(entry))))
                yield return record;
            yield break;
        }

        using var stream = path == StandardInput
            ? Console.OpenStandardInput()
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        foreach (var record in ArticleReader.Read(stream, path == StandardInput ? "(standard input)" : path, encoding))
            yield return record;
    }

    /// <summary>A folder's entries by name, but for hidden ones and links to folders, which could form a loop.</summary>
    private static IEnumerable<string> Entries(string folder) =>
        new DirectoryInfo(folder).EnumerateFileSystemInfos()
            .Where(entry => !entry.Attributes.HasFlag(FileAttributes.Hidden) && entry is not DirectoryInfo { LinkTarget: not null })
            .Select(entry => Path.Combine(folder, entry.Name))
            .Order(StringComparer.Ordinal);

    /// <summary>Turns a failure to read a file into a last, bad record of that file.</summary>
    private static IEnumerable<InputRecord> Guarded(string path, IEnumerable<InputRecord> records)
    {
        using var reader = records.GetEnumerator();
        while (true)
        {
            InputRecord record;
            try
            {
                if (!reader.MoveNext())
                    yield break;
                record = reader.Current;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                record = InputRecord.Bad(new Place(path), failure.Message);
            }

            yield return record;
        }
    }
}
