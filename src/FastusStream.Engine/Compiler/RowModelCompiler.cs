using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>
/// Compiles the <c>model</c> statements that have a <c>rank</c> line, and reads their weights from <c>weights/NAME.tsv</c>.
/// </summary>
internal sealed class RowModelCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Schema schema)
{
    private static readonly string[] Keywords =
        ["rank", "guide", "propose", "groups", "states", "two-sided", "overrule", "threshold", "penalty"];

    public static bool Ranks(Statement statement) => statement.Body.Any(line => line.Next.Is("rank"));

    public RowModel[] Compile()
    {
        var statements = scope["model"].Where(Ranks).ToList();
        var byFile = new OrderedDictionary<string, RowModel>();
        foreach (var model in statements.Select(Read).OfType<RowModel>())
        {
            // One with the name of an imported model replaces it, and has its weights until it is trained itself.
            model.Weights ??= byFile.GetValueOrDefault(model.File)?.Weights;
            byFile[model.File] = model;
        }

        RowModel[] models = [.. byFile.Values];
        if (models.Length > 0 && !Array.Exists(models, model => model.Decision == RowDecision.Link))
            throw statements[0].Position.Error("Models that rank need one that has 'rank link'. Add 'import news', which has one.");
        return models;
    }

    private RowModel? Read(Statement statement)
    {
        var body = new RuleBody(statement, scope, vocabulary);
        var model = new RowModel(statement.Pack, body.Name, $"weights/{statement.Head.Next.Text}.tsv");
        if (!body.Read(Keywords, (keyword, line) => ReadLine(model, keyword, line)))
            return null;
        if (model.Decision is RowDecision.Place or RowDecision.Date && model.Guide is null)
            throw body.Lacks("guide");

        model.KnownPacks.UnionWith(scope.ClosureOf(statement.Pack).Select(pack => pack.Name));
        var files = scope.Packs.First(pack => pack.Name == statement.Pack).Files;
        if (files.Texts.TryGetValue(model.File, out var text))
            model.Weights = new RankingWeights(new WeightsReader(files.Show(model.File), text).ReadParts().BySign);
        return model;
    }

    private void ReadLine(RowModel model, string keyword, Cursor line)
    {
        switch (keyword)
        {
            case "rank": ReadDecision(model, line); break;
            case "guide": model.Guide = scope.KnownRule(line); break;
            case "propose": model.Proposals = parser.Tests(line); break;
            case "groups": model.Organizations = parser.Tests(line); break;
            case "states": model.StateAgents = parser.Tests(line); break;
            case "two-sided": model.TwoSidedKinds.Add(line.Word("a kind").Text); break;
            case "threshold": model.Threshold = line.Number("a probability", 0, 1); break;
            case "penalty": model.Penalty = line.Number("a penalty", 0.01, 1000); break;
            default:
                do
                    model.Overruled.Add(scope.KnownRule(line));
                while (!line.AtEnd);
                break;
        }
    }

    private void ReadDecision(RowModel model, Cursor line)
    {
        var names = Enum.GetNames<RowDecision>().Select(name => name.ToLowerInvariant());
        model.Decision = Enum.Parse<RowDecision>(line.OneOf("decision", [.. names]), ignoreCase: true);
        switch (model.Decision)
        {
            case RowDecision.Timing or RowDecision.Kind:
                model.Slot = Slot(line, "a value slot with a 'field' statement", slot =>
                    slot is { Kind: SlotKind.Value, Fields: [{ Table: not null }] });
                break;
            case RowDecision.Place:
                model.Slot = Slot(line, "a place slot", slot => slot.Kind == SlotKind.Place);
                break;
            case RowDecision.Date:
                model.Slot = Slot(line, "a date slot", slot => slot.Kind == SlotKind.Date);
                break;
            case RowDecision.Actor:
                model.Slot = Slot(line, "an entity slot", slot => slot.Kind == SlotKind.Entity);
                break;
            case RowDecision.Toll:
                while (!line.AtEnd)
                    model.LearnedSlots.Add(Slot(line, "a toll slot", slot => slot.Toll is not null));
                break;
        }
    }

    private SlotDefinition Slot(Cursor line, string wanted, Predicate<SlotDefinition> fits)
    {
        var position = line.Next.Position;
        var slot = schema.Slot(line);
        return fits(slot) ? slot : throw position.Error($"This decision takes {wanted}, and '{slot.Name}' is none.");
    }
}
