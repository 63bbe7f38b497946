using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Explaining.WhyNot;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining;

/// <summary>Runs the real stages on an article while observers take notes.</summary>
internal static class Explainer
{
    /// <summary>If several packs read the article, each stage has one note for each of them, with that pack's notes under it.</summary>
    /// <exception cref="LimitException">The article is too long.</exception>
    public static Explanation Explain(Extractor extractor, Article article, RuleSource? whyNot = null)
    {
        var grammars = extractor.GrammarsFor(article);
        var explanation = grammars.Length > 1 ? ExplainEach(extractor, grammars, article) : ExplainOne(extractor, article);
        if (whyNot is null)
            return explanation;
        return explanation with { Sections = [.. explanation.Sections, FollowRule(extractor, article, whyNot)] };
    }

    private static Explanation ExplainEach(Extractor extractor, Grammar[] grammars, Article article)
    {
        var parts = Array.ConvertAll(grammars, grammar => ExplainOne(extractor.Only(grammar), article));
        var result = parts[0].Result with { Templates = [.. parts.SelectMany(part => part.Result.Templates)] };
        var sections = Explanation.Stages.Select((stage, index) =>
            new Section(stage, ByPack(grammars, parts.Select(part => part.Sections[index].Notes))));
        return new Explanation(result, [.. sections]);
    }

    /// <summary>Follows the rule in each pack that has or imports it.</summary>
    private static Section FollowRule(Extractor extractor, Article article, RuleSource rule)
    {
        var grammars = Array.FindAll(extractor.GrammarsFor(article), grammar => grammar.Pack.Closure.Any(pack => pack.Name == rule.Pack));
        var notes = Array.ConvertAll(grammars, grammar => Inquiry.Run(extractor.Only(grammar), article, rule));
        return new Section(Explanation.WhyNot, notes.Length switch
        {
            0 => [Inquiry.Run(extractor, article, rule)], // It says that the rule is not in force.
            1 => notes,
            _ => ByPack(grammars, notes.Select(note => new[] { note })),
        });
    }

    private static List<Note> ByPack(Grammar[] grammars, IEnumerable<IReadOnlyList<Note>> notes) => grammars
        .Zip(notes, (grammar, own) => new Note(grammar.Pack.Name) { Details = [.. own] })
        .Where(note => note.Details.Count > 0)
        .ToList();

    private static Explanation ExplainOne(Extractor extractor, Article article)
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
        return new Explanation(result, sections);
    }
}
