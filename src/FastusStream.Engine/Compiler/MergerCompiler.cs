using FastusStream.Engine.Features;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles a domain's <c>screen</c>, <c>apart</c> and <c>filter</c> statements.</summary>
internal sealed class MergerCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Schema schema, Cues cues)
{
    private const int Many = 1_000_000;

    private static readonly string[] Conditions = ["not", "type", "when", "has", "lacks", "every", "counts", "older", "in-focus", "below", "sentence", "article"];
    private static readonly string[] Outcomes = ["discard", "type", "weight", "remove", "take", "infer"];

    public Merger Compile(Model[] models) => new(
        Filters("screen"),
        [.. scope["apart"].Select(ReadSeparation).OfType<Separation>()],
        Filters("filter"),
        models,
        [.. schema.Slots.Values.Where(slot => slot.Kind == SlotKind.Value)],
        [.. schema.Slots.Values.Where(slot => slot.Totals is not null)]);

    private static List<T> Alternatives<T>(Cursor line, Func<Cursor, T> read)
    {
        List<T> all = [read(line)];
        while (line.Take("|"))
            all.Add(read(line));
        return all;
    }

    private Filter[] Filters(string keyword) => [.. scope[keyword].Select(ReadFilter).OfType<Filter>()];

    private Filter? ReadFilter(Statement statement)
    {
        var body = new RuleBody(statement, scope, vocabulary);
        var (conditions, outcomes) = (new List<Condition>(), new List<Outcome>());
        var inForce = body.Read([.. Conditions, "=>"], (keyword, line) =>
        {
            if (keyword != "=>")
            {
                conditions.Add(ReadCondition(keyword, line));
                return;
            }
            do
                outcomes.Add(ReadOutcome(line));
            while (line.Take(","));
        });
        return outcomes.Count == 0 ? throw body.Lacks("=>") : inForce ? new Filter(body.Name, conditions, [.. outcomes]) : null;
    }

    private Separation? ReadSeparation(Statement statement)
    {
        var body = new RuleBody(statement, scope, vocabulary);
        var separation = new Separation(body.Name);
        var inForce = body.Read(["differ", "earlier", "later", "distance"], (keyword, line) =>
        {
            if (keyword == "differ")
                separation.Differences.Add((schema.Slot(line), OptionalTests(line)));
            else if (keyword == "distance")
                separation.Distance = (int)line.Number("a number of sentences", 0, Many);
            else
                (keyword == "earlier" ? separation.Earlier : separation.Later).Add(ReadCondition(line.OneOf("condition", Conditions), line));
        });
        return inForce ? separation : null;
    }

    private FeatureTest OptionalTests(Cursor line) => ExpressionParser.StartsTest(line.Next) ? parser.Tests(line) : FeatureTest.Anything;

    private Condition ReadCondition(string keyword, Cursor line) => keyword switch
    {
        "not" => new Condition.Not(ReadCondition(line.OneOf("condition", Conditions[1..]), line)),
        "type" => new Condition.OfType([.. Alternatives(line, schema.Type)]),
        "when" => new Condition.When(parser.Tests(line)),
        "has" or "every" => new Condition.Filled([.. Alternatives(line, schema.Slot)], OptionalTests(line), every: keyword == "every"),
        "lacks" => new Condition.Not(ReadCondition("has", line)),
        "counts" => new Condition.Counts(schema.Slot(line), line.Take("over") ? line.Number("a count") : 0, line.Take("multiple") ? line.Number("a count", 1, Many) : 1),
        "older" => new Condition.Older((int)line.Number("a number of days", 0, Many)),
        "in-focus" => new Condition.InFocus(),
        "below" => new Condition.Below(line.Number("a confidence", 0, 1)),
        _ => new Condition.Words(keyword == "article", line.Next.Kind == AtomKind.Number ? (int)line.Number("a count", 1, Many) : 1, cues.Counter(parser.Tests(line))),
    };

    private Outcome ReadOutcome(Cursor line)
    {
        if (line.Next.Is("+") || line.Next.Is("-"))
            return new Outcome.Edit(vocabulary.Edit(line));
        if (schema.Slots.ContainsKey(line.Next.Text))
            return new Outcome.EditFills(schema.Slot(line), OptionalTests(line), vocabulary.Edit(line));
        return line.OneOf("outcome", [.. Outcomes, .. schema.Slots.Keys]) switch
        {
            "discard" => new Outcome.Discard(),
            "type" => new Outcome.Retype(schema.Type(line)),
            "weight" => new Outcome.Weigh(line.Number("a weight", -1, 1)),
            "remove" => new Outcome.Remove(schema.Slot(line), OptionalTests(line)),
            "take" => new Outcome.Take(schema.Slot(line), parser.Test(line), line.Take("within") ? (int)line.Number("a number of sentences", 0, Limits.ReferenceWindow) : 0, vocabulary.Edit(line)),
            _ => new Outcome.Infer(schema.Slot(line), line.Take("dateline"), vocabulary.Edit(line)),
        };
    }
}
