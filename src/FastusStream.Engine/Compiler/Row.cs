using System.Globalization;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Steps through a pack's table: a tab-separated file with no quoting, where <c>#</c> starts a comment line. It makes no strings.</summary>
internal ref struct Row(string text, string file, int columns)
{
    private readonly Range[] _cells = new Range[columns];
    private ReadOnlySpan<char> _rest = text;
    private ReadOnlySpan<char> _line;
    private int _number;

    /// <summary>How many cells the line has, which may be more than there is room for.</summary>
    public int Width { get; private set; }

    /// <summary>Empty past the line's end.</summary>
    public readonly ReadOnlySpan<char> this[int column] => column < Width ? _line[_cells[column]] : [];

    public bool MoveNext()
    {
        do
        {
            if (_rest.IsEmpty)
                return false;
            var end = _rest.IndexOfAny('\n', '\r') is >= 0 and var found ? found : _rest.Length;
            _line = _rest[..end];
            _rest = _rest[Math.Min(end + 1, _rest.Length)..];
            _number++;
        }
        while (_line.IsWhiteSpace() || _line[0] == '#');

        Width = 0;
        for (var (start, at) = (0, 0); at <= _line.Length; at++)
        {
            if (at < _line.Length && _line[at] != '\t')
                continue;
            if (Width < _cells.Length)
                _cells[Width] = start..at;
            (Width, start) = (Width + 1, at + 1);
        }
        return true;
    }

    public readonly Position At(int column) => new(file, _number, (column < Width ? _cells[column].Start.Value : _line.Length + 1) + 1);

    public readonly double Number(int column, double ifEmpty) => this[column].IsEmpty ? ifEmpty
        : int.TryParse(this[column], NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole
        : double.TryParse(this[column], NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value) ? value
        : throw At(column).Error($"Expected a number, but found '{this[column]}'.");
}
