namespace FastusStream.Engine.Syntax;

/// <summary>
/// Cuts a rule file into statements. A statement starts in the first column. An indented line is a
/// part of it, and a line indented further goes on with the part above. <c>=&gt;</c> always starts a part.
/// </summary>
internal static class RuleFile
{
    private const string Marks = "()[]{}|!?*/+-,:=<>._";

    public static List<Statement> Parse(string pack, string file, string text, bool firstLineOnly = false)
    {
        var statements = new List<Statement>();
        List<List<Atom>>? parts = null;
        var (number, partIndent) = (0, 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var atoms = Atoms(pack, line, new Position(file, ++number, 1));
            if (atoms.Count == 0)
                continue;
            var indent = atoms[0].Position.Column - 1;
            if (indent == 0)
            {
                statements.Add(new Statement(pack, parts = [[]]));
                partIndent = int.MaxValue;
            }
            else if (parts is null)
            {
                throw atoms[0].Position.Error("This line is indented, but no statement stands above it. Start it in the first column.");
            }
            else if (indent <= partIndent)
            {
                partIndent = indent;
                parts.Add([]);
            }

            foreach (var atom in atoms)
            {
                if (atom.Is("=>") && parts[^1].Count > 0)
                    parts.Add([]);
                parts[^1].Add(atom);
            }
            if (firstLineOnly)
                break;
        }
        return statements;
    }

    private static List<Atom> Atoms(string pack, ReadOnlySpan<char> line, Position start)
    {
        var atoms = new List<Atom>();
        for (var i = 0; i < line.Length && line[i] != '#';)
        {
            if (char.IsWhiteSpace(line[i]))
            {
                i++;
                continue;
            }
            var position = start with { Column = i + 1 };
            var (kind, length) = Scan(line[i..], position);
            var text = kind == AtomKind.Quoted ? line.Slice(i + 1, length - 2).ToString().Replace("\\\"", "\"") : line.Slice(i, length).ToString();
            atoms.Add(new Atom(kind, text, position) { Pack = pack });
            i += length;
        }
        return atoms;
    }

    private static (AtomKind Kind, int Length) Scan(ReadOnlySpan<char> rest, Position position)
    {
        var length = 1;
        if (rest[0] == '"')
        {
            while (length < rest.Length && rest[length] != '"')
                length += rest[length..].StartsWith("\\\"") ? 2 : 1;
            return length < rest.Length ? (AtomKind.Quoted, length + 1) : throw position.Error("This quotation is not closed. End it with \" on the same line.");
        }
        if (char.IsLetter(rest[0]))
        {
            while (length < rest.Length && (char.IsLetterOrDigit(rest[length]) || (rest[length] is '-' or '\'' && length + 1 < rest.Length && char.IsLetterOrDigit(rest[length + 1]))))
                length++;
            return (AtomKind.Name, length);
        }
        if (char.IsAsciiDigit(rest[0]) || rest is ['-', >= '0' and <= '9', ..])
        {
            length = SkipDigits(rest, 1);
            return (AtomKind.Number, rest[length..] is ['.', >= '0' and <= '9', ..] ? SkipDigits(rest, length + 1) : length);
        }
        if (rest is ['=', '>', ..] or ['+', '=', ..])
            return (AtomKind.Mark, 2);
        if (Marks.Contains(rest[0]))
            return (AtomKind.Mark, 1);
        var shown = char.IsControl(rest[0]) || char.IsSurrogate(rest[0]) ? $"U+{(int)rest[0]:X4}" : $"'{rest[0]}'";
        throw position.Error($"{shown} has no meaning here. To match it in a text, put it in straight double quotes.");
    }

    private static int SkipDigits(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && char.IsAsciiDigit(text[index]))
            index++;
        return index;
    }
}
