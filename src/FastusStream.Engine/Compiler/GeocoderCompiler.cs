using FastusStream.Engine.Places;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the <c>geocoder</c> statement, and reads its weights. A later pack's statement replaces an earlier one's.</summary>
internal static class GeocoderCompiler
{
    private static readonly Dictionary<string, WordCues> Cues = Enum.GetValues<WordCues>()
        .Where(cue => int.IsPow2((int)cue))
        .ToDictionary(cue => PlaceWeights.Hyphenate(cue.ToString()));

    /// <summary>Null if there is none, or it is switched off.</summary>
    public static Geocoder? Compile(Scope scope, Vocabulary vocabulary, ExpressionParser parser)
    {
        if (scope["geocoder"].LastOrDefault() is not { } statement)
            return null;
        var head = statement.Head;
        var geocoder = new Geocoder(statement.Pack, head.Quoted("the name of the file that keeps the weights").Text);
        head.ExpectEnd();

        var inForce = true;
        string[] keywords = ["if", "marks", "presume", "claims", "hint", "bearing", "unit", .. Cues.Keys];
        foreach (var line in statement.Body)
        {
            var keyword = line.OneOf("line of a geocoder", keywords);
            if (keyword == "if")
                inForce &= !line.Take("not") == scope.Setting(line.Name("a setting"));
            else
                ReadLine(keyword, line, geocoder, vocabulary, parser);
            line.ExpectEnd();
        }

        var files = scope.Packs.First(pack => pack.Name == statement.Pack).Files;
        geocoder.Weights = PlaceWeights.Read(files.Texts.GetValueOrDefault(geocoder.File), files.Show(geocoder.File));
        return inForce ? geocoder : null;
    }

    private static void ReadLine(string keyword, Cursor line, Geocoder geocoder, Vocabulary vocabulary, ExpressionParser parser)
    {
        switch (keyword)
        {
            case "marks":
                var first = vocabulary.Features(line);
                line.Expect(",");
                geocoder.Marks = (first, vocabulary.Features(line));
                break;
            case "presume":
                while (!line.AtEnd)
                    geocoder.Presumed.Add(line.Word("a country's ISO code").Text);
                break;
            case "claims":
                var claimant = line.Word("a country's ISO code").Text;
                line.Expect(":");
                while (!line.AtEnd)
                    geocoder.Claims.Add((claimant, line.Word("a country's ISO code").Text));
                break;
            case "hint":
                var country = line.Word("a country's ISO code").Text;
                geocoder.Hints.Add((TestAfterColon(), country));
                break;
            case "bearing":
                var degrees = line.Number("degrees from north", 0, 360);
                geocoder.Bearings.Add((TestAfterColon(), degrees));
                break;
            case "unit":
                var kilometers = line.Number("the unit's length in kilometres", 0, 1000);
                geocoder.Units.Add((TestAfterColon(), kilometers));
                break;
            default:
                geocoder.Cues.Add((TestAfterColon(), Cues[keyword]));
                break;
        }

        Features.FeatureTest TestAfterColon()
        {
            line.Expect(":");
            return parser.Tests(line);
        }
    }
}
