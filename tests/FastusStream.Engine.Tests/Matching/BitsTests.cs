using FastusStream.Engine.Features;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Tests.Matching;

/// <summary>The matcher's own collections agree with the framework's.</summary>
public class BitsTests
{
    // On both sides of the 1,024 features that lie in place.
    private static readonly int[] Features = [0, 1, 63, 64, 500, 1023, 1024, 1087, 1088, 5000];

    private readonly Random _random = new(1);
    private readonly FeatureSets _sets = new();

    [Fact]
    public void A_flat_table_keeps_what_a_dictionary_keeps_as_it_grows()
    {
        var (table, expected) = (new FlatTable<int>(), new Dictionary<ulong, int>());
        for (var i = 1; i < 5000; i++)
        {
            var key = (ulong)_random.Next(2000) << (_random.Next(2) * 40);
            Assert.Equal(expected.GetValueOrDefault(key), table[key]);
            if (i % 2 == 0)
                table.At(key) = expected[key] = i;
            else
                table.TryAdd(key, expected.TryAdd(key, i) ? i : -1);
        }
        Assert.Equal(expected.Select(pair => (pair.Key, pair.Value)).Order(), table.All.Order());
    }

    [Fact]
    public void An_edit_takes_features_away_and_then_adds_others_and_equal_sets_are_shared()
    {
        for (var round = 0; round < 500; round++)
        {
            var (start, added, removed) = (Some(), Some(), Some());
            int[] expected = [.. start.Except(removed).Union(added).Order()];

            var edited = new FeatureEdit(_sets, _sets.Of(added), _sets.Of(removed)).Apply(_sets.Of(start));

            Assert.Equal(expected, edited.Members());
            Assert.Same(_sets.Of(expected), _sets.Share(edited.Bits));
        }
    }

    [Fact]
    public void A_compiled_test_gives_the_outcome_of_its_parts()
    {
        for (var round = 0; round < 500; round++)
        {
            var test = Test(depth: 3);
            Assert.All(new[] { Some(), Some(), Some() }, features => Assert.Equal(Holds(test, features), test.Passes(_sets.Of(features))));
        }
    }

    [Fact]
    public void Each_cue_has_a_bit_of_its_own()
    {
        var cues = Enumerable.Range(0, CueSet.Capacity).Select(CueSet.Of).ToList();
        var all = cues.Aggregate((one, other) => one | other);

        Assert.All(cues, cue => Assert.Equal([cue], cues.Where(other => other.Overlaps(cue))));
        Assert.All(cues, cue => Assert.Equal((true, false), (all.HasAll(cue), all.Except(cue).HasAll(cue))));
    }

    private static bool Holds(FeatureTest test, int[] features) => test switch
    {
        FeatureTest.Has has => features.Contains(has.Feature),
        FeatureTest.Not not => !Holds(not.Test, features),
        FeatureTest.All all => all.Tests.All(part => Holds(part, features)),
        _ => ((FeatureTest.Any)test).Tests.Any(part => Holds(part, features)),
    };

    private int[] Some() => _random.GetItems(Features, _random.Next(8));

    private FeatureTest Test(int depth) => _random.Next(depth == 0 ? 1 : 4) switch
    {
        0 => new FeatureTest.Has(Features[_random.Next(Features.Length)]),
        1 => new FeatureTest.Not(Test(depth - 1)),
        2 => new FeatureTest.All([.. Enumerable.Range(0, _random.Next(4)).Select(_ => Test(depth - 1))]),
        _ => new FeatureTest.Any([.. Enumerable.Range(0, _random.Next(4)).Select(_ => Test(depth - 1))]),
    };
}
