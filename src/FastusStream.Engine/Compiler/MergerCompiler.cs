using FastusStream.Engine.Features;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Merging.Choosing;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles a domain's <c>screen</c>, <c>apart</c> and <c>filter</c> statements.</summary>
internal sealed class MergerCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Schema schema, Cues cues)
{
    private const int Many = 1_000_000;

    private static readonly string[] Conditions = ["not", "type", "when", "has", "lacks", "every", "counts", "older", "in-focus", "below", "sentence", "article"];
    private static readonly string[] Outcomes = ["discard", "type", "weight", "remove", "take", "infer", "choose", "narrow"];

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
        var scores = new List<ScoreLine>();
        var scoreReader = new ScoreLineReader(parser, cues, line => ReadCondition(line.OneOf("condition", Conditions), line));
        var inForce = body.Read([.. Conditions, "score", "=>"], (keyword, line) =>
        {
            if (keyword == "score")
                scores.Add(scoreReader.Read(line));
            else if (keyword != "=>")
                conditions.Add(ReadCondition(keyword, line));
            else
            {
                do
                    outcomes.Add(ReadOutcome(line, scores));
                while (line.Take(","));
            }
        });
        if (scores.Count > 0 && !outcomes.Exists(outcome => outcome is Choice))
            throw body.Lacks("=> choose");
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

    private Outcome ReadOutcome(Cursor line, List<ScoreLine> scores)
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
            "choose" => ReadChoice(line, scores),
            "narrow" => new Outcome.Narrow(SlotOfKind(line, SlotKind.Date), (int)line.Number("a number of days", 1, Many)),
            _ => ReadInference(line),
        };
    }

    private Choice ReadChoice(Cursor line, List<ScoreLine> scores)
    {
        var slot = SlotOfKind(line, SlotKind.Date, SlotKind.Place);
        var test = parser.Test(line);
        var threshold = line.Take("over") ? line.Number("a score", -Many, Many) : 0;
        return new Choice(slot, test, threshold, scores);
    }

    private Outcome ReadInference(Cursor line)
    {
        var slot = schema.Slot(line);
        if (slot.Kind == SlotKind.Date && line.Take("today"))
            return new Outcome.InferToday(slot);
        return new Outcome.Infer(slot, line.Take("dateline"), vocabulary.Edit(line));
    }

    private SlotDefinition SlotOfKind(Cursor line, params SlotKind[] kinds)
    {
        var position = line.Next.Position;
        var slot = schema.Slot(line);
        var wanted = string.Join(" or ", kinds).ToLowerInvariant();
        return kinds.Contains(slot.Kind) ? slot : throw position.Error($"This takes a {wanted} slot, and '{slot.Name}' is none.");
    }
}
