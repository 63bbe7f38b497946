using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Tables;

/// <summary>A hash table whose values lie beside their keys, so that a look-up is one trip to memory. No thread may read it while another writes.</summary>
internal sealed class FlatTable<T>(int capacity = 0)
    where T : struct
{
    // Open addressing, never more than three quarters full. A cell holds its key's complement, so that 0 marks it as empty.
    private Cell[] _cells = new Cell[BitOperations.RoundUpToPowerOf2((uint)Math.Max(16, capacity + capacity / 3 + 1))];

    public int Count { get; private set; }

    /// <summary>In no particular order.</summary>
    public IEnumerable<(ulong Key, T Value)> All => _cells.Where(cell => cell.Mark != 0).Select(cell => (~cell.Mark, cell.Value));

    /// <summary>The default value for a key that was never added.</summary>
    public T this[ulong key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Seek(_cells, ~key).Value;
    }

    /// <summary>The key's value, which is added if it is new. The reference holds until the next key is added.</summary>
    public ref T At(ulong key)
    {
        if (4 * (Count + 1) > 3 * _cells.Length)
        {
            var cells = _cells;
            _cells = new Cell[2 * cells.Length];
            foreach (var old in cells)
            {
                if (old.Mark != 0)
                    Seek(_cells, old.Mark) = old;
            }
        }
        ref var cell = ref Seek(_cells, ~key);
        Count += cell.Mark == 0 ? 1 : 0;
        cell.Mark = ~key;
        return ref cell.Value;
    }

    public void Clear()
    {
        if (Count > 0)
            Array.Clear(_cells);
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Cell Seek(Cell[] cells, ulong mark)
    {
        for (var at = Scatter.Of(mark); ; at++)
        {
            ref var cell = ref cells[at & (cells.Length - 1)];
            if (cell.Mark == mark || cell.Mark == 0)
                return ref cell;
        }
    }

    private struct Cell
    {
        public ulong Mark;
        public T Value;
    }
}
