using System.Numerics;
using FastusStream.Engine.Learning;

namespace FastusStream.Engine.Rows.Ranking;

/// <summary>A ranking model's weights in an open-addressing table. A key is never 0, which marks an empty cell.</summary>
internal sealed class RankingWeights
{
    private readonly (uint Check, float Weight)[] _cells;
    private readonly int _shift;

    public RankingWeights(IReadOnlyDictionary<string, double> byName)
    {
        ByName = byName;

        // Most features have no weight, and at this load their search mostly ends at the first cell.
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)(3 * byName.Count + 2));
        _cells = new (uint, float)[size];
        _shift = 64 - BitOperations.Log2((uint)size);
        foreach (var (name, weight) in byName)
        {
            var key = FeatureKey.OfName(name);
            _cells[CellOf(key)] = ((uint)key, (float)weight);
        }
    }

    public IReadOnlyDictionary<string, double> ByName { get; }

    /// <summary>0 for a feature that it does not know.</summary>
    public float this[ulong key] => _cells[CellOf(key)].Weight;

    /// <summary>The same weights, in the form that is written to a file.</summary>
    public Weights ToWeights() => new(ByName, []);

    private int CellOf(ulong key)
    {
        var cell = (int)(key >> _shift);
        while (_cells[cell].Check != 0 && _cells[cell].Check != (uint)key)
            cell = (cell + 1) & (_cells.Length - 1);
        return cell;
    }
}
