using FastusStream.Engine.Abduction;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Rows;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles a pack and its imports into a <see cref="Grammar"/>: words first, then cascades, then the domain.</summary>
internal static class GrammarCompiler
{
    private static readonly string[] Keywords =
    [
        "format", "import", "translation", "language", "setting", "omit", "tags", "sort", "define", "trigger", "refer", "geocoder",
        "type", "slot", "field", "pattern", "screen", "apart", "filter", "model", "spelling", "axiom", "schema", "unify",
        .. LexiconCompiler.Keywords, .. CascadeCompiler.Keywords, .. CleanerCompiler.Keywords,
    ];

    public static Grammar Compile(Pack pack, Settings settings)
    {
        var scope = new Scope(pack.Closure, settings);
        var vocabulary = new Vocabulary(scope);
        var lexicon = new LexiconCompiler(scope, vocabulary);
        lexicon.Compile();
        CheckKeywords(scope, [.. Keywords, .. lexicon.ListKeywords]);

        var parser = new ExpressionParser(scope, vocabulary);
        SpellingCompiler.Compile(scope, vocabulary, parser);
        var lexemes = new LexemeCache(vocabulary.Analyser);
        var cleaner = new CleanerCompiler(scope, vocabulary.Analyser, parser, lexemes).Compile();
        var cues = new Cues(new Frequencies(vocabulary.Table, vocabulary.Words).Of);
        var frames = FramesCompiler.Compile(scope, vocabulary, parser);
        var cascadeCompiler = new CascadeCompiler(scope, vocabulary, parser, cues, frames);
        var cascades = cascadeCompiler.Compile();
        var domain = CompileDomain(pack, scope, vocabulary, parser, cues, settings.MinConfidence);
        var grammar = new Grammar
        {
            Pack = pack,
            Language = vocabulary.Language,
            Table = vocabulary.Table,
            Gazetteer = vocabulary.Gazetteer,
            Geocoder = GeocoderCompiler.Compile(scope, vocabulary, parser),
            Aliases = vocabulary.Aliases,
            Roles = vocabulary.Roles,
            Uses = vocabulary.Uses,
            ListKeywords = [.. lexicon.ListKeywords],
            Preprocessor = new Preprocessor(lexemes, vocabulary.Words.Terms, vocabulary.Analyser.Clitics, cleaner),
            Trigger = CompileTrigger(scope, parser, domain, cues),
            Parser = new Parser(vocabulary.Table, cascades),
            Frames = frames,
            Form = FormCompiler.Compile(scope, vocabulary, parser),
            Resolver = ReferenceCompiler.Compile(scope, vocabulary, parser),
            Domain = domain,
            RelevanceModel = domain.Models.FirstOrDefault(model => model.Decision == Decision.Relevance),
            Reports = cascadeCompiler.Reports(),
            Examples = [.. vocabulary.Examples.DistinctBy(example => example.Position)],
        };
        vocabulary.Analyser.Cues = cues.Of;

        foreach (var role in vocabulary.FollowedRoles.Where(role => !vocabulary.LinkedRoles.Contains(role.Text)))
            throw role.Position.Unknown("label or role", role.Text, vocabulary.LinkedRoles, "No line above captures it, and no rule links it.");
        return grammar;
    }

    private static void CheckKeywords(Scope scope, string[] keywords)
    {
        if (scope.Statements.FirstOrDefault(statement => !keywords.Contains(statement.Keyword)) is { } odd)
            throw odd.Position.Unknown("statement", odd.Keyword, keywords, "If this line belongs to the statement above, indent it.");
    }

    private static Domain CompileDomain(Pack pack, Scope scope, Vocabulary vocabulary, ExpressionParser parser, Cues cues, double? minConfidence)
    {
        var schema = new Schema(scope, vocabulary, parser);
        var models = new ModelCompiler(scope, vocabulary, parser, schema).Compile();
        foreach (var model in models.Where(model => model.Decision == Decision.Keep))
            model.Thresholds = minConfidence is null ? model.Thresholds : [0];
        var rowModels = new RowModelCompiler(scope, vocabulary, parser, schema).Compile();
        foreach (var model in rowModels.Where(model => model.Decision == RowDecision.Row))
            model.Threshold = Math.Min(model.Threshold, minConfidence ?? 1);
        var patterns = new PatternCompiler(scope, vocabulary, parser, schema, cues);
        var recognizer = patterns.Compile();
        var merger = new MergerCompiler(scope, vocabulary, parser, schema, cues).Compile(models);
        return new Domain(pack.Name, recognizer, merger, new TemplateWriter(pack.Name, [.. schema.Slots.Values]))
        {
            Rows = rowModels.Length == 0 ? null : new RowBuilder(merger, rowModels, [.. schema.Slots.Values]),
            Types = schema.Types,
            Slots = [.. schema.Slots.Values],
            Models = models,
            Theory = new TheoryCompiler(scope, vocabulary, parser, schema, patterns, cues).Compile(),
            MinConfidence = minConfidence ?? 0,
        };
    }

    private static Trigger CompileTrigger(Scope scope, ExpressionParser parser, Domain domain, Cues cues)
    {
        var bits = new Dictionary<string, List<CueSet>> { ["names"] = [], ["pronouns"] = [], ["context"] = [] };
        foreach (var line in scope["trigger"].Select(statement => statement.Whole))
        {
            var kind = line.OneOf("kind of trigger", [.. bits.Keys]);
            line.Expect(":");
            bits[kind].Add(cues.BitOf(parser.Tests(line)));
            line.ExpectEnd();
        }
        List<CueSet> starting = [], following = [];
        foreach (var pattern in domain.Recognizer.Patterns.Where(pattern => pattern.Type is not null))
            Note(pattern.Starts ? starting : following, pattern.Cues);
        foreach (var surface in (domain.Theory?.Axioms ?? []).Select(axiom => axiom.Surface).OfType<Surface>())
            Note(surface.Triggers ? starting : following, surface.Cues);
        foreach (var bit in bits["context"])
            Note(following, bit);
        return new Trigger(new CueIndex(starting), new CueIndex(following), Any("names"), Any("pronouns"));

        static void Note(List<CueSet> all, CueSet needed)
        {
            if (!all.Contains(needed))
                all.Add(needed);
        }

        CueSet Any(string kind) => bits[kind].Aggregate(default(CueSet), (all, bit) => all | bit);
    }
}
