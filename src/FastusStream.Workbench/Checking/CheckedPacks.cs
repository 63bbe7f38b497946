using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Workbench.Checking;

/// <summary>The packs of one grammar, of which one is judged, and the way from a place in their files to its statement.</summary>
internal sealed class CheckedPacks
{
    private readonly ILookup<string, Statement> _byFile;

    public CheckedPacks(Pack judged, Grammar grammar)
    {
        Grammar = grammar;
        Judged = judged;
        _byFile = All.SelectMany(pack => pack.Statements).ToLookup(statement => statement.Position.File);
    }

    public Grammar Grammar { get; }

    public Pack Judged { get; }

    /// <summary>Whether the judged pack, or a requested pack that imports it, declares a type.</summary>
    public required bool ServesDomain { get; init; }

    public IReadOnlyList<Pack> All => Grammar.Pack.Closure;

    /// <summary>The statements of the judged pack.</summary>
    public IEnumerable<Statement> Own => Judged.Statements;

    /// <summary>Null for a place in a table.</summary>
    public Statement? StatementAt(Position position) => _byFile[position.File].LastOrDefault(statement => statement.Position.Line <= position.Line);

    public static IEnumerable<Atom> Atoms(Cursor line)
    {
        while (!line.AtEnd)
            yield return line.Take();
    }
}
