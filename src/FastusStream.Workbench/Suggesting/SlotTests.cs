using FastusStream.Engine;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Suggesting;

/// <summary>What a pack's patterns ask of the groups that they put in one slot.</summary>
internal sealed class SlotTests(Domain domain, SlotDefinition slot, FeatureTable table)
{
    /// <summary>The sorts that its tests ask for, those that most patterns ask for first.</summary>
    public int[] Sorts { get; } =
    [
        .. (from pattern in domain.Recognizer.Patterns
            from filling in pattern.Fillings
            where filling.Slot == slot
            from feature in Tests(pattern.Matcher, filling.Label).SelectMany(Asked).Distinct()
            where !table.IsWord(feature) && !table.IsTag(feature)
            select feature).CountBy(feature => feature).OrderByDescending(each => each.Value).Select(each => each.Key),
    ];

    private static IEnumerable<FeatureTest> Tests(Matcher matcher, Role label) => matcher.Constraints.OfType<Constraint.Linked>().Where(linked => linked.Label == label).Select(linked => linked.Test)
        .Concat(matcher.Body.States.Where(state => state.Test != NfaState.None && state.Label == (int)label).Select(state => matcher.Alphabet[state.Test]));

    private static IEnumerable<int> Asked(FeatureTest test) => test switch
    {
        FeatureTest.Has has => [has.Feature],
        FeatureTest.All all => all.Tests.SelectMany(Asked),
        FeatureTest.Any any => any.Tests.SelectMany(Asked),
        _ => [],
    };
}
