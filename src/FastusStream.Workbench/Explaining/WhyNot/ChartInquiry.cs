using FastusStream.Engine;
using FastusStream.Engine.Phrases;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Follows a rule of the chart parser. Only the parse that wins is built, so all that shows is where the rule is part of it.</summary>
internal sealed class ChartInquiry(RuleSource source) : Inquiry(source), IObserver
{
    protected override string Untried => "it is a rule of the chart parser, and is in no preferred parse. '--stage rules' shows those that are.";

    public static Inquiry? For(RuleSource rule, Grammar grammar) =>
        grammar.Parser.Cascades.Any(cascade => cascade.IsChart && cascade.Rules.Any(each => each.Name == rule.Name)) ? new ChartInquiry(rule) : null;

    public void Fired(string rule, Match match, Document document)
    {
        if (rule == Rule.Name)
            Attempts.Add(Attempt.Fired(match.Matched[0], document.Words(match.Matched)));
    }
}
