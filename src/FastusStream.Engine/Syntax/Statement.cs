namespace FastusStream.Engine.Syntax;

/// <summary>A line that starts in the first column, with the indented lines under it.</summary>
internal sealed class Statement(string pack, List<List<Atom>> lines)
{
    public string Pack => pack;

    public string Keyword => lines[0][0].Text;

    public Position Position => lines[0][0].Position;

    /// <summary>The first line, after its keyword.</summary>
    public Cursor Head => new(lines[0], 1);

    /// <summary>The indented lines, each from its own keyword on.</summary>
    public IEnumerable<Cursor> Body => lines.Skip(1).Select(line => new Cursor(line, 0));

    /// <summary>All the lines as one, after the keyword, for a statement that is only a list.</summary>
    public Cursor Whole => new(lines.Count == 1 ? lines[0] : [.. lines.SelectMany(line => line)], 1);
}
