using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the <c>spelling</c> statements: what an unknown word may be corrected to, and what it is taken for by its letters.</summary>
internal static class SpellingCompiler
{
    public static void Compile(Scope scope, Vocabulary vocabulary, ExpressionParser parser)
    {
        var (words, correctable) = (vocabulary.Words, new List<FeatureTest>());
        foreach (var body in scope["spelling"].Select(statement => new RuleBody(statement, scope, vocabulary)))
        {
            var (own, like, edits) = (new List<FeatureTest>(), (FeatureTest?)null, new Dictionary<string, FeatureEdit>());
            var inForce = body.Read(["correct", "like", "=>", "else"], (keyword, line) =>
            {
                if (keyword == "correct")
                    own.Add(parser.Tests(line));
                else if (keyword == "like")
                    like = parser.Tests(line);
                else
                    edits[keyword] = vocabulary.Edit(line);
            });
            if (like is null != (edits.Count == 0))
                throw body.Lacks(like is null ? "like" : "=>");
            correctable.AddRange(inForce ? own : []);
            if (inForce && like is { } test)
            {
                var single = words.All.Where(entry => !entry.Lemma.Contains(' '));
                var model = new LetterModel(
                    single.Where(entry => test.Passes(entry.Edit.Added)).Select(entry => entry.Lemma),
                    single.Where(entry => entry.Category is { NeedsCapital: false }).SelectMany(words.FormsOf));
                vocabulary.Analyser.Likenesses.Add((model, edits.GetValueOrDefault("=>"), edits.GetValueOrDefault("else")));
            }
        }
        if (correctable.Count > 0)
            vocabulary.Analyser.Corrector = new Corrector(words.All.Where(entry => correctable.Exists(test => test.Passes(entry.Edit.Added))).SelectMany(words.FormsOf));
    }
}
