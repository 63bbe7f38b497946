namespace FastusStream.Engine.Learning;

/// <summary>A decision tree. With no <paramref name="Sign"/> it is a leaf that adds <paramref name="Value"/> to the log odds. Else it asks whether the sign is stronger than that.</summary>
internal sealed record Branch(float Value, string? Sign = null, Branch? Yes = null, Branch? No = null);

/// <summary>A logistic regression, with decision trees whose leaves add to its log odds.</summary>
internal sealed class Weights
{
    /// <summary>The sign that every question has.</summary>
    public const string Bias = "bias";

    private const int MostOnStack = 2048;

    // Each sign that it heeds has a place, and those that trees ask for come first.
    private readonly Dictionary<ulong, int> _places = [];
    private readonly float[] _weights;
    private readonly int _asked;

    // The trees in preorder, so a test's yes is the next node. A leaf's place is -1.
    private readonly (int Place, float Value, int No)[] _nodes;
    private readonly int[] _roots;

    public Weights(IReadOnlyDictionary<string, double> bySign, IReadOnlyList<Branch> trees)
    {
        (BySign, Trees) = (bySign, trees);
        var nodes = new List<(int, float, int)>();
        _roots = [.. trees.Select(Flatten)];
        (_nodes, _asked, _weights) = ([.. nodes], _places.Count, new float[_places.Count + bySign.Count]);
        foreach (var (sign, weight) in bySign)
            _weights[PlaceOf(sign)] = (float)weight;

        int PlaceOf(string sign) => Sign.KeyOf(sign) is var key && _places.TryGetValue(key, out var place) ? place : _places[key] = _places.Count;

        int Flatten(Branch branch)
        {
            var at = nodes.Count;
            nodes.Add((-1, branch.Value, 0));
            if (branch.Sign is null)
                return at;
            Flatten(branch.Yes!);
            var no = Flatten(branch.No!);
            nodes[at] = (PlaceOf(branch.Sign), branch.Value, no);
            return at;
        }
    }

    public IReadOnlyDictionary<string, double> BySign { get; }

    public IReadOnlyList<Branch> Trees { get; }

    /// <summary>Every sign that it heeds. One may come twice.</summary>
    public IEnumerable<string> Heeded => BySign.Keys.Concat(Trees.SelectMany(Asked));

    /// <summary>The probability that the answer is yes.</summary>
    public double Probability(Signs signs)
    {
        var (sum, words) = (0.0, _places.Count / 64 + 1);
        var strengths = _asked <= MostOnStack ? stackalloc float[_asked] : new float[_asked];
        var seen = words <= MostOnStack ? stackalloc ulong[words] : new ulong[words];
        strengths.Clear();
        seen.Clear();
        foreach (ref readonly var sign in signs.Added)
        {
            if (!_places.TryGetValue(sign.Key, out var place) || (seen[place / 64] & (1UL << place)) != 0)
                continue;
            seen[place / 64] |= 1UL << place;
            sum += sign.Strength * _weights[place];
            if (place < _asked)
                strengths[place] = sign.Strength;
        }
        foreach (var root in _roots)
        {
            var at = root;
            while (_nodes[at] is { Place: >= 0 } test)
                at = strengths[test.Place] > test.Value ? at + 1 : test.No;
            sum += _nodes[at].Value;
        }
        return 1 / (1 + Math.Exp(-sum));
    }

    /// <summary>The same for a question whose signs nobody else wants.</summary>
    public double Answer(Question question)
    {
        var signs = question.Describe();
        var probability = Probability(signs);
        signs.Release();
        return probability;
    }

    private static IEnumerable<string> Asked(Branch branch) => branch.Sign is null ? [] : [branch.Sign, .. Asked(branch.Yes!), .. Asked(branch.No!)];
}
