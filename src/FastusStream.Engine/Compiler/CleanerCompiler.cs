using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Text.Cleaning;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the <c>noise</c> and <c>grouping</c> statements. A language that has neither reads its texts as they are.</summary>
internal sealed class CleanerCompiler(Scope scope, Analyser analyser, ExpressionParser parser, LexemeCache lexemes)
{
    public static readonly string[] Keywords = ["noise", "grouping"];

    private static readonly string[] WordLines = ["opening", "closing", "leading", "predicate"];

    private readonly WordClasses _words = new(lexemes);
    private readonly Labels _labels = new();

    public TextCleaner Compile()
    {
        foreach (var line in scope["noise"].SelectMany(statement => statement.Body))
            ReadNoise(line);

        var glue = new GluedText(_words);
        Action<TextEditor> boilerplate = new Boilerplate(_words, _labels, new Teasers(_words, glue), new Credits(_labels)).Remove;
        List<Action<TextEditor>> steps = !scope["noise"].Any() ? [] :
        [
            EncodedCharacters.Decode,
            new Decorations(_words).Remove,
            new Hashtags(_words).Read,
            boilerplate,
            glue.Separate,
            new Brackets(_words, _labels).Read,
        ];
        if (scope["grouping"].LastOrDefault() is { } grouping)
            steps.Add(ReadGrouping(grouping.Whole).Join);

        // A title such as "WATCH: Rebels seize port" is about its own article.
        return new TextCleaner(steps, steps.FindAll(step => step != boilerplate));
    }

    private void ReadNoise(Cursor line)
    {
        var keyword = line.OneOf("line of noise", [.. WordLines, .. Enum.GetNames<LabelKind>().Select(name => name.ToLowerInvariant())]);
        var tests = keyword switch
        {
            "opening" => _words.Opening,
            "closing" => _words.Closing,
            "leading" => _words.Leading,
            "predicate" => _words.Predicates,
            _ => null,
        };
        if (tests is not null)
        {
            tests.Add(parser.Tests(line));
            line.ExpectEnd();
            return;
        }

        var kind = Enum.Parse<LabelKind>(keyword, ignoreCase: true);
        do
        {
            var phrase = Phrase(line);
            var isOpen = kind == LabelKind.Teaser && line.Take("+");
            if (kind == LabelKind.Block)
                line.Expect("to");
            _labels.Add(new Label(kind, phrase, isOpen, kind == LabelKind.Block ? Phrase(line) : ""));
        }
        while (line.Take(",") || !line.AtEnd);
    }

    private static string Phrase(Cursor line)
    {
        var phrase = line.Word("a word, or a phrase in double quotes");
        return string.IsNullOrWhiteSpace(phrase.Text) ? throw phrase.Position.Error("A phrase cannot be empty.") : phrase.Text.Trim();
    }

    /// <summary>Reads <c>grouping "," " " not after TEST</c>.</summary>
    private DigitGroups ReadGrouping(Cursor line)
    {
        var marks = "";
        do
        {
            var mark = line.Quoted("a mark that sets off thousands");
            if (mark.Text is not [var c] || c == analyser.DecimalMark || char.IsLetterOrDigit(c))
                throw mark.Position.Error("A grouping mark is one character, and not a letter, a digit or the decimal mark.");
            marks += c;
        }
        while (line.Next.Kind == AtomKind.Quoted);

        List<FeatureTest> numbering = [];
        if (line.Take("not"))
        {
            line.Expect("after");
            numbering.Add(parser.Tests(line));
        }
        line.ExpectEnd();
        return new DigitGroups(marks.Replace($"{analyser.GroupingMark}", ""), analyser.GroupingMark, _words, numbering);
    }
}
