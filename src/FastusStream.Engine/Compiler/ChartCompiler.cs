using FastusStream.Engine.Automata;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Charts;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the lines of a <c>chart</c> statement, and checks that its rules can be productions.</summary>
internal static class ChartCompiler
{
    public static (ChartGrammar Grammar, bool InForce) Compile(Statement statement, Alphabet alphabet, Scope scope, ExpressionParser parser)
    {
        var (grammar, inForce) = (new ChartGrammar(alphabet), true);
        foreach (var line in statement.Body)
        {
            switch (line.OneOf("line of a chart", "if", "sentence", "fragment", "cut", "categories", "keep", "distance"))
            {
                case "if": inForce &= !line.Take("not") == scope.Setting(line.Name("a setting")); break;
                case "sentence": grammar.Sentence = alphabet.Add(parser.Tests(line)); break;
                case "fragment": grammar.Fragment = alphabet.Add(parser.Tests(line)); break;
                case "cut": grammar.Cut = alphabet.Add(parser.Tests(line)); break;
                case "keep": grammar.Keep = (int)line.Number("a count", 1, Limits.ChartSteps); break;
                case "distance": grammar.Distance = line.Number("a cost", 0, 1); break;
                default:
                    while (!line.AtEnd)
                        grammar.Categories.Add(alphabet.Add(parser.Test(line)));
                    break;
            }
            line.ExpectEnd();
        }
        return (grammar, inForce);
    }

    public static void Check(Rule rule, Position position)
    {
        if (rule.Actions[0] is not RuleAction.Keep)
            throw position.Error("A rule of a chart makes a constituent of its head. Begin its actions with 'keep'.");
        if (rule.Matcher.Constraints.Length > 0)
            throw position.Error("A rule of a chart is tried before any link is made, so it can only have 'match', 'after' and 'before'. Test a tag that another rule gives.");
    }
}
