using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>A condition on one item's features. Its text is canonical, so equal tests can be shared.</summary>
internal abstract class FeatureTest
{
    public static readonly FeatureTest Anything = new All([]);

    private MaskProgram? _program;

    public MaskProgram Program => _program ?? Compile();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(FeatureSet features) => Program.Run(features);

    /// <summary>Whether the test asks for the feature, in any branch.</summary>
    public abstract bool Asks(int feature);

    /// <summary>Whether some part of it wants a feature to be absent.</summary>
    public bool Forbids => this is Not || (this is All all && all.Tests.Any(test => test.Forbids)) || (this is Any any && any.Tests.Any(test => test.Forbids));

    /// <summary>The features that its outcome depends on.</summary>
    public IEnumerable<int> Reads() => this switch
    {
        Has has => [has.Feature],
        Not not => not.Test.Reads(),
        All all => all.Tests.SelectMany(test => test.Reads()),
        Any any => any.Tests.SelectMany(test => test.Reads()),
        _ => throw new InvalidOperationException(),
    };

    private MaskProgram Compile() => _program = new MaskProgram(this);

    public sealed class Has(int feature) : FeatureTest
    {
        public int Feature => feature;

        public override bool Asks(int other) => other == feature;

        public override string ToString() => $"{feature}";
    }

    public sealed class Not(FeatureTest test) : FeatureTest
    {
        public FeatureTest Test => test;

        public override bool Asks(int feature) => false;

        public override string ToString() => $"!{test}";
    }

    public sealed class All(FeatureTest[] tests) : FeatureTest
    {
        public FeatureTest[] Tests => tests;

        public override bool Asks(int feature) => tests.Any(test => test.Asks(feature));

        public override string ToString() => $"[{string.Join<FeatureTest>(' ', tests)}]";
    }

    public sealed class Any(FeatureTest[] tests) : FeatureTest
    {
        public FeatureTest[] Tests => tests;

        public override bool Asks(int feature) => tests.Any(test => test.Asks(feature));

        public override string ToString() => $"({string.Join<FeatureTest>('|', tests)})";
    }
}
