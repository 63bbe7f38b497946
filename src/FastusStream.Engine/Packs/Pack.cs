using System.Runtime.InteropServices;
using System.Security.Cryptography;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Packs;

/// <summary>A pack cut into statements, with the packs that it imports.</summary>
internal sealed class Pack
{
    /// <summary>The version of the rule language and the word lists' columns.</summary>
    public const int Format = 1;

    private readonly string? _language;
    private readonly Position _start;

    public Pack(PackFiles files, Func<Atom, Pack> import)
    {
        Files = files;
        CheckFormat(RuleFile.Parse(Name, files.Show(PackFiles.Manifest), files.Texts[PackFiles.Manifest], firstLineOnly: true));
        var manifest = RuleFile.Parse(Name, files.Show(PackFiles.Manifest), files.Texts[PackFiles.Manifest]);
        Statements = [.. manifest, .. files.Texts.Where(file => file.Key.EndsWith(".rules", StringComparison.Ordinal) && file.Key != PackFiles.Manifest)
            .SelectMany(file => RuleFile.Parse(Name, files.Show(file.Key), file.Value))];

        var imports = new List<Pack>();
        foreach (var names in Statements.Where(statement => statement.Keyword == "import").Select(statement => statement.Whole))
        {
            do
                imports.Add(import(names.Word("a pack's name")));
            while (names.Take(",") || !names.AtEnd);
        }
        Imports = imports;
        List<Pack> closure = [.. imports.SelectMany(pack => pack.Closure).Distinct(), this];
        Closure = [.. closure.Select(pack => StandInFor(pack, closure) ?? pack).DistinctBy(pack => (pack.Name, pack.Files.IsBuiltIn))];
        _language = Closure.SelectMany(pack => pack.Statements).LastOrDefault(statement => statement.Keyword == "language")?.Head.Name("a language tag, such as en").Text;
        _start = manifest[0].Position;
    }

    public PackFiles Files { get; }

    public string Name => Files.Name;

    /// <exception cref="PackException">It has none, which only a pack that others import can do without.</exception>
    public string Language => _language ?? throw _start.Error("This pack has no language. Add a line such as 'import english', or import it into a pack that has one.");

    /// <summary>The packs that do its work in other languages, and that run whenever it is asked for.</summary>
    public IEnumerable<Atom> Translations => Statements.Where(statement => statement.Keyword == "translation").Select(statement => statement.Whole).Select(line =>
    {
        var name = line.Word("a pack's name");
        line.ExpectEnd();
        return name;
    });

    /// <summary>Those of the manifest, then those of the other files in the order of their paths.</summary>
    public IReadOnlyList<Statement> Statements { get; }

    /// <summary>All that it imports, each after its own imports, and then itself.</summary>
    public IReadOnlyList<Pack> Closure { get; }

    /// <summary>Those that its own <c>import</c> lines name.</summary>
    public IReadOnlyList<Pack> Imports { get; }

    /// <summary>What a built-in pack is called beside a user's pack of its name.</summary>
    public static string StandInName(string name) => $"built-in-{name}";

    public void AddTo(IncrementalHash hash)
    {
        foreach (var (path, text) in Files.Texts)
        {
            hash.AppendData(MemoryMarshal.AsBytes(FormattableString.Invariant($"\n{Name}/{path} {text.Length}\n").AsSpan()));
            hash.AppendData(MemoryMarshal.AsBytes(text.AsSpan()));
        }
        foreach (var (path, index) in Files.Indexes)
            hash.AppendData(MemoryMarshal.AsBytes($"\n{Name}/{path} {index.Digest}\n".AsSpan()));
    }

    /// <summary>A built-in pack under another name, if a user's pack has its own.</summary>
    private static Pack? StandInFor(Pack pack, List<Pack> closure) =>
        pack.Files.IsBuiltIn && closure.Exists(other => other.Name == pack.Name && !other.Files.IsBuiltIn)
            ? new Pack(PackFiles.BuiltIn(pack.Name, StandInName(pack.Name))!, name => pack.Imports.First(other => other.Name == name.Text))
            : null;

    /// <summary>Before the rest is read, which in a later format may not parse.</summary>
    private void CheckFormat(List<Statement> manifest)
    {
        if (manifest is not [{ Keyword: "format" } first, ..])
            throw new Position(Files.Show(PackFiles.Manifest), 1, 1).Error($"A pack starts with the line 'format {Format}'.");
        if (first.Head.Number("the format's number") != Format)
            throw first.Position.Error($"This pack is in format {first.Head.Next.Text}, and this version reads format {Format}. Use a newer version.");
    }
}
