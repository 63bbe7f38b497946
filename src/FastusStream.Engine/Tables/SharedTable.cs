using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Tables;

/// <summary>
/// A hash table that answers from one trip to memory, where a dictionary takes two or three. Any thread may read it with
/// no lock, while one at a time adds to it. Nothing is ever removed or replaced.
/// </summary>
internal sealed class SharedTable<T>
    where T : class
{
    // Open addressing, never more than half full. A cell's key is written before its value.
    private Cell[] _cells = new Cell[16];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Find(ulong key)
    {
        var cells = _cells;
        for (var at = Scatter.Of(key); ; at++)
        {
            ref var cell = ref cells[at & (cells.Length - 1)];
            if (Volatile.Read(ref cell.Value) is var value && (value is null || cell.Key == key))
                return Unsafe.As<T?>(value);
        }
    }

    public void TryAdd(ulong key, T value)
    {
        if (2 * Count == _cells.Length)
        {
            var larger = new Cell[4 * _cells.Length];
            foreach (var cell in _cells)
            {
                if (cell.Value is not null)
                    Put(larger, cell.Key, cell.Value);
            }
            Volatile.Write(ref _cells, larger);
        }
        Count += Put(_cells, key, value) ? 1 : 0;
    }

    private static bool Put(Cell[] cells, ulong key, object value)
    {
        for (var at = Scatter.Of(key); ; at++)
        {
            ref var cell = ref cells[at & (cells.Length - 1)];
            if (cell.Value is null)
            {
                cell.Key = key;
                Volatile.Write(ref cell.Value, value);
                return true;
            }
            if (cell.Key == key)
                return false;
        }
    }

    private struct Cell
    {
        public ulong Key;
        public object? Value;
    }
}
