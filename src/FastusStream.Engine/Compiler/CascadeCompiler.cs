using FastusStream.Engine.Automata;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Phrases.Charts;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the order of the cascades, their rules, and what <c>annotate</c> reports from them.</summary>
internal sealed class CascadeCompiler(Scope scope, Vocabulary vocabulary, ExpressionParser parser, Cues cues, CaseFrames? frames)
{
    public static readonly string[] Keywords = ["cascades", "weighed", "deferred", "leftward", "fold", "glance", "chart", "cascade", "rule", "report", "frames", "form"];

    private readonly OrderedDictionary<string, Draft> _cascades = [];

    public Pass[] Compile()
    {
        foreach (var statement in scope["cascades"])
            ReadOrder(statement.Whole);
        foreach (var statement in scope["weighed"])
            _cascades[Known(statement.Whole)].IsWeighed = true;
        foreach (var statement in scope["deferred"])
            _cascades[Known(statement.Whole)].IsDeferred = true;
        foreach (var line in scope["leftward"].Select(statement => statement.Whole))
        {
            do
                _cascades[Known(line)].IsLeftward = true;
            while (!line.AtEnd);
        }
        if (scope["chart"].LastOrDefault() is { } chart)
            ReadChart(chart);

        (string File, Draft Draft, Segment Segment)? current = null;
        foreach (var statement in scope.Statements)
        {
            if (statement.Keyword == "cascade" && statement.Whole is var line)
            {
                current = (statement.Position.File, _cascades[Known(line)],
                    line.AtEnd ? Segment.Regular : Enum.Parse<Segment>(line.OneOf("segment", "special", "regular", "recovery"), ignoreCase: true));
                line.ExpectEnd();
            }
            else if (statement.Keyword == "rule")
            {
                var (_, draft, segment) = current is { } open && open.File == statement.Position.File ? open
                    : throw statement.Position.Error($"This rule is in no cascade. Put a line above it such as 'cascade {_cascades.Keys.FirstOrDefault() ?? "names"}'.");
                ReadRule(statement, draft, segment);
            }
        }
        var glance = scope["glance"].LastOrDefault()?.Whole is { } until ? _cascades.IndexOf(Known(until)) : _cascades.Count;
        Range? folded = scope["fold"].LastOrDefault()?.Whole is { } run ? ReadRun(run) : null;

        // A glance that enters the fold goes through all of it.
        if (folded is { } whole && glance >= whole.Start.Value)
            glance = Math.Max(glance, whole.End.Value - 1);
        Pass[] passes = [.. _cascades.Select((cascade, number) => cascade.Value.Build(cascade.Key, isBeyondGlance: number > glance))];
        if (folded is not { } fold)
            return InUse(..);
        var folding = new Fold(InUse(fold)) { IsDeferred = passes[fold].Any(pass => pass.IsDeferred), IsBeyondGlance = passes[fold.Start].IsBeyondGlance };
        return [.. InUse(..fold.Start), folding, .. InUse(fold.End..)];

        Pass[] InUse(Range some) => [.. passes.Zip(_cascades.Values).Take(some).Where(pair => !pair.Second.IsOff).Select(pair => pair.First)];
    }

    public List<Report> Reports() => [.. scope["report"].Select(statement => statement.Whole).Select(line =>
    {
        var layer = Enum.Parse<Layer>(line.OneOf("layer", "name", "group", "clause"), ignoreCase: true);
        var type = layer == Layer.Clause ? "" : line.Word("the type to print").Text;
        var kind = line.Take("as") ? line.OneOf("kind of value", "date", "time", "amount", "place") : null;
        ValueKind? value = kind is null ? null : Enum.Parse<ValueKind>(kind, ignoreCase: true);
        line.Expect("after");
        var cascade = Known(line);
        line.Expect(":");
        var report = new Report(layer, type, cascade, parser.Tests(line), value);
        line.ExpectEnd();
        return report;
    })];

    private string Known(Cursor line) => line.Name("a cascade's name") is var name && _cascades.ContainsKey(name.Text) ? name.Text
        : throw name.Position.Unknown("cascade", name.Text, _cascades.Keys);

    /// <summary>Reads <c>FIRST to LAST</c>.</summary>
    private Range ReadRun(Cursor line)
    {
        var first = _cascades.IndexOf(Known(line));
        line.Expect("to");
        var (name, last) = (line.Next, _cascades.IndexOf(Known(line)));
        line.ExpectEnd();
        return last >= first ? first..(last + 1) : throw name.Position.Error($"The cascade '{name.Text}' comes before '{_cascades.GetAt(first).Key}'. Name the earlier one first.");
    }

