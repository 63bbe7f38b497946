using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Merging.Choosing;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Compiler;

/// <summary>Reads a filter's line <c>score WEIGHT CRITERION, CRITERION ...</c>.</summary>
internal sealed class ScoreLineReader(ExpressionParser parser, Cues cues, Func<Cursor, Condition> readCondition)
{
    private const int LargestWeight = 20, MostDays = 1_000_000;

    private static readonly string[] Names =
        ["not", "phrase", "word", "before", "after", "sentence", "incident", "older", "longer", "precision", .. Criteria.Plain.Keys];

    private static readonly string[] Precisions = [.. Enum.GetNames<PlacePrecision>().Select(name => name.ToLowerInvariant())];

    public ScoreLine Read(Cursor line)
    {
        var weight = line.Number("a weight", -LargestWeight, LargestWeight);
        List<Criterion> criteria = [ReadCriterion(line)];
        while (line.Take(","))
            criteria.Add(ReadCriterion(line));
        return new ScoreLine(weight, [.. criteria]);
    }

    private Criterion ReadCriterion(Cursor line) => line.OneOf("criterion", Names) switch
    {
        "not" => Criteria.Not(ReadCriterion(line)),
        "phrase" => Criteria.Phrase(parser.Tests(line)),
        "word" => Criteria.Word(cues.Counter(parser.Tests(line))),
        "before" => Criteria.Before(cues.Counter(parser.Tests(line))),
        "after" => Criteria.After(cues.Counter(parser.Tests(line))),
        "sentence" => Criteria.Sentence(cues.Counter(parser.Tests(line))),
        "incident" => Criteria.Incident(readCondition(line)),
        "older" => Criteria.Older((int)line.Number("a number of days", -MostDays, MostDays)),
        "longer" => Criteria.Longer((int)line.Number("a number of days", 0, MostDays)),
        "precision" => Criteria.OfPrecision(Enum.Parse<PlacePrecision>(line.OneOf("precision", Precisions), ignoreCase: true)),
        var name => Criteria.Plain[name],
    };
}
