using FastusStream.Engine;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Follows a <c>refer</c> rule over the mentions that it is for.</summary>
internal sealed class ReferenceInquiry(RuleSource rule, Reference reference) : Inquiry(rule), IObserver
{
    private readonly HashSet<Phrase> _resolved = [];

    protected override string Untried => $"no group in a parsed sentence passes {Rule.Lines(keyword => keyword == "mention")[0]}";

    public static Inquiry? For(RuleSource rule, Grammar grammar) =>
        grammar.Resolver.Rules.FirstOrDefault(reference => reference.Name == rule.Name) is { } found ? new ReferenceInquiry(rule, found) : null;

    public void Resolved(string rule, Phrase mention, Phrase antecedent, Document document)
    {
        _resolved.Add(mention);
        if (rule == Rule.Name)
            Attempts.Add(Attempt.Fired(mention, document.Words(mention)));
        else if (reference.Mention.Passes(mention.Features))
            Attempts.Add(Attempt.Stopped(mention, Reach.Beaten, 0, document.Words(mention), $"{rule} linked it to \"{document.Words(antecedent)}\""));
    }

    protected override void Inspect(Document document) => Attempts.AddRange(
        from sentence in document.Sentences
        from mention in sentence.Groups
        where reference.Mention.Passes(mention.Features) && !_resolved.Contains(mention)
        select Attempt.Stopped(
            mention, Reach.Lines, 0, document.Words(mention), $"no earlier group outside its clause fits {string.Join(", ", Rule.Lines(keyword => keyword is "to" or "agree" or "within").Select(line => $"'{line.Text}'"))}"));
}
