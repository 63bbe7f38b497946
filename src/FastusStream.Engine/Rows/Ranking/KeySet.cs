namespace FastusStream.Engine.Rows.Ranking;

/// <summary>A set of feature keys that is emptied in constant time, which a <see cref="HashSet{T}"/> is not.</summary>
internal sealed class KeySet
{
    private const int Bits = 12;

    // Beyond this it stops noting keys, and so stays quick. No list of real news comes near it.
    private const int MostKeys = 3 << (Bits - 2);

    private readonly (ulong Key, long Generation)[] _cells = new (ulong, long)[1 << Bits];
    private long _generation;
    private int _count;

    public void Clear() => (_generation, _count) = (_generation + 1, 0);

    /// <summary>False if it has the key already.</summary>
    public bool Add(ulong key)
    {
        var cell = (int)(FeatureKey.With(key, 0) >> (64 - Bits));
        for (; _cells[cell].Generation == _generation; cell = (cell + 1) & (_cells.Length - 1))
        {
            if (_cells[cell].Key == key)
                return false;
        }

        if (_count++ < MostKeys)
            _cells[cell] = (key, _generation);
        return true;
    }
}
