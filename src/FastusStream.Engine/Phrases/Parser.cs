using FastusStream.Engine.Features;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>The phrase stage: each selected sentence goes through the cascades in turn.</summary>
internal sealed class Parser
{
    private const int ShapeCount = (int)Shape.HasLowerCase;
    private const int BlockLines = 32;

    private readonly FeatureTable _table;
    private readonly Pass[] _passes;
    private readonly int _firstDeferred;
    private readonly FeatureSet[] _shapes;
    private readonly FeatureSet _start;
    private readonly FeatureSet _end;

    public Parser(FeatureTable table, Pass[] passes)
    {
        _table = table;
        _passes = passes;
        _firstDeferred = passes.TakeWhile(pass => !pass.IsDeferred).Count();
        _start = table.Sets.Of([(int)BuiltIn.Start]);
        _end = table.Sets.Of([(int)BuiltIn.End]);
        var flags = Enum.GetValues<Shape>().Where(flag => flag is > Shape.None and < Shape.HasLowerCase)
            .ToDictionary(flag => (int)flag, flag => (int)Enum.Parse<BuiltIn>(flag.ToString()));
        _shapes = [.. Enumerable.Range(0, ShapeCount).Select(shape => table.Sets.Of(flags.Where(flag => (shape & flag.Key) != 0).Select(flag => flag.Value)))];
    }

    public IReadOnlyList<Cascade> Cascades => [.. _passes.SelectMany(pass => pass.Cascades)];

    public void Run(Document document)
    {
        if (!document.Sentences.Exists(sentence => sentence.IsSelected))
            return;
        var (parse, match, workspace) = (new Parse(document, _table), Match.OfThisThread, document.Workspace);

        // What the first passes remember changes the next sentence's tokens, so they take a sentence at a time.
        foreach (var sentence in document.Sentences)
        {
            if (!sentence.IsSelected)
                continue;
            var line = workspace.NewLine(sentence);
            Fill(line, parse);
            foreach (var pass in _passes.AsSpan(0, _firstDeferred))
                pass.Run([line], match, parse);
        }

        for (var at = _firstDeferred; at < _passes.Length;)
        {
            (document.ShortForms = workspace.ShortForms).Index(workspace.Lines, document.Tokens);
            _passes[at++].Run(workspace.Lines, match, parse);
            var first = at;
            while (at < _passes.Length && !_passes[at].IsDeferred)
                at++;
            RunInBlocks(_passes.AsSpan(first..at), workspace.Lines, match, parse);
        }
        foreach (var line in workspace.Lines)
            line.Finish();
    }

    /// <summary>A pass reads many sentences while its tables are in the processor's cache, but not so many that they leave it.</summary>
    private static void RunInBlocks(ReadOnlySpan<Pass> passes, ReadOnlySpan<Line> lines, Match match, Parse parse)
    {
        for (var at = 0; at < lines.Length; at += BlockLines)
        {
            foreach (var pass in passes)
                pass.Run(lines.Slice(at, Math.Min(BlockLines, lines.Length - at)), match, parse);
        }
    }

    private static FeatureSet Joined(FeatureSet one, FeatureSet other, Workspace workspace)
    {
        var both = workspace.NewSet(one);
        both.Draft.Add(other.Bits);
        return both;
    }

    private FeatureSet Shared(FeatureSet one, FeatureSet other)
    {
        var both = one.Bits;
        both.Add(other.Bits);
        return _table.Sets.Share(both);
    }

    private void Fill(Line line, Parse parse)
    {
        var tokens = parse.Document.Tokens;
        var toponyms = parse.Document.Toponyms;
        var (workspace, sentence, items, kinds) = (parse.Workspace, line.Sentence, line.Items, _table.Kinds);
        items[0] = workspace.NewPhrase(_start, sentence.First, sentence.First, sentence.First, double.NaN);
        items[line.Count - 1] = workspace.NewPhrase(_end, sentence.End - 1, sentence.End - 1, sentence.End - 1, double.NaN);
        for (var at = sentence.First; at < sentence.End; at++)
        {
            ref readonly var token = ref tokens[at];

            // Where all words have capitals, or none, they say nothing.
            var shape = token.Is(Shape.Caseless) ? token.Shape & ~(Shape.Capitalized | Shape.Upper) : token.Shape;
            var (lexeme, flags) = (token.Lexeme, (int)shape & (ShapeCount - 1));
            var features = flags switch
            {
                0 => lexeme.Lower,
                (int)Shape.Caseless => lexeme.AsCaseless ??= Shared(lexeme.Capitalized, _shapes[flags]),
                (int)Shape.Capitalized => lexeme.AsCapitalized ??= Shared(lexeme.Capitalized, _shapes[flags]),
                _ => Joined(token.MayBeName ? lexeme.Capitalized : lexeme.Lower, _shapes[flags], workspace),
            };
            if (parse.Recall(token) is { } recalled)
                features = Joined(features, recalled, workspace);
            if (toponyms?.MarkOf(at) is { } mark)
                features = Joined(features, mark, workspace);
            var item = items[at - sentence.First + 1] = workspace.NewPhrase(features, at, at, at, token.Lexeme.Value);
            if (item.Kind == Kinds.Blank)
                parse.Change(item, features);
            else
                kinds.Fetch(item.Kind);
        }
        parse.Settle();
    }
}
