using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>What the models of <c>muc4</c> are told about an article.</summary>
public class SignTests
{
    [Theory]
    [InlineData("Rebels killed a farmer in 2009.", "set:years", "set:fresh")]
    [InlineData("Rebels killed a farmer yesterday.", "set:fresh", "set:years")]
    [InlineData("Rebels killed a farmer in Lima.", "set:town in focus", "set:town abroad")]
    [InlineData("It rained in Denmark. Rebels killed a farmer.", "set-before:country abroad", "set:country abroad")]
    [InlineData("Rebels kidnapped Ana Ruiz. They murdered Ruiz.", "twin:attack of kidnapping", "twin:attack of attack")]
    public void An_incident_is_kept_in_view_of_its_setting_and_its_twins(string text, string given, string withheld)
    {
        var signs = SignsFor(text, question => question.Model.Decision == Decision.Keep);

        Assert.Contains(given, signs);
        Assert.DoesNotContain(withheld, signs);
    }

    [Fact]
    public void An_organization_is_weighed_by_the_side_of_the_perpetrators_and_the_kind_of_victim()
    {
        var signs = SignsFor("Soldiers killed a priest. The army spoke.", question => question is { Model.Decision: Decision.Part, Filler.Slot.Name: "organization" });

        Assert.Contains("like-perpetrator:Military", signs);
        Assert.Contains("with-harmed:Military Clergy", signs);
        Assert.DoesNotContain("like-victim:Military", signs);
    }

    private static HashSet<string> SignsFor(string text, Func<Question, bool> wanted)
    {
        var listener = new Listener(wanted);
        BuiltInPacks.Get("muc4").Observe(new Article("test", text) { Published = BuiltInPacks.Published }, listener, everySentence: false);
        return listener.Signs;
    }

    private sealed class Listener(Func<Question, bool> wanted) : IObserver
    {
        public HashSet<string> Signs { get; } = [];

        public void Weighed(Question question, double probability, Situation situation) => Signs.UnionWith(wanted(question) ? question.Describe().All.Select(sign => sign.Name) : []);
    }
}
