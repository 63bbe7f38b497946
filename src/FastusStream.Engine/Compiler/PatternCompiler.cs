using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles a domain's <c>pattern</c> statements.</summary>
internal sealed class PatternCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Schema schema, Cues cues)
{
    private readonly Alphabet _alphabet = new(vocabulary.Table);

    public Recognizer Compile() => new(vocabulary.Table, _alphabet, [.. scope["pattern"].Select(Read).OfType<Pattern>()]);

    private Pattern? Read(Statement statement)
    {
        var body = new RuleBody(statement, scope, vocabulary);
        var builder = new MatcherBuilder(vocabulary, parser, _alphabet, withMembers: true);
        var (isClause, hasContext, weight, result) = (false, false, (double?)null, (Cursor?)null);
        var isOnAnyPhrase = false;
        var inForce = body.Read([.. MatcherBuilder.Keywords, "clause", "phrase", "weight", "=>"], (keyword, line) =>
        {
            var position = line.Next.Position;
            (isClause, hasContext) = (isClause || keyword is "clause" or "phrase", hasContext || keyword is "after" or "before" or "not");
            if (isClause && hasContext)
                throw position.Error("A clause has no words before or after it. Test its links with has and lacks, or use match.");
            isOnAnyPhrase |= keyword == "phrase";
            if (keyword is "clause" or "phrase")
                builder.SetBody(new Expression.One(parser.Tests(line)), position);
            else if (keyword == "weight")
                weight = line.Number("a weight", -1, 1);
            else if (keyword == "=>")
                result = line.Rest();
            else
                builder.Read(keyword, line);
        });

        var matcher = builder.Build() ?? throw body.Lacks("clause' or 'match");
        var outcome = result ?? throw body.Lacks("=>");
        var type = outcome.Take("add") ? null : schema.Type(outcome);
        var edit = vocabulary.Edit(outcome);
        var fillings = Fillings(outcome, builder.Labels);
        return !inForce ? null
            : new Pattern(body.Name, matcher, isClause, type, weight ?? (type is null ? 0 : 0.5), edit, fillings) { Cues = type is null ? default : cues.Needed(builder.Needed), IsOnAnyPhrase = isOnAnyPhrase };
    }

    /// <summary>Reads <c>, slot +Feature</c> and <c>, slot = label +Feature</c>. A label that is a slot's name fills it in any case.</summary>
    public Pattern.Filling[] Fillings(Cursor line, HashSet<Role> labels)
    {
        var fillings = new List<Pattern.Filling>();
        while (line.Take(","))
        {
            var label = line.Next;
            var slot = schema.Slot(line);
            if (line.Take("="))
                label = line.Name("a label");
            if (!labels.Contains(vocabulary.Roles[label.Text]))
                throw label.Position.Unknown("label", label.Text, labels.Select(vocabulary.Roles.NameOf), $"Capture it, as in '{label.Text}:Person'.");
            fillings.Add(new Pattern.Filling(vocabulary.Roles[label.Text], slot, vocabulary.Edit(line)));
        }
        line.ExpectEnd();

        var none = new FeatureEdit(vocabulary.Table.Sets, vocabulary.Table.Sets.Empty, vocabulary.Table.Sets.Empty);
        foreach (var (name, slot) in schema.Slots)
        {
            if (vocabulary.Roles[name] is var label && labels.Contains(label) && !fillings.Exists(filling => filling.Label == label))
                fillings.Add(new Pattern.Filling(label, slot, none));
        }
        return [.. fillings];
    }
}
