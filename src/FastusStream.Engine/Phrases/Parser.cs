using FastusStream.Engine.Features;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>The phrase stage: each selected sentence goes through the cascades in turn.</summary>
internal sealed class Parser
{
    private const int ShapeCount = (int)Shape.HasLowerCase;

    private readonly FeatureTable _table;
    private readonly Pass[] _passes;
    private readonly FeatureSet[] _shapes;
    private readonly FeatureSet _start;
    private readonly FeatureSet _end;

    public Parser(FeatureTable table, Pass[] passes)
    {
        _table = table;
        _passes = passes;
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
        var parse = new Parse(document, _table);
        for (var first = 0; first == 0 || first < _passes.Length;)
        {
            var end = first + 1;
            while (end < _passes.Length && !_passes[end].IsDeferred)
                end++;
            foreach (var sentence in document.Sentences)
            {
                if (sentence.IsSelected)
                    Run(_passes.AsSpan(first, Math.Min(end, _passes.Length) - first), sentence, parse);
            }
            first = end;
            if (first < _passes.Length && document.Sentences is [{ IsSelected: true }, ..])
                (document.ShortForms = document.Workspace.ShortForms).Index(document);
        }
    }

    /// <summary>Takes a sentence up where the last run left it.</summary>
    private void Run(ReadOnlySpan<Pass> passes, Sentence sentence, Parse parse)
    {
        var match = Match.OfThisThread;
        match.Items = sentence.Items.Length > 0 ? sentence.Items : Items(sentence, parse);
        match.Count = match.Items.Length;
        parse.Groups.AddRange(sentence.Groups);
        foreach (var pass in passes)
        {
            if (!(sentence.IsGlanced && pass.IsBeyondGlance))
                pass.Run(match, parse);
        }
        sentence.Items = match.Count == match.Items.Length ? match.Items : match.Items[..match.Count];
        sentence.Groups = InTextOrder(parse.Groups);
        parse.Groups.Clear();
    }

    /// <summary>An insertion sort: the groups are few, and of two that start together the earlier made must stay first.</summary>
    private static Phrase[] InTextOrder(List<Phrase> groups)
    {
        var sorted = new Phrase[groups.Count];
        for (var i = 0; i < sorted.Length; i++)
        {
            var at = i;
            for (; at > 0 && sorted[at - 1].First > groups[i].First; at--)
                sorted[at] = sorted[at - 1];
            sorted[at] = groups[i];
        }
        return sorted;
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

    private Phrase[] Items(Sentence sentence, Parse parse)
    {
        var tokens = parse.Document.Tokens;
        var workspace = parse.Workspace;
        var items = new Phrase[sentence.End - sentence.First + 2];
        items[0] = workspace.NewPhrase(_start, sentence.First, sentence.First, sentence.First, double.NaN);
        items[^1] = workspace.NewPhrase(_end, sentence.End - 1, sentence.End - 1, sentence.End - 1, double.NaN);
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
            var item = items[at - sentence.First + 1] = workspace.NewPhrase(features, at, at, at, token.Lexeme.Value);
            if (item.Kind == Kinds.Blank)
                parse.Change(item, features);
            else
                _table.Kinds.Fetch(item.Kind);
        }
        parse.Settle();
        return items;
    }
}
