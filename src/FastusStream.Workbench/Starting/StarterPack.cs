using FastusStream.Engine.Packs;

namespace FastusStream.Workbench.Starting;

/// <summary>Writes a small working pack for an author to start from.</summary>
internal static class StarterPack
{
    private const string Prefix = "starter/";

    /// <summary>Returns the paths of the new files.</summary>
    /// <exception cref="PackException">The folder holds something, or its name cannot be a pack's.</exception>
    public static List<string> Create(string folder)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        if (name.Length == 0 || !char.IsLetter(name[0]) || !name.All(character => char.IsLetterOrDigit(character) || character == '-'))
            throw new PackException($"A pack is named for its folder, and '{name}' cannot be a name. Begin with a letter, and go on with letters, digits and hyphens.");
        if (PackFiles.BuiltInNames.Contains(name))
            throw new PackException($"There is a built-in pack '{name}'. Choose another name, and build on that pack with 'import {name}'.");
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
            throw new PackException($"{folder} already exists, and was left as it is. Choose another name.");

        Directory.CreateDirectory(folder);
        var (assembly, written) = (typeof(StarterPack).Assembly, new List<string>());
        foreach (var resource in assembly.GetManifestResourceNames().Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal))
        {
            written.Add(Path.Join(folder, resource[Prefix.Length..]));
            using var source = assembly.GetManifestResourceStream(resource)!;
            using var file = new FileStream(written[^1], FileMode.CreateNew);
            source.CopyTo(file);
        }
        return written;
    }
}
