using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>A <see cref="FeatureTest"/> as it is run: each step masks one word of the set, and goes on by whether a bit is left.</summary>
internal sealed class MaskProgram
{
    private const int Pass = -1;
    private const int Fail = -2;

    // A copy of the step to begin with, for most tests end there.
    private readonly Step _first;
    private readonly Step[] _steps;

    public MaskProgram(FeatureTest test)
    {
        var steps = new List<Step>();
        var start = Build(test, Pass, Fail, steps);
        _first = start >= 0 ? steps[start] : new Step(0, 0, 0, start, start);
        _steps = [.. steps];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Run(FeatureSet features)
    {
        var at = _first.Next(features);
        return at >= 0 ? Continue(at, features) : at == Pass;
    }

    private static int Build(FeatureTest test, int yes, int no, List<Step> steps) => test switch
    {
        FeatureTest.Not not => Build(not.Test, no, yes, steps),
        FeatureTest.Any any => BuildAny(any.Tests, negated: false, yes, no, steps),
        FeatureTest.All all => BuildAny(all.Tests, negated: true, no, yes, steps),
        _ => BuildAny([test], negated: false, yes, no, steps),
    };

    /// <summary>Goes to <paramref name="yes"/> if any of the tests passes or, if they are <paramref name="negated"/>, fails.</summary>
    private static int BuildAny(FeatureTest[] tests, bool negated, int yes, int no, List<Step> steps)
    {
        var (at, words) = (no, new Dictionary<int, int>());
        foreach (var test in tests)
        {
            if (Literal(test) is null)
                at = negated ? Build(test, at, yes, steps) : Build(test, yes, at, steps);
        }
        foreach (var test in tests)
        {
            if (Literal(test) is not { } literal)
                continue;
            var (word, bit) = (literal.Feature >> 6, 1UL << literal.Feature);
            var flip = test is FeatureTest.Not != negated ? bit : 0;
            if (words.TryAdd(word, steps.Count))
            {
                steps.Add(new Step(0, 0, word, yes, at));
                at = steps.Count - 1;
            }
            var step = steps[words[word]];

            // Of a feature and its absence, one always holds.
            if ((step.Mask & bit) != 0 && (step.Flip & bit) != flip)
                return yes;
            steps[words[word]] = step with { Mask = step.Mask | bit, Flip = step.Flip | flip };
        }
        return at;
    }

    private static FeatureTest.Has? Literal(FeatureTest test) => (test is FeatureTest.Not not ? not.Test : test) as FeatureTest.Has;

    private bool Continue(int at, FeatureSet features)
    {
        while (at >= 0)
            at = _steps[at].Next(features);
        return at == Pass;
    }

    /// <summary>The bits of <paramref name="Flip"/> count when they are absent.</summary>
    private readonly record struct Step(ulong Mask, ulong Flip, int Word, int IfAny, int IfNone)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next(FeatureSet features) => ((features.Bits[Word] ^ Flip) & Mask) != 0 ? IfAny : IfNone;
    }
}
