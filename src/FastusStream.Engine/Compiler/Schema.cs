using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>A domain's types, slots and fields, compiled from its <c>type</c>, <c>slot</c> and <c>field</c> statements.</summary>
internal sealed class Schema
{
    private readonly Vocabulary _vocabulary;
    private readonly ExpressionParser _parser;
    private readonly Dictionary<string, FieldTable> _tables;

    public Schema(Scope scope, Vocabulary vocabulary, ExpressionParser parser)
    {
        (_vocabulary, _parser) = (vocabulary, parser);
        foreach (var line in scope["type"].Select(statement => statement.Whole))
            ReadTypes(line);
        var fields = scope.Definitions("field", FieldName);
        _tables = fields.ToDictionary(field => field.Key, field => ReadTable(field.Value));
        var slots = scope.Definitions("slot", line => line.Name("the slot's name").Text);
        foreach (var (name, statement) in slots)
            Slots[name] = ReadSlot(statement);
        foreach (var (name, statement) in slots.Where(slot => Slots[slot.Key].Toll is not null))
            ReadToll(Slots[name].Toll!, statement);
        foreach (var statement in fields.Values)
            Slot(statement.Head);
    }

    public Dictionary<string, IncidentType> Types { get; } = [];

    public OrderedDictionary<string, SlotDefinition> Slots { get; } = [];

    public IncidentType Type(Cursor line) => line.Name("a type") is var name && Types.TryGetValue(name.Text, out var type) ? type
        : throw name.Position.Unknown("type", name.Text, Types.Keys, Types.Count == 0 ? $"Declare it with 'type {name.Text}'." : null);

    public SlotDefinition Slot(Cursor line) => line.Name("a slot") is var name && Slots.TryGetValue(name.Text, out var slot) ? slot
        : throw name.Position.Unknown("slot", name.Text, Slots.Keys, Slots.Count == 0 ? $"Declare it with 'slot {name.Text} entity'." : null);

    private static string FieldName(Cursor line)
    {
        var slot = line.Name("a slot").Text;
        line.Expect(".");
        var name = $"{slot}.{line.Name("the field's name").Text}";
        line.ExpectEnd();
        return name;
    }

    private void ReadTypes(Cursor line)
    {
        var names = new List<Atom>();
        do
            names.Add(line.Name("a type's name"));
        while (line.Take(",") || line.Next.Kind == AtomKind.Name);
        var parent = line.Take("<") ? Type(line) : null;
        line.ExpectEnd();
        foreach (var name in names)
        {
            if (!Types.TryAdd(name.Text, new IncidentType(name.Text, parent)) && Types[name.Text].Parent != parent)
                throw name.Position.Error($"The type '{name.Text}' is already declared. Remove it here.");
        }
    }

    private FieldTable ReadTable(Statement statement) => new([.. statement.Body.Select(line =>
    {
        var test = line.OneOf("line of a field", "when", "else") == "when" ? _parser.Tests(line) : FeatureTest.Anything;
        line.Expect(":");
        var value = line.Take("-") ? null : line.Word("a value, or - for none").Text;
        line.ExpectEnd();
        return (test, value);
    })]);

    /// <summary>Its lines name other slots, so they are read when all are declared.</summary>
    private void ReadToll(TollDefinition toll, Statement statement)
    {
        foreach (var line in statement.Body)
        {
            switch (line.OneOf("line of a toll", "counts", "part", "nobody", "revises", "overlaps"))
            {
                case "counts": toll.Sources.Add((Slot(line), _parser.Tests(line))); break;
                case "part": toll.PartWords = _parser.Tests(line); break;
                case "nobody": toll.Nobody = _parser.Tests(line); break;
                case "revises": toll.Revises = _parser.Tests(line); break;
                default: toll.Overlaps = Slot(line); break;
            }
            line.ExpectEnd();
        }
    }

    private SlotDefinition ReadSlot(Statement statement)
    {
        var head = statement.Head;
        var name = head.Take().Text;
        var kindName = head.OneOf("kind of slot", "entity", "date", "place", "amount", "value", "toll");
        var kind = kindName == "toll" ? SlotKind.Entity : Enum.Parse<SlotKind>(kindName, ignoreCase: true);
        var fields = new List<(string, FieldTable?)>();
        for (head.Take(":"); !head.AtEnd; head.Take(","))
        {
            var field = head.Name("a field");
            var table = _tables.GetValueOrDefault($"{name}.{field.Text}");
            if (field.Text is "text" or "evidence" || fields.Exists(other => other.Item1 == field.Text))
                throw field.Position.Error($"A fill already has a field '{field.Text}'. Remove it here.");
            if (table is null && !TemplateWriter.Primitives[kind].Contains(field.Text))
                throw field.Position.Unknown("field", field.Text, TemplateWriter.Primitives[kind], $"Give its values with 'field {name}.{field.Text}'.");
            fields.Add((field.Text, table));
        }

        var slot = new SlotDefinition(name, kind, [.. fields]) { Toll = kindName == "toll" ? new TollDefinition() : null };
        if (slot.Toll is not null)
            return slot;
        foreach (var line in statement.Body)
        {
            switch (line.OneOf("line of a slot", "identifies", "splits", "totals", "vague", "revises", "alike", "unlike", "extend", "shows"))
            {
                case "identifies": slot.Identifies = true; break;
                case "splits": slot.Splits = _parser.Tests(line); break;
                case "totals": slot.Totals = (Slot(line), _parser.Tests(line)); break;
                case "shows": line.Expect("name"); slot.ShowsName = true; break;
                case "vague": slot.Vague = _parser.Tests(line); break;
                case "revises": slot.Revises = _parser.Tests(line); break;
                case "alike": slot.Alike.Add(_parser.Tests(line)); break;
                case "unlike": slot.Unlike.Add((_parser.Test(line), _parser.Test(line))); break;
                default:
                    _vocabulary.FollowedRoles.Add(line.Next);
                    slot.Extensions.Add((_vocabulary.Roles[line.Name("a role").Text], _parser.Tests(line)));
                    break;
            }
            line.ExpectEnd();
        }
        return slot;
    }
}
