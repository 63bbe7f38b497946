namespace FastusStream.Engine.Features;

/// <summary>A condition on one item's features. Its text is canonical, so equal tests can be shared.</summary>
internal abstract class FeatureTest
{
    public static readonly FeatureTest Anything = new All([]);

    public abstract bool Passes(FeatureSet features);

    /// <summary>Whether the test asks for the feature, in any branch.</summary>
    public abstract bool Asks(int feature);

    /// <summary>The features that its outcome depends on.</summary>
    public IEnumerable<int> Reads() => this switch
    {
        Has has => [has.Feature],
        Not not => not.Test.Reads(),
        All all => all.Tests.SelectMany(test => test.Reads()),
        Any any => any.Tests.SelectMany(test => test.Reads()),
        _ => throw new InvalidOperationException(),
    };

    /// <summary>Features as a mask for each word of a set that has any of them, so that a test reads each word once.</summary>
    private static (int Word, ulong Mask)[] Masks(IEnumerable<Has> tests) =>
        [.. tests.GroupBy(test => test.Feature >> 6, (word, group) => (word, group.Aggregate(0UL, (mask, test) => mask | (1UL << test.Feature))))];

    private static bool HasAny(FeatureSet features, (int Word, ulong Mask)[] masks)
    {
        foreach (var (word, mask) in masks)
        {
            if ((features.Word(word) & mask) != 0)
                return true;
        }
        return false;
    }

    public sealed class Has(int feature) : FeatureTest
    {
        public int Feature => feature;

        public override bool Passes(FeatureSet features) => features.Has(feature);

        public override bool Asks(int other) => other == feature;

        public override string ToString() => $"{feature}";
    }

    public sealed class Not(FeatureTest test) : FeatureTest
    {
        public FeatureTest Test => test;

        public override bool Passes(FeatureSet features) => !test.Passes(features);

        public override bool Asks(int feature) => false;

        public override string ToString() => $"!{test}";
    }

    public sealed class All(FeatureTest[] tests) : FeatureTest
    {
        private readonly (int Word, ulong Mask)[] _needed = Masks(tests.OfType<Has>());
        private readonly (int Word, ulong Mask)[] _barred = Masks(tests.OfType<Not>().Select(not => not.Test).OfType<Has>());
        private readonly FeatureTest[] _others = [.. tests.Where(test => test is not (Has or Not { Test: Has }))];

        public FeatureTest[] Tests => tests;

        public override bool Passes(FeatureSet features)
        {
            foreach (var (word, mask) in _needed)
            {
                if ((features.Word(word) & mask) != mask)
                    return false;
            }
            foreach (var test in _others)
            {
                if (!test.Passes(features))
                    return false;
            }
            return !HasAny(features, _barred);
        }

        public override bool Asks(int feature) => tests.Any(test => test.Asks(feature));

        public override string ToString() => $"[{string.Join<FeatureTest>(' ', tests)}]";
    }

    public sealed class Any(FeatureTest[] tests) : FeatureTest
    {
        private readonly (int Word, ulong Mask)[] _enough = Masks(tests.OfType<Has>());
        private readonly FeatureTest[] _others = [.. tests.Where(test => test is not Has)];

        public FeatureTest[] Tests => tests;

        public override bool Passes(FeatureSet features)
        {
            foreach (var test in _others)
            {
                if (test.Passes(features))
                    return true;
            }
            return HasAny(features, _enough);
        }

        public override bool Asks(int feature) => tests.Any(test => test.Asks(feature));

        public override string ToString() => $"({string.Join<FeatureTest>('|', tests)})";
    }
}
