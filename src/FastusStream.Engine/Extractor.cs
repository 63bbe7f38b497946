using FastusStream.Engine.Compiler;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine;

/// <summary>
/// The five stages, for a set of packs. Each pack is compiled alone and works on a document of its own, so no pack can change
/// what another finds.
/// </summary>
internal sealed class Extractor : IStages
{
    private readonly Grammar[] _grammars;

    /// <exception cref="PackException">A pack is wrong.</exception>
    public Extractor(PackSet packs)
        : this(packs, [.. packs.Requested.Select(pack => GrammarCompiler.Compile(pack, packs.Settings))])
    {
    }

    private Extractor(PackSet packs, Grammar[] grammars)
    {
        Sources = packs;
        Packs = packs.Versions;
        _grammars = grammars;
    }

    public IReadOnlyList<PackVersion> Packs { get; }

    /// <summary>The files and statements that were compiled.</summary>
    public PackSet Sources { get; }

    /// <summary>One for each requested pack.</summary>
    public IReadOnlyList<Grammar> Grammars => _grammars;

    public IEnumerable<Domain> Domains => _grammars.Select(grammar => grammar.Domain);

    /// <summary>The case frames of the first pack.</summary>
    public CaseFrames? Frames => _grammars[0].Frames;

    /// <summary>Compiles packs, each a built-in name or a folder. Settings override the packs' own.</summary>
    /// <exception cref="PackException">A pack or a setting is wrong.</exception>
    public static Extractor Load(IReadOnlyList<string> packs, IReadOnlyDictionary<string, string>? settings = null) =>
        new(new PackSet(packs, settings ?? new Dictionary<string, string>()));

    /// <summary>The stages of just one of its packs.</summary>
    public Extractor Only(Grammar grammar) => new(Sources, [grammar]);

    /// <summary>The packs that read the article: those of its language, or without one those of the first pack's.</summary>
    public Grammar[] GrammarsFor(Article article)
    {
        var language = string.IsNullOrWhiteSpace(article.Language) ? _grammars[0].Language : article.Language.Trim().Split('-', '_')[0];
        return Array.FindAll(_grammars, grammar => grammar.Language.Equals(language, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The first pack's document. Those of the others follow it by <see cref="Document.Next"/>.</summary>
    /// <exception cref="LimitException">The article is too long.</exception>
    public Document Preprocess(Article article)
    {
        var grammars = GrammarsFor(article);
        Document? first = null;
        for (var i = grammars.Length - 1; i >= 0; i--)
        {
            first = new Document(article, grammars[i]) { Next = first };
            grammars[i].Preprocessor.Run(first);
        }
        return first ?? new Document(article, grammar: null);
    }

    public Document Trigger(Document document) => ForEachPack(document, static (each, grammar) =>
    {
        grammar.Trigger.Run(each);
        if (grammar.RelevanceModel is { } model && each.HasSelection)
            RelevanceFilter.Run(model, each);
    });

    public Document Phrase(Document document) => ForEachPack(document, static (each, grammar) => grammar.Parser.Run(each));

    public Document Pattern(Document document) => ForEachPack(document, static (each, grammar) =>
    {
        if (!each.HasSelection)
            return;
        grammar.Resolver.Run(each);
        each.Incidents = grammar.Domain.Recognizer.Run(each, each.Irrelevant);
    });

    public bool HasMerging(Document document) => NeedsMerging(document) || (document.Next is { } next && HasMerging(next));

    public Result Merge(Document document)
    {
        if (document.Grammar is null)
            return new Result(document.Article, Packs, [], Skipped: "language");

        var templates = new List<Template>();
        for (var each = document; each is not null; each = each.Next)
        {
            if (NeedsMerging(each))
                AddTemplates(each, templates);
        }
        return new Result(document.Article, Packs, templates);
    }

    public Result Extract(Article article)
    {
        var document = Preprocess(article);
        var result = Merge(Pattern(Phrase(Trigger(document))));
        document.Release();
        return result;
    }

    /// <summary>Extracts with an observer. With <paramref name="everySentence"/>, the triggers are passed by.</summary>
    public Result Observe(Article article, IObserver observer, bool everySentence, IRowTrainer? answers = null)
    {
        var document = ForEachPack(Preprocess(article), (each, _) => (each.Observer, each.RowTrainer) = (observer, answers));
        return Merge(Pattern(Phrase(everySentence ? SelectAll(document) : Trigger(document))));
    }

    /// <summary>Extracts with a judge in place of the packs' weights.</summary>
    public Result Judge(Article article, IJudge judge)
    {
        var document = ForEachPack(Preprocess(article), (each, _) => each.Judge = judge);
        return Merge(Pattern(Phrase(Trigger(document))));
    }

    /// <summary>The article as the first pack of its language parses it.</summary>
    public Annotation Annotate(Article article, bool withTrees = false)
    {
        if (GrammarsFor(article) is not [var grammar, ..])
            return new Annotation(article.Id, [], [], [], []);
        var annotator = new Annotator(grammar.Reports, withTrees);
        var document = Only(grammar).Preprocess(article);
        document.Observer = annotator;
        return annotator.Finish(Phrase(SelectAll(document)));
    }

    /// <summary>The <c>yes</c> and <c>no</c> examples of the requested packs.</summary>
    public IEnumerable<Example> Examples => _grammars.SelectMany(grammar => grammar.OwnExamples);

    /// <summary>Runs every example with its own pack, and returns a message for each that fails.</summary>
    public IReadOnlyList<string> CheckExamples() =>
        [.. _grammars.SelectMany(grammar => grammar.OwnExamples.Select(example => example.Check(Only(grammar)))).OfType<string>()];

    private static Document ForEachPack(Document first, Action<Document, Grammar> stage)
    {
        for (var document = first; document?.Grammar is not null; document = document.Next)
            stage(document, document.Grammar);
        return first;
    }

    private static Document SelectAll(Document document) =>
        ForEachPack(document, static (each, _) => each.Sentences.ForEach(sentence => sentence.IsSelected = true));

    private static bool NeedsMerging(Document document) =>
        document.Incidents is { } incidents && (incidents.Count > 0 || document.Grammar!.Domain.Theory is not null);

    private static void AddTemplates(Document document, List<Template> templates)
    {
        var grammar = document.Grammar!;
        var domain = grammar.Domain;
        var incidents = document.Incidents!;
        var situation = new Situation(document, document.Scene, grammar.Table.Sets, grammar.Gazetteer);
        domain.Theory?.Infer(incidents, situation);
        var events = domain.Rows?.Run(incidents, situation) ?? domain.Merger.Run(incidents, situation);
        foreach (var incident in events)
        {
            var template = domain.Writer.Write(incident, situation);
            if (template.Confidence >= domain.MinConfidence)
                templates.Add(template);
        }
    }
}
