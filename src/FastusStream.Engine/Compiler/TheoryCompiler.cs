using FastusStream.Engine.Abduction;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles a domain's <c>schema</c>, <c>axiom</c> and <c>unify</c> statements.</summary>
internal sealed class TheoryCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Schema schema, PatternCompiler patterns, Cues cues)
{
    private const int UsualReach = 1;
    private const double Dearest = 100;

    private readonly Alphabet _alphabet = new(vocabulary.Table);
    private readonly Dictionary<string, (int Count, Position Position)> _arities = [];
    private readonly HashSet<string> _needed = [];
    private readonly List<Atom> _explained = [];

    /// <summary>Null if no schema is in force, since only a schema makes an incident. The other rules are then off too.</summary>
    public Theory? Compile()
    {
        Axiom[] schemas = [.. scope["schema"].Select(statement => Read(statement, isOff: false)).OfType<Axiom>()];
        var isOff = schemas.Length == 0;
        Axiom[] axioms = [.. schemas, .. scope["axiom"].Select(statement => Read(statement, isOff)).OfType<Axiom>()];
        var identities = ReferenceCompiler.Read(scope["unify"].Select(statement => new RuleBody(statement, scope, vocabulary) { IsOff = isOff }), [], vocabulary, parser);
        foreach (var idle in _explained.Where(predicate => !_needed.Contains(predicate.Text)))
            throw idle.Position.Unknown("predicate", idle.Text, _needed, "No 'because' line asks for it.");
        return isOff ? null : new Theory(axioms, [.. identities], vocabulary.Roles["this"]);
    }

    private Axiom? Read(Statement statement, bool isOff)
    {
        var body = new RuleBody(statement, scope, vocabulary) { IsOff = isOff };
        var builder = new MatcherBuilder(vocabulary, parser, _alphabet, withMembers: true);
        var (variables, premises) = (new Dictionary<Role, FeatureTest>(), new List<Formula>());
        var (head, test, result) = ((Formula?)null, (FeatureTest?)null, (Cursor?)null);
        var (cost, weight, within, triggers) = (0.0, (double?)null, UsualReach, false);
        var wordingLine = (Position?)null;
        var inForce = body.Read(["explains", "clause", "phrase", "has", "may", "lacks", "same", "differ", "within", "triggers", "because", "cost", "weight", "=>"], (keyword, line) =>
        {
            var position = line.Next.Position;
            wordingLine ??= keyword is "explains" or "because" or "cost" or "weight" or "=>" ? null : position;
            switch (keyword)
            {
                case "explains" when head is not null: throw position.Error("An axiom explains one literal. Write another axiom for this one.");
                case "explains": head = ReadFormula(line, variables, isPremise: false); break;
                case "because": premises.Add(ReadFormula(line, variables, isPremise: true)); break;
                case "cost": cost = line.Number("a cost", 0, Dearest); break;
                case "weight": weight = line.Number("a weight", -1, 1); break;
                case "within": within = (int)line.Number("a number of sentences", 0, Limits.ReferenceWindow); break;
                case "triggers": triggers = true; break;
                case "=>": result = line.Rest(); break;
                case "clause" or "phrase":
                    var own = parser.Tests(line);
                    builder.SetBody(new Expression.One(own), position);
                    test = keyword == "clause" ? new FeatureTest.All([new FeatureTest.Has((int)BuiltIn.Clause), own]) : own;
                    break;
                default: builder.Read(keyword, line); break;
            }
        });

        if (head is not null && wordingLine is { } stray)
            throw stray.Error($"{body.Name} explains a literal, so it has no words to test. Move this line to an axiom with 'clause' or 'phrase'.");
        if (head is null && test is null)
            throw body.Lacks("explains', 'clause' or 'phrase");
        if (premises.Count > Limits.Premises)
            throw body.Position.Error($"{body.Name} has more than {Limits.Premises} premises. Give some of them an axiom of their own.");
        foreach (var label in builder.Labels)
            variables.TryAdd(label, FeatureTest.Anything);
        var isSchema = statement.Keyword == "schema";
        var consequence = result is not null ? ReadConsequence(result, isSchema, weight, variables) : isSchema ? throw body.Lacks("=>") : null;
        return !inForce ? null
            : new Axiom(body.Name, head, test is null ? null : new Surface(test, builder.Build()!, within, cues.Needed(builder.Needed), triggers), [.. premises], cost, variables, consequence);
    }

    /// <summary>Reads <c>predicate(name, name:TEST)</c>, and after a premise its weight.</summary>
    private Formula ReadFormula(Cursor line, Dictionary<Role, FeatureTest> variables, bool isPremise)
    {
        var predicate = line.Name("a predicate");
        var arguments = new List<Role>();
        line.Expect("(");
        do
        {
            var name = vocabulary.Roles[line.Next.IsCapitalized ? throw line.Expected("a variable, in lower case") : line.Name("a variable").Text];
            arguments.Add(name);
            variables.TryAdd(name, FeatureTest.Anything);
            if (line.Next.Is(":") && isPremise)
                throw line.Next.Position.Error("A variable is tested where it gets its value: in 'explains', 'has' or 'may'.");
            if (line.Take(":"))
                variables[name] = new FeatureTest.All([variables[name], parser.Tests(line)]);
        }
        while (line.Take(","));
        line.Expect(")");

        if (!_arities.TryAdd(predicate.Text, (arguments.Count, predicate.Position)) && _arities[predicate.Text] is var first && first.Count != arguments.Count)
            throw predicate.Position.Error($"'{predicate.Text}' has {arguments.Count} arguments here and {first.Count} at {first.Position}. Make them agree.");
        if (isPremise)
            _needed.Add(predicate.Text);
        else
            _explained.Add(predicate);
        return new Formula(predicate.Text, [.. arguments], isPremise ? line.Number("the premise's weight", 0, Dearest) : 0);
    }

    private Consequence ReadConsequence(Cursor line, bool isSchema, double? weight, Dictionary<Role, FeatureTest> variables)
    {
        var happening = vocabulary.Roles["event"];
        if (!variables.ContainsKey(happening))
            throw line.Next.Position.Error("A result is about the variable 'event', and no literal here has it.");
        if (!isSchema && !line.Take("add"))
            throw line.Next.Position.Error("Only a schema starts an incident. Write '=> add', or make this a schema.");
        return new Consequence(happening, isSchema ? schema.Type(line) : null, weight ?? (isSchema ? 0.5 : 0), vocabulary.Edit(line), patterns.Fillings(line, [.. variables.Keys]));
    }
}
