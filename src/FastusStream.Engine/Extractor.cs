using FastusStream.Engine.Compiler;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Records;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine;

/// <summary>The five stages, for a set of packs.</summary>
internal sealed class Extractor : IStages
{
    private readonly Grammar[] _grammars;

    /// <exception cref="PackException">A pack is wrong.</exception>
    public Extractor(PackSet packs)
    {
        Sources = packs;
        Packs = packs.Versions;
        _grammars = [.. packs.Requested.GroupBy(pack => pack.Language).Select(group => GrammarCompiler.Compile([.. group], packs.Settings))];
    }

    public IReadOnlyList<PackVersion> Packs { get; }

    /// <summary>The files and statements that were compiled.</summary>
    public PackSet Sources { get; }

    public IReadOnlyList<Grammar> Grammars => _grammars;

    public IEnumerable<Domain> Domains => _grammars.SelectMany(grammar => grammar.Domains);

    /// <summary>The case frames of the first language.</summary>
    public CaseFrames? Frames => _grammars[0].Frames;

    /// <summary>Compiles packs, each a built-in name or a folder. Settings override the packs' own.</summary>
    /// <exception cref="PackException">A pack or a setting is wrong.</exception>
    public static Extractor Load(IReadOnlyList<string> packs, IReadOnlyDictionary<string, string>? settings = null) =>
        new(new PackSet(packs, settings ?? new Dictionary<string, string>()));

    /// <exception cref="LimitException">The article is too long.</exception>
    public Document Preprocess(Article article) => Preprocess(article, GrammarFor(article), null);

    public Document Trigger(Document document)
    {
        document.Grammar?.Trigger.Run(document);
        if (document is { Grammar.FiltersRelevance: true, Sentences: [{ IsSelected: true }, ..] })
            RelevanceFilter.Run(document);
        return document;
    }

    public Document Phrase(Document document)
    {
        document.Grammar?.Parser.Run(document);
        return document;
    }

    public Document Pattern(Document document)
    {
        if (document is { Grammar: { } grammar, Sentences: [{ IsSelected: true }, ..] })
        {
            grammar.Resolver.Run(document);
            foreach (var domain in grammar.Domains)
                document.Incidents.Add(domain.Recognizer.Run(document, document.Irrelevant?.GetValueOrDefault(domain)));
        }
        return document;
    }

    public bool HasMerging(Document document)
    {
        for (var i = 0; i < document.Incidents.Count; i++)
        {
            if (document.Incidents[i].Count > 0 || document.Grammar!.Domains[i].Theory is not null)
                return true;
        }
        return false;
    }

    public Result Merge(Document document)
    {
        if (document.Grammar is not { } grammar)
            return new Result(document.Article, Packs, [], Skipped: "language");

        var templates = new List<Template>();
        for (var i = 0; i < document.Incidents.Count; i++)
        {
            var (domain, incidents) = (grammar.Domains[i], document.Incidents[i]);
            if (incidents.Count == 0 && domain.Theory is null)
                continue;
            var situation = new Situation(document, document.Scene, grammar.Table.Sets, grammar.Gazetteer);
            domain.Theory?.Infer(incidents, situation);
            foreach (var incident in domain.Merger.Run(incidents, situation))
            {
                if (domain.Writer.Write(incident, situation) is var template && template.Confidence >= domain.MinConfidence)
                    templates.Add(template);
            }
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
    public Result Observe(Article article, IObserver observer, bool everySentence)
    {
        var document = Preprocess(article, GrammarFor(article), observer);
        return Merge(Pattern(Phrase(everySentence ? SelectAll(document) : Trigger(document))));
    }

    /// <summary>Extracts with a judge in place of the packs' weights.</summary>
    public Result Judge(Article article, IJudge judge)
    {
        var document = Preprocess(article);
        document.Judge = judge;
        return Merge(Pattern(Phrase(Trigger(document))));
    }

    public Annotation Annotate(Article article, bool withTrees = false)
    {
        if (GrammarFor(article) is not { } grammar)
            return new Annotation(article.Id, [], [], [], []);
        var annotator = new Annotator(grammar.Reports, withTrees);
        return annotator.Finish(Phrase(SelectAll(Preprocess(article, grammar, annotator))));
    }

    /// <summary>The <c>yes</c> and <c>no</c> examples of the requested packs. An import's are not run, since its importer may change their outcome on purpose.</summary>
    public IEnumerable<Example> Examples => _grammars.SelectMany(grammar => grammar.Examples).Where(example => Packs.Any(pack => example.Rule.StartsWith(pack.Name + "/", StringComparison.Ordinal)));

    /// <summary>Runs every example, and returns a message for each that fails.</summary>
    public IReadOnlyList<string> CheckExamples() => [.. Examples.Select(example => example.Check(this)).OfType<string>()];

    private static Document Preprocess(Article article, Grammar? grammar, IObserver? observer)
    {
        var document = new Document(article, grammar) { Observer = observer };
        grammar?.Preprocessor.Run(document);
        return document;
    }

    private static Document SelectAll(Document document)
    {
        document.Sentences.ForEach(sentence => sentence.IsSelected = true);
        return document;
    }

    private Grammar? GrammarFor(Article article) => string.IsNullOrWhiteSpace(article.Language) ? _grammars[0]
        : Array.Find(_grammars, grammar => grammar.Language.Equals(article.Language.Trim().Split('-', '_')[0], StringComparison.OrdinalIgnoreCase));
}
