using FastusStream.Engine.Learning;

namespace FastusStream.Engine.Rows.Ranking;

/// <summary>The feature lists of the article that a thread is working on. An article needs thousands, so they are used again.</summary>
internal sealed class FeaturePool
{
    // The lists that are kept from one article to the next. A long article makes more, and leaves them to the garbage collector.
    private const int MostKept = 2_000;

    [ThreadStatic]
    private static FeaturePool? t_pool;

    private readonly Lists _shared = new();
    private readonly Lists _brief = new();
    private readonly Dictionary<(string Prefix, string[] Values), FeatureList> _bags = [];
    private readonly KeySet _seen = new();

    /// <summary>Whether features can be listed by name, which is slower.</summary>
    public bool KeepsNames { get; private set; }

    /// <summary>This thread's pool. The lists that it gave out before must no longer be in use.</summary>
    public static FeaturePool Start(bool keepsNames)
    {
        var pool = t_pool ??= new FeaturePool();
        pool.Finish();
        pool.KeepsNames = keepsNames;
        return pool;
    }

    /// <summary>An empty list that lasts as long as the article.</summary>
    public FeatureList Shared(bool withBias = false) => Next(_shared, withBias);

    /// <summary>An empty list that lasts until the next alternative is described.</summary>
    public FeatureList Brief(bool withBias = false) => Next(_brief, withBias);

    /// <summary>The features of an alternative. They hold until the next one is described.</summary>
    public FeatureList Describe(in Alternative alternative)
    {
        _brief.Used = 0;
        var features = Brief();
        alternative.Describe(features);
        return features;
    }

    public FeatureList Bag(string prefix, string[] values)
    {
        if (!_bags.TryGetValue((prefix, values), out var bag))
        {
            bag = Shared();
            bag.AddAll(prefix, values);
            _bags[(prefix, values)] = bag;
        }

        return bag;
    }

    public KeySet EmptySet()
    {
        _seen.Clear();
        return _seen;
    }

    /// <summary>Ends the article, and gives up the memory that only a long one needs.</summary>
    public void Finish()
    {
        _shared.Used = 0;
        _bags.Clear();
        if (_shared.All.Count <= MostKept)
            return;
        _shared.All.RemoveRange(MostKept, _shared.All.Count - MostKept);
        _bags.TrimExcess();
    }

    private FeatureList Next(Lists lists, bool withBias)
    {
        if (lists.Used == lists.All.Count)
            lists.All.Add(new FeatureList(this));
        var list = lists.All[lists.Used++];
        list.Clear();
        if (withBias)
            list.Add(Weights.Bias);
        return list;
    }

    private sealed class Lists
    {
        public List<FeatureList> All { get; } = [];

        public int Used { get; set; }
    }
}
