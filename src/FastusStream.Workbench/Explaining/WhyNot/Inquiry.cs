using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Follows one rule through an article, and reports where it fired and the places where it got furthest.</summary>
internal abstract class Inquiry(RuleSource rule) : IObserver
{
    private const int FailuresShown = 5;

    protected RuleSource Rule => rule;

    protected List<Attempt> Attempts { get; } = [];

    /// <summary>What to say when the rule was never even begun.</summary>
    protected abstract string Untried { get; }

    public static Note Run(Extractor extractor, Article article, RuleSource rule)
    {
        var heading = new Note(rule.Kind, Remark: $"{rule.Position}", Rule: rule.Name);
        var document = extractor.Preprocess(article);
        if (document.Grammar is not { } grammar || For(rule, grammar) is not { } inquiry)
        {
            heading.Details.Add(new Note("not tried", Remark: rule.Kind is "model" or "spelling"
                ? "it matches nothing itself. A model's answers stand under merging and filters."
                : rule.Kind is "axiom" or "schema" or "unify" ? "it counts only as part of the best proof, which --stage abduction shows if a schema is in force."
                : "it is not in force for this article: see its 'if' lines, any 'omit' that names it, and the article's language"));
            return heading;
        }

        var attempts = inquiry.Follow(extractor, extractor.Trigger(document));
        if (rule.Kind is "rule" or "pattern")
            attempts = [.. attempts, .. InUnparsed(For(rule, grammar)!, extractor, document)];
        var failures = attempts.Where(attempt => attempt.Reach != Reach.Fired).OrderByDescending(attempt => (attempt.Reach, attempt.Steps)).ToList();
        var shown = attempts.Where(attempt => attempt.Reach == Reach.Fired).Concat(failures.Take(FailuresShown));
        heading.Details.AddRange(shown.Select(attempt => attempt.Note with { Label = $"{document.SentenceOf(attempt.At).Name()}: {attempt.Note.Label}" }));
        if (failures.Count > FailuresShown)
            heading.Details.Add(new Note("", Remark: $"and {failures.Count - FailuresShown} more, where it got no further"));
        if (attempts.Count == 0)
            heading.Details.Add(new Note("not begun", Remark: inquiry.Untried));
        return heading;
    }

    /// <summary>Called when the pattern stage is over.</summary>
    protected virtual void Inspect(Document document)
    {
    }

    private static Inquiry? For(RuleSource rule, Grammar grammar) => rule.Kind switch
    {
        "rule" => ChartInquiry.For(rule, grammar) ?? CascadeInquiry.For(rule, grammar),
        "pattern" => PatternInquiry.For(rule, grammar),
        "refer" => ReferenceInquiry.For(rule, grammar),
        "screen" or "filter" or "apart" => MergeInquiry.For(rule, grammar),
        _ => null,
    };

    /// <summary>How far the rule would have got in the sentences that the triggers passed over.</summary>
    private static IEnumerable<Attempt> InUnparsed(Inquiry inquiry, Extractor extractor, Document triggered)
    {
        var whole = extractor.Preprocess(triggered.Article);
        whole.Sentences.ForEach(sentence => sentence.IsSelected = true);
        return inquiry.Follow(extractor, whole).Where(attempt => !triggered.SentenceOf(attempt.At).IsSelected).Select(attempt => attempt.Reach != Reach.Fired ? attempt
            : Attempt.Stopped(attempt.At, Reach.Beaten, 0, attempt.Note.Words!, "it would fire, but no pattern's triggers select this sentence"));
    }

    private List<Attempt> Follow(Extractor extractor, Document document)
    {
        document.Observer = this;
        Inspect(extractor.Pattern(extractor.Phrase(document)));
        extractor.Merge(document);
        return Attempts;
    }
}
