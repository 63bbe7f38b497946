using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>The models' work, counted in questions.</summary>
public sealed class GrowthTests
{
    private static readonly string[] Syllables = ["ba", "ke", "lo", "mu", "ri", "za", "vo", "ne", "di", "gu"];

    [Fact]
    public void Ten_times_the_incidents_ask_at_most_twelve_times_the_questions() =>
        Assert.InRange(Questions(Kidnappings(50)).Count, 1, 12 * Questions(Kidnappings(5)).Count);

    [Fact]
    public void An_incident_is_weighed_against_few_of_the_events_before_it()
    {
        var pairs = Questions(Kidnappings(40)).Where(question => question.Later is not null).CountBy(question => (question.Model, question.Later));

        Assert.InRange(pairs.Max(each => each.Value), Limits.NearPartners, Limits.Partners);
    }

    [Fact]
    public void A_distant_event_is_weighed_if_it_shares_an_entity()
    {
        var text = $"Gunmen kidnapped Ana Ruiz. {Kidnappings(20)}Gunmen kidnapped Ana Ruiz.";

        Assert.Contains(Questions(text), question => question is { Model.Decision: Decision.Merge, Incident.Sentences: [{ Number: <= 1 }, ..], Later.Sentences: [{ Number: >= 21 }] });
    }

    [Fact]
    public void Few_of_the_things_near_an_incident_are_weighed_for_a_slot()
    {
        var text = $"Police {string.Concat(Enumerable.Repeat("said that officials ", 40))}killed a farmer there.";

        var proposals = Questions(text).Where(question => question.Model.Decision == Decision.Fill && question.Filler!.Witnesses[0].Rule == question.Model.Name)
            .CountBy(question => (question.Model, question.Incident));

        Assert.InRange(proposals.Max(each => each.Value), 1, 2 * Limits.Proposals);
    }

    private static string Kidnappings(int count) => string.Concat(Enumerable.Range(0, count).Select(i => $"Gunmen kidnapped Pedro Tu{Syllables[i / 10]}{Syllables[i % 10]}. "));

    private static List<Question> Questions(string text)
    {
        var listener = new Listener();
        BuiltInPacks.Get("muc4").Observe(new Article("test", text) { Published = BuiltInPacks.Published }, listener, everySentence: false);
        return listener.Questions;
    }

    private sealed class Listener : IObserver
    {
        public List<Question> Questions { get; } = [];

        public void Weighed(Question question, double probability, Situation situation) => Questions.Add(question);
    }
}
