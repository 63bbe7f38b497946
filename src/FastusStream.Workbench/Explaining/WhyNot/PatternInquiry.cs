using FastusStream.Engine;
using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Follows a pattern, over each clause or each item in sight.</summary>
internal sealed class PatternInquiry(RuleSource rule, Pattern pattern, MatchProbe probe) : Inquiry(rule)
{
    protected override string Untried => pattern.IsOnAnyPhrase ? "the article has no phrase" : pattern.IsClause ? "the article has no clause" : $"no item in sight passes its first test, {probe.FirstTest}";

    public static Inquiry? For(RuleSource rule, Grammar grammar) =>
        grammar.Domain.Recognizer.Patterns.FirstOrDefault(pattern => pattern.Name == rule.Name) is { } found
            ? new PatternInquiry(rule, found, new MatchProbe(rule, found.Matcher, grammar.Table))
            : null;

    protected override void Inspect(Document document)
    {
        foreach (var (groups, items) in document.Sentences.Where(sentence => sentence.IsSelected).Select(sentence => (sentence.Groups, sentence.Items)))
        {
            Attempts.AddRange(pattern.IsClause
                ? groups.Index().Where(each => pattern.IsOnAnyPhrase || each.Item.Features.Has(BuiltIn.Clause)).Select(each => probe.Try(groups, groups.Length, each.Index - 1, each.Index, each.Index + 1, document))
                : Enumerable.Range(1, items.Length - 2).Select(at => probe.Try(items, items.Length, at - 1, at, items.Length - 1, document)).Where(attempt => attempt is not { Reach: Reach.Expression, Steps: 0 }));
        }

        foreach (var attempt in Attempts.Where(attempt => attempt.Reach == Reach.Fired && pattern.Type is null))
        {
            if (!(document.Incidents ?? []).Any(incident => incident.Sentences[0] == document.SentenceOf(attempt.At)))
                attempt.Note.Details.Add(new Note("to no effect", Remark: "it only adds, and no pattern starts an incident here"));
        }
    }
}
