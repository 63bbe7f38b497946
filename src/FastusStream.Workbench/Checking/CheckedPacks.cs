using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Workbench.Checking;

/// <summary>The packs of one grammar, and the way from a place in their files to its statement.</summary>
internal sealed class CheckedPacks
{
    private readonly ILookup<string, Statement> _byFile;

    public CheckedPacks(PackSet packs, Grammar grammar)
    {
        Grammar = grammar;
        Requested = [.. packs.Requested.Where(pack => pack.Language == grammar.Language)];
        All = [.. Requested.SelectMany(pack => pack.Closure).Distinct()];
        _byFile = All.SelectMany(pack => pack.Statements).ToLookup(statement => statement.Position.File);
    }

    public Grammar Grammar { get; }

    public IReadOnlyList<Pack> Requested { get; }

    public IReadOnlyList<Pack> All { get; }

    /// <summary>The statements of the requested packs.</summary>
    public IEnumerable<Statement> Own => Requested.SelectMany(pack => pack.Statements);

    /// <summary>Null for a place in a table.</summary>
    public Statement? StatementAt(Position position) => _byFile[position.File].LastOrDefault(statement => statement.Position.Line <= position.Line);

    public static IEnumerable<Atom> Atoms(Cursor line)
    {
        while (!line.AtEnd)
            yield return line.Take();
    }
}
