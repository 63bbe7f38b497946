using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastusStream.Engine;

/// <summary>
/// A hash table whose values lie beside their keys, so that a look-up is one trip to memory where a dictionary's is two.
/// Any thread may read it with no lock while one at a time calls <see cref="TryAdd"/>.
/// </summary>
internal sealed class FlatTable<T>(int capacity = 0)
{
    // Open addressing, never more than five eighths full. A cell's mark is its key's complement, or 0 if it is empty, and is written last.
    private Cell[] _cells = new Cell[BitOperations.RoundUpToPowerOf2((uint)Math.Max(16, capacity * 8 / 5 + 1))];

    public int Count { get; private set; }

    /// <summary>In no particular order.</summary>
    public IEnumerable<(ulong Key, T Value)> All => _cells.Where(cell => cell.Mark != 0).Select(cell => (~cell.Mark, cell.Value));

    /// <summary>The default value for a key that was never added.</summary>
    public T? this[ulong key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cells = _cells;
            for (var at = Home(~key); ; at++)
            {
                ref var cell = ref cells[at & (cells.Length - 1)];
                if (Volatile.Read(ref cell.Mark) is var mark && mark == 0)
                    return default;
                if (mark == ~key)
                    return cell.Value;
            }
        }
    }

    /// <summary>Asks for the memory that a look-up reads first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(ulong key)
    {
        var cells = _cells;
        Prefetch.At(ref cells[Home(~key) & (cells.Length - 1)]);
    }

    /// <summary>Does nothing if the key is there.</summary>
    public void TryAdd(ulong key, T value)
    {
        ref var cell = ref Reserve(key);
        if (cell.Mark != 0)
            return;
        cell.Value = value;
        Volatile.Write(ref cell.Mark, ~key);
    }

    /// <summary>The key's value, to be changed. A new key is added. The reference holds until the next is.</summary>
    public ref T At(ulong key)
    {
        ref var cell = ref Reserve(key);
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
    private static int Home(ulong mark) => (int)((mark ^ (mark >> 32)) * 0x9E3779B97F4A7C15 >> 33);

    private static ref Cell Seek(Cell[] cells, ulong mark)
    {
        for (var at = Home(mark); ; at++)
        {
            ref var cell = ref cells[at & (cells.Length - 1)];
            if (cell.Mark == mark || cell.Mark == 0)
                return ref cell;
        }
    }

    private ref Cell Reserve(ulong key)
    {
        if (8 * Count >= 5 * _cells.Length)
        {
            var larger = new Cell[2 * _cells.Length];
            foreach (var old in _cells)
            {
                if (old.Mark != 0)
                    Seek(larger, old.Mark) = old;
            }
            Volatile.Write(ref _cells, larger);
        }
        ref var cell = ref Seek(_cells, ~key);
        Count += cell.Mark == 0 ? 1 : 0;
        return ref cell;
    }

    private struct Cell
    {
        public ulong Mark;
        public T Value;
    }
}
