using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>
/// Fits a log-linear ranking model, so that the right alternatives together get as much probability as they can. It uses AdaGrad with
/// an L2 penalty, and takes the examples in a seeded order, so the same examples give the same weights.
/// </summary>
internal sealed class SoftmaxRegression
{
    private const int Epochs = 6;
    private const int SamplesInEpoch = 10;
    private const double Rate = 0.06;

    // Damps the first steps of a feature, which would otherwise all be as long as the rate allows.
    private const double FirstCurvature = 0.5;

    // A feature must occur in so many articles. Rarer ones are mostly noise, and might give away an article's words.
    private const int LeastArticles = 4;

    // Smaller weights are left out of the file.
    private const double LeastWeight = 0.015;
    private const int Decimals = 2;

    private readonly RankingExample[] _examples;
    private readonly IReadOnlyList<string> _names;

    public SoftmaxRegression(List<RankingExample> examples, FeatureIndex index)
    {
        _names = index.Names;
        var articles = CountArticles(examples);
        _examples = [.. examples.Select(example => example with { Alternatives = Array.ConvertAll(example.Alternatives, Common) })];

        LabelledAlternative Common(LabelledAlternative alternative)
        {
            var kept = Enumerable.Range(0, alternative.Features.Length).Where(at => articles[alternative.Features[at]] >= LeastArticles)
                .ToArray();
            return new(Array.ConvertAll(kept, at => alternative.Features[at]), Array.ConvertAll(kept, at => alternative.Strengths[at]),
                alternative.IsRight);
        }
    }

    /// <summary>The weights from all folds but one, and the log loss on that one.</summary>
    public (RankingWeights Weights, double Loss) Fit(double penalty, int heldOutFold)
    {
        var training = Array.FindAll(_examples, example => example.Fold != heldOutFold);
        var weights = Descend(training, penalty);
        var named = new Dictionary<string, double>();
        for (var feature = 0; feature < weights.Length; feature++)
        {
            weights[feature] = Math.Abs(weights[feature]) < LeastWeight ? 0 : Math.Round(weights[feature], Decimals);
            if (weights[feature] != 0)
                named[_names[feature]] = weights[feature];
        }

        var loss = _examples.Where(example => example.Fold == heldOutFold)
            .Sum(example => -Math.Log(RightShare(example, Probabilities(example, weights))));
        return (new RankingWeights(named), loss);
    }

    private static double[] Probabilities(RankingExample example, double[] weights)
    {
        var scores = new double[example.Alternatives.Length];
        for (var i = 0; i < scores.Length; i++)
        {
            var (features, strengths, _) = example.Alternatives[i];
            for (var at = 0; at < features.Length; at++)
                scores[i] += weights[features[at]] * strengths[at];
        }

        Softmax.Apply(scores);
        return scores;
    }

    private static double RightShare(RankingExample example, double[] probabilities)
    {
        var share = double.Epsilon;
        for (var i = 0; i < probabilities.Length; i++)
            share += example.Alternatives[i].IsRight ? probabilities[i] : 0;
        return share;
    }

    private int[] CountArticles(List<RankingExample> examples)
    {
        var counts = new int[_names.Count];
        var lastArticle = new int[_names.Count];
        foreach (var example in examples.OrderBy(example => example.Article))
        {
            foreach (var feature in example.Alternatives.SelectMany(alternative => alternative.Features))
            {
                counts[feature] += lastArticle[feature] == example.Article + 1 ? 0 : 1;
                lastArticle[feature] = example.Article + 1;
            }
        }

        return counts;
    }

    /// <summary>Returns the mean of the weights during the later epochs, which is steadier than the last of them.</summary>
    private double[] Descend(RankingExample[] examples, double penalty)
    {
        var weights = new double[_names.Count];
        var mean = new double[_names.Count];
        var gradient = new SparseVector(_names.Count);
        var squares = new double[_names.Count];
        Array.Fill(squares, FirstCurvature);

        // Each example bears its share of the penalty on the features that it has.
        var uses = new int[_names.Count];
        foreach (var example in examples)
        {
            AddGradient(example, weights, gradient);
            foreach (var feature in gradient.Indexes)
                uses[feature]++;
            gradient.Clear();
        }

        var order = new Random(1);
        var samples = 0;
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            order.Shuffle(examples);
            foreach (var (number, example) in examples.Index())
            {
                if (epoch >= Epochs / 2 && number % (examples.Length / SamplesInEpoch + 1) == 0)
                    AddToMean(mean, weights, ++samples);
                AddGradient(example, weights, gradient);
                foreach (var feature in gradient.Indexes)
                {
                    var slope = gradient[feature];
                    squares[feature] += slope * slope;
                    var step = Rate / Math.Sqrt(squares[feature]);
                    weights[feature] = (weights[feature] - step * slope) / (1 + step * penalty / uses[feature]);
                }

                gradient.Clear();
            }
        }

        return mean;
    }

    private static void AddToMean(double[] mean, double[] weights, int samples)
    {
        for (var feature = 0; feature < mean.Length; feature++)
            mean[feature] += (weights[feature] - mean[feature]) / samples;
    }

    private static void AddGradient(RankingExample example, double[] weights, SparseVector gradient)
    {
        var probabilities = Probabilities(example, weights);
        var right = RightShare(example, probabilities);
        for (var i = 0; i < probabilities.Length; i++)
        {
            var (features, strengths, isRight) = example.Alternatives[i];
            var error = probabilities[i] - (isRight ? probabilities[i] / right : 0);
            for (var at = 0; at < features.Length; at++)
                gradient.Add(features[at], error * strengths[at]);
        }
    }

    /// <summary>A vector that remembers which of its entries were touched.</summary>
    private sealed class SparseVector(int length)
    {
        private readonly double[] _values = new double[length];
        private readonly bool[] _isTouched = new bool[length];

        public List<int> Indexes { get; } = [];

        public double this[int index] => _values[index];

        public void Add(int index, double value)
        {
            if (!_isTouched[index])
            {
                _isTouched[index] = true;
                _values[index] = 0;
                Indexes.Add(index);
            }

            _values[index] += value;
        }

        public void Clear()
        {
            foreach (var index in Indexes)
                _isTouched[index] = false;
            Indexes.Clear();
        }
    }
}
