namespace FastusStream.Engine.Features;

/// <summary>
/// Numbers the features of a grammar. A tag says what an item is or does, and stays on that item.
/// A sort says what it means, and passes from a head to its phrase. So does a word that a rule names.
/// </summary>
internal sealed class FeatureTable
{
    private readonly Dictionary<string, int> _declared = [];
    private readonly Dictionary<string, int> _words = [];
    private readonly List<List<int>> _parents = [];
    private readonly List<List<int>> _children = [];
    private readonly List<string> _names = [];
    private readonly List<int> _tags = [];
    private FeatureSet? _tagSet;

    public FeatureTable()
    {
        foreach (var feature in Enum.GetValues<BuiltIn>())
            Declare(feature.ToString(), isTag: feature < BuiltIn.Plural);
    }

    public FeatureSets Sets { get; } = new();

    public IEnumerable<string> Declared => _declared.Keys;

    public Kinds Kinds { get; } = new();

    public int Count => _names.Count;

    /// <summary>Worked out on first use, which must be after all are declared.</summary>
    public FeatureSet Tags => _tagSet ??= Sets.Of(_tags);

    public string NameOf(int feature) => _names[feature];

    public int? Find(string name) => _declared.TryGetValue(name, out var feature) ? feature : null;

    public int? FindWord(string key) => _words.TryGetValue(key, out var feature) ? feature : null;

    public bool IsTag(int feature) => _tags.Contains(feature);

    public int Declare(string name, bool isTag)
    {
        if (_declared.TryGetValue(name, out var feature))
        {
            // A pack that is older than these built-in sorts may have a tag of the same name, which must stay a tag.
            if (isTag && (BuiltIn)feature is BuiltIn.MinimumCount or BuiltIn.ApproximateCount or BuiltIn.VagueCount)
                _tags.Add(feature);
            return feature;
        }
        if (isTag)
            _tags.Add(_names.Count);
        return _declared[name] = Add(name);
    }

    /// <summary>The feature of every token that has this spelling or lemma.</summary>
    public int Word(string key) => FindWord(key) ?? (_words[key] = Add(key));

    public void AddParent(int child, int parent)
    {
        _parents[child].Add(parent);
        _children[parent].Add(child);
    }

    /// <summary>The features with all that they imply.</summary>
    public FeatureSet WithAncestors(params IEnumerable<int> features) => Closure(features, _parents);

    /// <summary>The features with all that imply them: what must go when they go.</summary>
    public FeatureSet WithDescendants(IEnumerable<int> features) => Closure(features, _children);

    public bool Implies(int feature, int ancestor)
    {
        foreach (var parent in _parents[feature])
        {
            if (Implies(parent, ancestor))
                return true;
        }
        return feature == ancestor;
    }

    /// <summary>The part that a phrase takes from its head.</summary>
    public FeatureSet Heritable(FeatureSet set)
    {
        var sorts = new FeatureSet(set.Bits);
        sorts.Draft.Remove(Tags.Bits);
        return sorts;
    }

    private static void Reach(int feature, List<List<int>> links, ref FeatureBits found)
    {
        if (found.Has(feature))
            return;
        found.Add(feature);
        foreach (var next in links[feature])
            Reach(next, links, ref found);
    }

    private FeatureSet Closure(IEnumerable<int> features, List<List<int>> links)
    {
        var found = default(FeatureBits);
        foreach (var feature in features)
            Reach(feature, links, ref found);
        return Sets.Share(found);
    }

    private int Add(string name)
    {
        _names.Add(name);
        _parents.Add([]);
        _children.Add([]);
        return _names.Count - 1;
    }
}
