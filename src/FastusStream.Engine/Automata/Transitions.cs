using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Automata;

/// <summary>
/// The table of a <see cref="Dfa"/>, in one array: a row for each state, and a column for each symbol. A cell is 0 until it is set.
/// Any thread may read it while one at a time sets cells.
/// </summary>
internal sealed class Transitions(int rows = 16, int columns = 16)
{
    private readonly ushort[] _cells = new ushort[rows * columns];

    public int this[int state, int symbol]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => symbol < columns && state * columns + symbol is var at && (uint)at < (uint)_cells.Length ? Volatile.Read(ref _cells[at]) : 0;
    }

    /// <summary>Returns the table that has the cell: this one, or a larger copy.</summary>
    public Transitions With(int state, int symbol, int cell)
    {
        if (state < rows && symbol < columns)
        {
            Volatile.Write(ref _cells[state * columns + symbol], (ushort)cell);
            return this;
        }
        var width = Room(columns, symbol);
        var larger = new Transitions(Room(rows, state), width);
        for (var row = 0; row < rows; row++)
            Array.Copy(_cells, row * columns, larger._cells, row * width, columns);
        return larger.With(state, symbol, cell);

        static int Room(int present, int index) => index < present ? present : index + index / 2;
    }
}
