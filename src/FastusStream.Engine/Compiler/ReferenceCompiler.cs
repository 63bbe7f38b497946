using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the <c>refer</c> statements.</summary>
internal static class ReferenceCompiler
{
    public static Resolver Compile(Scope scope, Vocabulary vocabulary, ExpressionParser parser) =>
        new(vocabulary.Table, Read(scope["refer"].Select(statement => new RuleBody(statement, scope, vocabulary)), ["=>"], vocabulary, parser));

    /// <summary>Also reads <c>unify</c> statements, which have the same lines but for those in <paramref name="more"/>.</summary>
    public static List<Reference> Read(IEnumerable<RuleBody> bodies, string[] more, Vocabulary vocabulary, ExpressionParser parser)
    {
        var references = new List<Reference>();
        foreach (var body in bodies)
        {
            var (mention, antecedents, agreement, within) = ((FeatureTest?)null, new List<FeatureTest>(), Agreement.None, int.MaxValue);
            var edit = new FeatureEdit(vocabulary.Table.Sets, vocabulary.Table.Sets.Empty, vocabulary.Table.Sets.Empty);
            var inForce = body.Read(["mention", "to", "agree", "within", .. more], (keyword, line) =>
            {
                switch (keyword)
                {
                    case "mention": mention = parser.Tests(line); break;
                    case "to": antecedents.Add(parser.Tests(line)); break;
                    case "agree": agreement = Enum.Parse<Agreement>(line.OneOf("agreement", "head", "name"), ignoreCase: true); break;
                    case "within": within = (int)line.Number("a number of sentences", 0, Limits.ReferenceWindow); break;
                    default: edit = vocabulary.Edit(line); break;
                }
            });
            var reference = new Reference(body.Name, mention ?? throw body.Lacks("mention"), antecedents.Count > 0 ? [.. antecedents] : throw body.Lacks("to"), agreement, within, edit);
            if (inForce)
                references.Add(reference);
        }
        return references;
    }
}
