using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Places;

/// <summary>A pack's <c>geocoder</c> statement: the words that tell of places, and the weights that choose among namesakes.</summary>
internal sealed class Geocoder(string pack, string file)
{
    private static readonly PlaceWord Plain = new(WordCues.None, double.NaN, double.NaN, null);

    /// <summary>The pack that has the statement.</summary>
    public string Pack => pack;

    /// <summary>The path of the weights within that pack.</summary>
    public string File => file;

    /// <summary>One for each <see cref="PlaceFeature"/>.</summary>
    public float[] Weights { get; set; } = [];

    /// <summary>The countries whose local news does not name them.</summary>
    public HashSet<string> Presumed { get; } = [];

    /// <summary>Pairs of countries where a text may put a town in the first, though the gazetteer has it in the second.</summary>
    public HashSet<(string Stated, string Listed)> Claims { get; } = [];

    /// <summary>The features that the first token of a likely place's name gets, and those that its other tokens get.</summary>
    public (FeatureSet First, FeatureSet Later)? Marks { get; set; }

    public List<(FeatureTest Test, WordCues Cue)> Cues { get; } = [];

    public List<(FeatureTest Test, double Degrees)> Bearings { get; } = [];

    public List<(FeatureTest Test, double Kilometers)> Units { get; } = [];

    public List<(FeatureTest Test, string Country)> Hints { get; } = [];

    public PlaceWord WordOf(Lexeme lexeme) => lexeme.PlaceWord ??= Classify(lexeme.Capitalized);

    private static T FirstPassed<T>(List<(FeatureTest Test, T Value)> lines, FeatureSet features, T otherwise)
    {
        foreach (var (test, value) in lines)
        {
            if (test.Passes(features))
                return value;
        }
        return otherwise;
    }

    private PlaceWord Classify(FeatureSet features)
    {
        var cues = WordCues.None;
        foreach (var (test, cue) in Cues)
            cues |= test.Passes(features) ? cue : WordCues.None;
        var country = FirstPassed(Hints, features, "");
        var bearing = FirstPassed(Bearings, features, double.NaN);
        var kilometers = FirstPassed(Units, features, double.NaN);
        var word = new PlaceWord(cues, bearing, kilometers, country.Length == 0 ? null : country);
        return word == Plain ? Plain : word;
    }
}
