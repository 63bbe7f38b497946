using System.Security.Cryptography;
using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Packs;

/// <summary>The packs that a user asked for, with their imports, settings and hashes.</summary>
internal sealed class PackSet
{
    private const int HashBytes = 8;

    // Null while a pack's own imports are being read.
    private readonly Dictionary<string, (string? Folder, Pack? Pack)> _byName = [];

    private readonly IReadOnlyDictionary<string, string>? _texts;

    /// <summary>With <paramref name="texts"/>, which are files by <c>pack/path</c>, a pack is among them or built in, and no folder is read.</summary>
    public PackSet(IReadOnlyList<string> names, IReadOnlyDictionary<string, string> overrides, IReadOnlyDictionary<string, string>? texts = null)
    {
        _texts = texts;
        if (names.Count == 0)
            throw new PackException("No pack was given.");
        Requested = [.. names.Select(name => Load(Open(name), null)).SelectMany(pack => pack.Translations.Select(name => Import(pack.Files, name)).Prepend(pack)).Distinct()];
        Settings = new Settings(Requested, overrides);
        Versions = [.. Requested.Select(pack => new PackVersion(pack.Name, Hash(pack)))];
    }

    public IReadOnlyList<Pack> Requested { get; }

    /// <summary>The requested packs and all that they import, each after its own imports.</summary>
    public IEnumerable<Pack> All => Requested.SelectMany(pack => pack.Closure).Distinct();

    public Settings Settings { get; }

    public IReadOnlyList<PackVersion> Versions { get; }

    /// <summary>The files by <c>pack/path</c>, from which the packs can be compiled again. Built-in ones are left out unless they are named.</summary>
    public Dictionary<string, string> Texts(params IReadOnlyCollection<string> withBuiltIn) => All.Where(pack => !pack.Files.IsBuiltIn || withBuiltIn.Contains(pack.Name))
        .SelectMany(pack => pack.Files.AsTexts().Select(file => ($"{pack.Name}/{file.Key}", file.Value))).ToDictionary();

    private PackFiles Open(string name) => _texts is null ? PackFiles.Open(name)
        : PackFiles.Among(name, _texts) ?? PackFiles.BuiltIn(name) ?? throw new PackException(Suggestion.ForUnknown("pack", name, PackFiles.BuiltInNames));

    private Pack Load(PackFiles files, Position? importedAt)
    {
        var folder = files.Folder is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(files.Folder));
        var name = files.IsBuiltIn && OlderPacks.LaterBuiltIns.Contains(files.Name) ? Pack.StandInName(files.Name) : files.Name;
        if (_byName.TryGetValue(name, out var known))
        {
            var problem = known.Folder != folder ? $"Two packs are named '{files.Name}': {known.Folder ?? "the built-in one"} and {folder ?? "the built-in one"}. Rename one's folder."
                : $"The pack '{files.Name}' imports itself. Remove one import of the circle.";
            return known.Folder == folder && known.Pack is { } loaded ? loaded : throw importedAt?.Error(problem) ?? new PackException(problem);
        }
        _byName[name] = (folder, null);
        var pack = new Pack(files, imported => Import(files, imported));
        _byName[name] = (folder, pack);
        return pack;
    }

    /// <summary>A folder beside the importing pack comes before a built-in pack.</summary>
    private Pack Import(PackFiles importer, Atom name) => Load(
        (importer.Folder is { } folder && name.Text != importer.Name ? PackFiles.InFolder(Path.Join(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))), name.Text)) : null)
            ?? (_texts is null || (importer.IsBuiltIn && OlderPacks.LaterBuiltIns.Contains(name.Text))
                ? null : PackFiles.Among(name.Text, _texts))
            ?? PackFiles.BuiltIn(name.Text)
            ?? throw name.Position.Unknown("pack", name.Text, PackFiles.BuiltInNames),
        name.Position);

    private string Hash(Pack pack)
    {
        var settings = Settings.Of(pack.Closure);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{typeof(Pack).Assembly.GetName().Version} {string.Join(' ', settings.Keys.Order(StringComparer.Ordinal).Select(name => $"[{name}, {settings[name]}]"))}{Settings.Overrides.GetValueOrDefault(Settings.MinConfidenceName)}"));
        foreach (var part in pack.Closure)
            part.AddTo(hash);
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, HashBytes);
    }
}
