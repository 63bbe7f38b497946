using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Packs;

/// <summary>
/// Keeps a pack working when a pack that it imports has grown. The new rules stand in files that a setting governs. A pack that does
/// not know of the setting, and that would clash with those files, gets it switched off, and so runs as it always did.
/// </summary>
internal static class OlderPacks
{
    /// <summary>The built-in packs that came after format 1 was released. A user's pack may have any of these names.</summary>
    public static readonly string[] LaterBuiltIns = ["news", "unrest", "disasters"];

    /// <summary>Each setting that must be off for a pack and its imports, with the statement that clashes.</summary>
    public static IEnumerable<(string Setting, Position Position, string Reason)> Clashes(IReadOnlyList<Pack> packs)
    {
        var governed = packs.SelectMany(Governed).ToLookup(each => each.Setting, each => each.Statement);
        foreach (var statements in governed)
        {
            var owners = statements.Select(statement => statement.Pack).ToHashSet();
            var unaware = packs.Where(pack => !owners.Contains(pack.Name) && IsUnaware(pack, statements.Key, owners)).ToList();
            if (unaware.Count > 0 && FirstClash(unaware, packs, [.. statements]) is var (position, reason))
                yield return (statements.Key, position, reason);
        }
    }

    private static bool IsUnaware(Pack pack, string setting, HashSet<string> owners)
    {
        var setsIt = pack.Statements.Any(statement => statement.Keyword == "setting" && statement.Head.Next.Is(setting));
        var importsNewer = pack.Imports.Any(other => owners.Contains(other.Name) && LaterBuiltIns.Contains(other.Name));
        return !pack.Files.IsBuiltIn && !setsIt && !importsNewer;
    }

    private static (Position, string)? FirstClash(List<Pack> unaware, IReadOnlyList<Pack> packs, HashSet<Statement> governed)
    {
        var older = packs.Except(unaware).SelectMany(pack => pack.Statements).Where(statement => !governed.Contains(statement));
        var names = governed.SelectMany(Declared).Except(older.SelectMany(Declared)).ToHashSet();
        foreach (var pack in unaware)
        {
            if (packs.Any(other => other.Name == Pack.StandInName(pack.Name)))
                return (pack.Statements[0].Position, $"the pack is named '{pack.Name}'");
            foreach (var statement in pack.Statements)
            {
                if (statement.Keyword == "model" && statement.Body.Any(line => line.Next.Is("decide")))
                    return (statement.Position, "this model makes the decisions of merging itself");
                if (Declared(statement).FirstOrDefault(names.Contains) is { } name)
                    return (statement.Position, $"this declares the {name} too");
            }
        }

        return null;
    }

    /// <summary>The statements that follow a line <c>if SETTING</c> in their file.</summary>
    private static IEnumerable<(string Setting, Statement Statement)> Governed(Pack pack)
    {
        Statement? condition = null;
        foreach (var statement in pack.Statements)
        {
            if (statement.Keyword == "if")
                condition = statement.Head.Next.Is("not") ? null : statement;
            else if (statement.Position.File == condition?.Position.File)
                yield return (condition.Head.Next.Text, statement);
        }
    }

    /// <summary>The names that a statement brings in, each with its kind. Those after a "&lt;" are only referred to.</summary>
    private static IEnumerable<string> Declared(Statement statement)
    {
        if (statement.Keyword is "slot" or "field")
            yield return $"slot '{statement.Head.Next.Text}'";
        for (var line = statement.Whole; statement.Keyword is "sort" or "tags" && !line.AtEnd && !line.Next.Is("<");)
            yield return $"feature '{line.Take().Text}'";
    }
}