    /// <summary>In <c>chart NAME for FIRST to LAST</c>, either that cascade runs, as a chart, or those others do.</summary>
    private void ReadChart(Statement statement)
    {
        var head = statement.Head;
        var draft = _cascades[Known(head)];
        head.Expect("for");
        var replaced = _cascades.Values.Take(ReadRun(head));
        (draft.Chart, var inForce) = ChartCompiler.Compile(statement, draft.Alphabet, scope, parser);
        foreach (var unused in inForce ? replaced : [draft])
            unused.IsOff = true;
    }

    /// <summary><c>cascades a b c</c> adds them at the end, and <c>cascades after x: a b</c> puts them after another.</summary>
    private void ReadOrder(Cursor line)
    {
        var at = _cascades.Count;
        if (line.Take("after"))
        {
            at = _cascades.IndexOf(Known(line)) + 1;
            line.Expect(":");
        }
        for (; !line.AtEnd; line.Take(","))
        {
            var name = line.Name("a cascade's name");
            if (_cascades.ContainsKey(name.Text))
                throw name.Position.Error($"There is already a cascade '{name.Text}'. To add rules to it, write 'cascade {name.Text}'.");
            _cascades.Insert(at++, name.Text, new Draft(new Alphabet(vocabulary.Table)));
        }
    }

    private void ReadRule(Statement statement, Draft draft, Segment segment)
    {
        var body = new RuleBody(statement, scope, vocabulary) { IsOff = draft.IsOff };
        var builder = new MatcherBuilder(vocabulary, parser, draft.Alphabet, withMembers: false);
        var actions = new ActionParser(vocabulary, builder);
        var weight = 0.5;
        var inForce = body.Read([.. MatcherBuilder.Keywords, .. MatcherBuilder.SearchKeywords, "weight", "=>"], (keyword, line) =>
        {
            if (keyword == "weight")
                weight = line.Number("a weight", -1, 1);
            else if (keyword == "=>")
                actions.Read(line);
            else if (keyword == "nearest")
                builder.ReadSearchSpace(line, null);
            else if (keyword == "likeliest")
                builder.ReadSearchSpace(line, frames ?? throw line.Next.Position.Error("'likeliest' ranks by case frames, and no pack has a 'frames' statement. Add one, or write 'nearest'."));
            else
                builder.Read(keyword, line);
        });
        if (builder.SeeksFullName && !_cascades.Values.Take(_cascades.Values.ToList().IndexOf(draft) + 1).Any(earlier => earlier.IsDeferred))
            throw statement.Position.Error("'shortens' needs the names of the whole article. Put this rule in a cascade that is declared 'deferred', or in a later one.");
        var rule = new Rule(body.Name, segment, weight, builder.Build() ?? throw body.Lacks("match"), actions.Actions.Count > 0 ? [.. actions.Actions] : throw body.Lacks("=>"))
        {
            Steps = Restyling.Fuse(actions.Actions, vocabulary.Table.Sets),
        };
        if (draft.Chart is not null)
            ChartCompiler.Check(rule, statement.Position);
        if (!inForce)
            return;
        draft.Rules.Add(rule);
        cues.AddGiver(actions.Given, actions.Actions.Exists(action => action is RuleAction.Remember) ? [] : builder.Needed);
    }

    private sealed record Draft(Alphabet Alphabet)
    {
        public List<Rule> Rules { get; } = [];

        public bool IsWeighed { get; set; }

        public bool IsDeferred { get; set; }

        public bool IsLeftward { get; set; }

        public bool IsOff { get; set; }

        public ChartGrammar? Chart { get; set; }

        public Pass Build(string name, bool isBeyondGlance)
        {
            var cascade = new Cascade(name, Alphabet, Rules, IsWeighed) { IsDeferred = IsDeferred, IsLeftward = IsLeftward, IsChart = Chart is not null, IsBeyondGlance = isBeyondGlance };
            Chart?.Productions = [.. cascade.Rules.Select(rule => new Production(rule))];
            return Chart is null ? cascade : new ChartParser(cascade, Chart) { IsDeferred = IsDeferred, IsBeyondGlance = isBeyondGlance };
        }
    }
}
