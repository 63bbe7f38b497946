using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>
/// Parses expressions and tests, by recursive descent:
/// <code>
/// choice   = sequence ("|" sequence)*
/// sequence = ((label ":")? primary ("?" | "*" | "+" | "{" least ("," most?)? "}")? "?"?)+
/// primary  = "(" choice ")" | Macro | test
/// test     = "_" | "!" test | Feature | Macro | word | "[" test+ ("|" test+)* "]"
/// </code>
/// </summary>
internal sealed class ExpressionParser
{
    private readonly Vocabulary _vocabulary;
    private readonly Macros _macros;
    private readonly Dictionary<Statement, Expression?> _expanded = [];
    private int _depth;

    public ExpressionParser(Scope scope, Vocabulary vocabulary)
    {
        _vocabulary = vocabulary;
        _macros = new Macros(scope, vocabulary.Table);
        foreach (var macro in scope["define"])
            Expand(macro, macro.Head.Next);
    }

    /// <summary>The labels that an expression captures under.</summary>
    public static IEnumerable<Role> Labels(Expression expression) => expression switch
    {
        Expression.Capture capture => Labels(capture.Body).Prepend((Role)capture.Label),
        Expression.Sequence sequence => sequence.Parts.SelectMany(Labels),
        Expression.Choice choice => choice.Options.SelectMany(Labels),
        Expression.Repeat repeat => Labels(repeat.Body),
        _ => [],
    };

    public static bool StartsTest(Atom atom) => atom.Kind is AtomKind.Name or AtomKind.Quoted || atom.Is("[") || atom.Is("(") || atom.Is("!") || atom.Is("_");

    public Expression Parse(Cursor line) => Nested(line, () =>
    {
        List<Expression> options = [Sequence(line)];
        while (line.Take("|"))
            options.Add(Sequence(line));
        return options.Count == 1 ? options[0]
            : options.TrueForAll(option => option is Expression.One) ? new Expression.One(new FeatureTest.Any([.. options.Select(option => ((Expression.One)option).Test)]))
            : new Expression.Choice([.. options]);
    });

    /// <summary>One test, such as <c>Noun</c> or <c>[Noun !Plural]</c>.</summary>
    public FeatureTest Test(Cursor line) => Nested(line, () =>
    {
        var atom = line.Next;
        if (line.Take("_"))
            return FeatureTest.Anything;
        if (line.Take("!"))
            return new FeatureTest.Not(Test(line));
        if (line.Take("[") || line.Take("("))
        {
            var test = Tests(line);
            line.Expect(atom.Is("[") ? "]" : ")");
            return test;
        }
        line.Word("a feature, a word, or a test in [ ]");
        if (!atom.IsCapitalized)
            return new FeatureTest.Has(Word(atom));
        return _macros.Find(atom) is not { } macro ? new FeatureTest.Has(_vocabulary.TestedFeature(atom, _macros.Names))
            : (Expand(macro, atom) as Expression.One)?.Test ?? throw atom.Position.Error($"{atom.Text} stands for a sequence, but a test of one item is needed here.");
    });

    /// <summary>What can stand inside square brackets: tests side by side must all pass, and <c>|</c> gives alternatives.</summary>
    public FeatureTest Tests(Cursor line)
    {
        var options = new List<FeatureTest>();
        do
        {
            List<FeatureTest> all = [Test(line)];
            while (StartsTest(line.Next))
                all.Add(Test(line));
            options.Add(all.Count == 1 ? all[0] : new FeatureTest.All([.. all]));
        }
        while (line.Take("|"));
        return options.Count == 1 ? options[0] : new FeatureTest.Any([.. options]);
    }

    private static Expression Repeated(Cursor line, Expression body)
    {
        var position = line.Next.Position;
        var (least, most) = line.Take("?") ? (0, 1) : line.Take("*") ? (0, Expression.Unbounded) : line.Take("+") ? (1, Expression.Unbounded) : (1, 1);
        if ((least, most) == (1, 1) && line.Take("{"))
        {
            most = least = (int)line.Number("a count", 0, Limits.MatchLength);
            if (line.Take(","))
                most = line.Next.Is("}") ? Expression.Unbounded : (int)line.Number("a count", Math.Max(least, 1), Limits.MatchLength);
            line.Expect("}");
        }
        if (most == Expression.Unbounded && body.CanBeEmpty)
            throw position.Error("This repeats something that can be empty. Make one of its parts required.");
        return (least, most) == (1, 1) ? body : new Expression.Repeat(body, least, most, Lazy: line.Take("?"));
    }

    private Expression Sequence(Cursor line)
    {
        var parts = new List<Expression>();
        do
        {
            Role? label = null;
            if (line.Next.Kind == AtomKind.Name && line.Peek(1).Is(":"))
            {
                label = _vocabulary.Roles[line.Take().Text];
                line.Take();
            }
            var part = Repeated(line, Primary(line));
            parts.Add(label is null ? part : new Expression.Capture((int)label, part));
        }
        while (StartsTest(line.Next));
        return parts.Count == 1 ? parts[0] : new Expression.Sequence([.. parts]);
    }

    private Expression Primary(Cursor line)
    {
        if (line.Next.IsCapitalized && _macros.Find(line.Next) is { } macro)
            return Expand(macro, line.Take());
        if (!line.Take("("))
            return new Expression.One(Test(line));
        var inner = Parse(line);
        line.Expect(")");
        return inner;
    }

    private int Word(Atom word)
    {
        var key = _vocabulary.Key(word);
        var words = _vocabulary.Words;
        return !key.Contains(' ') || words.Terms[words.Folding.Fold(key)].HasFlag(TermPart.Whole) ? _vocabulary.Table.Word(key)
            : throw word.Position.Error($"{word} is several words, but no list has it as a term. Add it to a list, or write its words one by one.");
    }

    private Expression Expand(Statement macro, Atom name)
    {
        if (!_expanded.TryAdd(macro, null))
            return _expanded[macro] ?? throw name.Position.Error($"{name.Text} is defined by way of itself. Use * or + for repetition.");
        var line = macro.Whole;
        line.Take();
        line.Expect("=");
        var expression = Parse(line);
        line.ExpectEnd();
        return _expanded[macro] = Size(expression) <= Limits.ProgramSize ? expression
            : throw name.Position.Error($"{name.Text} has {Size(expression)} parts when written out, and the limit is {Limits.ProgramSize}. Put its words in a sort.");
    }

    private static int Size(Expression expression) => 1 + expression switch
    {
        Expression.One one => $"{one.Test}".Count(c => c is ' ' or '|' or '!' or '['),
        Expression.Capture capture => Size(capture.Body),
        Expression.Sequence sequence => sequence.Parts.Sum(Size),
        Expression.Choice choice => choice.Options.Sum(Size),
        Expression.Repeat repeat => Size(repeat.Body),
        _ => 0,
    };

    private T Nested<T>(Cursor line, Func<T> parse)
    {
        if (++_depth > Limits.Nesting)
            throw line.Next.Position.Error($"Brackets and macros are nested more than {Limits.Nesting} deep here. Split the rule.");
        var result = parse();
        _depth--;
        return result;
    }
}
