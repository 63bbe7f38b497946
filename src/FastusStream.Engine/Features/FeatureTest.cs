namespace FastusStream.Engine.Features;

/// <summary>A condition on one item's features. Its text is canonical, so equal tests can be shared.</summary>
internal abstract class FeatureTest
{
    public static readonly FeatureTest Anything = new All([]);

    public abstract bool Passes(FeatureSet features);

    /// <summary>Whether the test asks for the feature, in any branch.</summary>
    public abstract bool Asks(int feature);

    public sealed class Has(int feature) : FeatureTest
    {
        public int Feature => feature;

        public override bool Passes(FeatureSet features) => features.Has(feature);

        public override bool Asks(int other) => other == feature;

        public override string ToString() => $"{feature}";
    }

    public sealed class Not(FeatureTest test) : FeatureTest
    {
        public override bool Passes(FeatureSet features) => !test.Passes(features);

        public override bool Asks(int feature) => false;

        public override string ToString() => $"!{test}";
    }

    public sealed class All(FeatureTest[] tests) : FeatureTest
    {
        public FeatureTest[] Tests => tests;

        public override bool Passes(FeatureSet features)
        {
            foreach (var test in tests)
            {
                if (!test.Passes(features))
                    return false;
            }
            return true;
        }

        public override bool Asks(int feature) => tests.Any(test => test.Asks(feature));

        public override string ToString() => $"[{string.Join<FeatureTest>(' ', tests)}]";
    }

    public sealed class Any(FeatureTest[] tests) : FeatureTest
    {
        public FeatureTest[] Tests => tests;

        public override bool Passes(FeatureSet features)
        {
            foreach (var test in tests)
            {
                if (test.Passes(features))
                    return true;
            }
            return false;
        }

        public override bool Asks(int feature) => tests.Any(test => test.Asks(feature));

        public override string ToString() => $"({string.Join<FeatureTest>('|', tests)})";
    }
}
