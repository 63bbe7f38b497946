using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Explaining.WhyNot;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining;

/// <summary>Runs the real stages on an article while observers take notes.</summary>
internal static class Explainer
{
    /// <exception cref="LimitException">The article is too long.</exception>
    public static Explanation Explain(Extractor extractor, Article article, RuleSource? whyNot = null)
    {
        var (phrases, merges) = (new PhraseTrace(), new MergeTrace(extractor.Sources));
        var document = extractor.Preprocess(article);
        document.Observer = phrases;
        extractor.Phrase(extractor.Trigger(document));
        phrases.EndParse();
        extractor.Pattern(document);
        document.Observer = merges;
        var result = extractor.Merge(document);
        merges.EndMerge(document);

        List<Note>[] stages =
        [
            TriggerNotes.Of(document), phrases.Names(document), phrases.Groups(document), PhraseTrace.Clauses(document), phrases.Rules(document),
            phrases.References(document), phrases.Patterns(document), merges.Proofs, merges.Screens, merges.Merges, merges.Filters,
        ];
        List<Section> sections = [.. Explanation.Stages.Zip(stages, (stage, notes) => new Section(stage, notes))];
        if (whyNot is not null)
            sections.Add(new Section(Explanation.WhyNot, [Inquiry.Run(extractor, article, whyNot)]));
        return new Explanation(result, sections);
    }
}
