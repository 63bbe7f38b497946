using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Places;

/// <summary>A distance and bearing that stand before a name: "30 km (19 miles) north-east of the town of Maiduguri".</summary>
/// <param name="First">The token of its number.</param>
/// <param name="Kilometers">The distance.</param>
/// <param name="Bearing">In degrees clockwise from north.</param>
internal readonly record struct Displacement(int First, double Kilometers, double Bearing)
{
    // How many tokens may stand between the bearing and the name, and between the number and the bearing.
    private const int MostBeforeName = 7;
    private const int MostBeforeBearing = 8;

    // Further than this, a bearing in eighths of the compass says little.
    private const double MostKilometers = 1000;

    /// <summary>The one before the name that starts at a token, if there is one.</summary>
    public static Displacement? Before(SentenceWords words, int name)
    {
        var at = name - 1;
        while (!EndsBearing(words, at))
        {
            if (name - at > MostBeforeName || !DescribesName(words, at))
                return null;
            at--;
        }

        // The points of "north-east" and "north-northeast" add up as vectors.
        var (east, north) = (0.0, 0.0);
        for (at -= IsBearing(words, at) ? 0 : 1; IsBearing(words, at); at--)
        {
            var (sine, cosine) = Math.SinCos(double.DegreesToRadians(words.Word(at).Bearing));
            (east, north) = (east + sine, north + cosine);
        }
        return DistanceBefore(words, at) is var (first, kilometers)
            ? new Displacement(first, kilometers, double.RadiansToDegrees(Math.Atan2(east, north)))
            : null;
    }

    public Place From(Place town)
    {
        var (latitude, longitude) = Geodesy.Destination(town, Kilometers, Bearing);
        return town with { Latitude = latitude, Longitude = longitude, Precision = PlacePrecision.Near };
    }

    private static bool IsBearing(SentenceWords words, int at) => words.Contains(at) && double.IsFinite(words.Word(at).Bearing);

    /// <summary>The "of" after a bearing, or one term for both, as a pack may make of "north of".</summary>
    private static bool EndsBearing(SentenceWords words, int at) =>
        IsBearing(words, at) ? words.Has(at, WordCues.Never) : words.Has(at, WordCues.Of) && IsBearing(words, at - 1);

    private static bool DescribesName(SentenceWords words, int at) => words.IsMark(at, ',')
        || words.Has(at, WordCues.Modifier | WordCues.Direction | WordCues.Kind | WordCues.Of | WordCues.Possessive | WordCues.Seat)
        || (words.Contains(at) && words.Lexeme(at).Places is [{ IsNation: true }, ..]);

    /// <summary>
    /// The number and unit that end at or shortly before a token. Of a distance and its conversion in brackets, the
    /// first.
    /// </summary>
    private static (int First, double Kilometers)? DistanceBefore(SentenceWords words, int last)
    {
        (int, double)? found = null;
        var isInBrackets = false;
        for (var at = last; at > words.First && at > last - MostBeforeBearing; at--)
        {
            var kilometers = words.Lexeme(at - 1).Value * words.Word(at).Kilometers;
            if (kilometers is > 0 and <= MostKilometers)
            {
                found = (at - 1, kilometers);
                if (!isInBrackets)
                    break;
            }
            else if (words.IsMark(at, ')') || words.IsMark(at, '('))
                isInBrackets = words.IsMark(at, ')');
            else if (!isInBrackets && !words.Has(at, WordCues.Never | WordCues.Modifier))
                break;
        }
        return found;
    }
}
