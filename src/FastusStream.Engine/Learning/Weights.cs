namespace FastusStream.Engine.Learning;

/// <summary>A decision tree. With no <paramref name="Sign"/> it is a leaf that adds <paramref name="Value"/> to the log odds. Else it asks whether the sign is stronger than that.</summary>
internal sealed record Branch(float Value, string? Sign = null, Branch? Yes = null, Branch? No = null);

/// <summary>A logistic regression, with decision trees whose leaves add to its log odds.</summary>
internal sealed class Weights
{
    /// <summary>The sign that every question has.</summary>
    public const string Bias = "bias";

    // Place 0 takes the strengths of the signs that no tree asks for.
    private readonly Dictionary<ulong, (float Weight, int Place)> _byKey = [];
    private readonly int _places = 1;

    // The trees in preorder, so a test's yes is the next node. A leaf's place is 0.
    private readonly (int Place, float Value, int No)[] _nodes;
    private readonly int[] _roots;

    public Weights(IReadOnlyDictionary<string, double> bySign, IReadOnlyList<Branch> trees)
    {
        (BySign, Trees) = (bySign, trees);
        foreach (var (sign, weight) in bySign)
            _byKey[Sign.KeyOf(sign)] = ((float)weight, 0);
        var (nodes, places) = (new List<(int, float, int)>(), 1);
        _roots = [.. trees.Select(Flatten)];
        (_nodes, _places) = ([.. nodes], places);

        int Flatten(Branch branch)
        {
            var at = nodes.Count;
            nodes.Add((0, branch.Value, 0));
            if (branch.Sign is null)
                return at;
            var key = Sign.KeyOf(branch.Sign);
            var (weight, place) = _byKey.GetValueOrDefault(key);
            _byKey[key] = (weight, place = place > 0 ? place : places++);
            Flatten(branch.Yes!);
            var no = Flatten(branch.No!);
            nodes[at] = (place, branch.Value, no);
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
        var (sum, strengths) = (0.0, new float[_places]);
        foreach (var sign in signs.All)
        {
            if (_byKey.TryGetValue(sign.Key, out var known))
                (sum, strengths[known.Place]) = (sum + sign.Strength * known.Weight, sign.Strength);
        }
        foreach (var root in _roots)
        {
            var at = root;
            while (_nodes[at] is { Place: > 0 } test)
                at = strengths[test.Place] > test.Value ? at + 1 : test.No;
            sum += _nodes[at].Value;
        }
        return 1 / (1 + Math.Exp(-sum));
    }

    private static IEnumerable<string> Asked(Branch branch) => branch.Sign is null ? [] : [branch.Sign, .. Asked(branch.Yes!), .. Asked(branch.No!)];
}
