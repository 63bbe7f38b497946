using FastusStream.Engine.Learning;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles a domain's <c>model</c> statements, and reads their weights from <c>weights/NAME.tsv</c>.</summary>
internal sealed class ModelCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Schema schema)
{
    public Model[] Compile() => [.. scope["model"].Where(statement => !RowModelCompiler.Ranks(statement)).Select(Read).OfType<Model>()];

    private static Weights? ReadWeights(PackFiles files, string file) => files.Texts.TryGetValue(file, out var text) ? new WeightsReader(files.Show(file), text).Read() : null;

    private Model? Read(Statement statement)
    {
        var body = new RuleBody(statement, scope, vocabulary);
        var model = new Model(statement.Pack, body.Name, $"weights/{statement.Head.Next.Text}.tsv");
        var decides = false;
        var inForce = body.Read(["decide", "propose", "overrule", "threshold", "penalty", "trees", "names"], (keyword, line) =>
        {
            decides |= keyword == "decide";
            if (keyword == "decide")
                ReadDecision(model, line);
            else if (keyword == "propose")
                model.Proposals = parser.Tests(line);
            else if (keyword == "overrule")
                model.Overruled.Add(scope.KnownRule(line));
            else if (keyword == "names")
                model.Names = parser.Tests(line);
            else if (keyword == "trees")
                model.Trees = (int)line.Number("a number of trees", 0, 1000);
            else if (keyword == "penalty")
                model.Penalty = line.Number("a penalty", 0.01, 1000);
            else
                model.Thresholds = ReadThresholds(line);
        });
        model.Weights = ReadWeights(scope.Packs.First(pack => pack.Name == statement.Pack).Files, model.File);
        return !decides ? throw body.Lacks("decide") : inForce ? model : null;
    }

    private static double[] ReadThresholds(Cursor line)
    {
        var thresholds = new List<double>();
        do
            thresholds.Add(line.Number("a probability", 0, 1));
        while (!line.AtEnd);
        return [.. thresholds];
    }

    private void ReadDecision(Model model, Cursor line)
    {
        model.Decision = Enum.Parse<Decision>(line.OneOf("decision", [.. Enum.GetNames<Decision>().Select(name => name.ToLowerInvariant())]), ignoreCase: true);
        var name = line.Next;
        if (model.Decision == Decision.Type && (model.Type = schema.Type(line)).Parent is null)
            throw name.Position.Error($"A model chooses between a type and the one above it, and '{name.Text}' has none above it.");
        if (model.Decision is Decision.Fill or Decision.Part or Decision.Review && (model.Slot = schema.Slot(line)).Kind != SlotKind.Entity)
            throw name.Position.Error($"This decision is about entities, and '{name.Text}' is another kind of slot. For a date or a place, use 'decide setting'.");
        if (model.Decision == Decision.Setting && (model.Slot = schema.Slot(line)).Kind is not (SlotKind.Date or SlotKind.Place))
            throw name.Position.Error($"A setting is a date or a place, and '{name.Text}' is another kind of slot. For an entity, use 'decide fill'.");
        if (model.Decision == Decision.Field)
            model.Field = ReadField(model.Slot = schema.Slot(line), line);
    }

    private static (string, FieldTable) ReadField(SlotDefinition slot, Cursor line)
    {
        line.Expect(".");
        var name = line.Name("a field");
        return Array.Find(slot.Fields, field => field.Name == name.Text).Table is { } table ? (name.Text, table)
            : throw name.Position.Unknown("field", name.Text, slot.Fields.Where(field => field.Table is not null).Select(field => field.Name), "A model chooses among the values of a 'field' statement.");
    }
}
