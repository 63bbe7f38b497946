using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;

namespace FastusStream.Engine.Places;

/// <summary>
/// Gives each candidate of an article's names a probability, by a log-linear model. Its features include the other names'
/// probabilities, so it goes over the names a few times, as in mean-field inference.
/// </summary>
internal sealed class Disambiguator(Geocoder geocoder, Gazetteer gazetteer)
{
    public static readonly int FeatureCount = Enum.GetValues<PlaceFeature>().Length;

    private const int Rounds = 2;

    // What a pack's `focus` adds to a candidate's score, and its having been listed by the pack's author.
    // These are no learned weights, since the training texts come with neither.
    private const float InFocus = 3;
    private const float InTable = 4;

    public Support Support { get; } = new();

    public void Run(List<Referent> referents)
    {
        // The first guesses do not see each other, so that none is favoured for coming first.
        foreach (var referent in referents)
            Score(referent);
        foreach (var referent in referents)
            Support.Add(referent);

        for (var round = 0; round < Rounds; round++)
        {
            foreach (var referent in referents)
            {
                Support.Remove(referent);
                Score(referent);
                Support.Add(referent);
            }
        }
    }

    /// <summary>
    /// The features of each of a referent's candidates, and last those of no listed place, but for the one that sums
    /// the candidates.
    /// </summary>
    public float[][] Describe(Referent referent)
    {
        var rows = new float[referent.Candidates.Length + 1][];
        Support.Remove(referent);
        for (var i = 0; i < rows.Length; i++)
        {
            var features = new FeatureSum(geocoder.Weights, new float[FeatureCount]);
            if (i < referent.Candidates.Length)
                AddCandidate(ref features, referent.Candidates[i], referent);
            else
                AddNone(ref features, referent);
            rows[i] = features.Values!;
        }
        Support.Add(referent);
        return rows;
    }

    /// <summary>Maps a count to between 0 and 1, steeply at first, so that one doubtful neighbour already counts.</summary>
    private static float Saturate(float count) => MathF.Sqrt(count / (count + 1));

    private static void AddNone(ref FeatureSum features, Referent referent)
    {
        features.Add(PlaceFeature.None, 1);

        // The features that follow NoneByCandidates are in the order of the bits of Usage.
        for (var bit = 0; PlaceFeature.NoneIfAlone + bit <= PlaceFeature.NoneIfAbbreviation; bit++)
            features.Add(PlaceFeature.NoneIfAlone + bit, referent.Has((Usage)(1 << bit)));
    }

    private void Score(Referent referent)
    {
        for (var i = 0; i < referent.Candidates.Length; i++)
        {
            var features = new FeatureSum(geocoder.Weights, null);
            AddCandidate(ref features, referent.Candidates[i], referent);
            var isInFocus = gazetteer.Focus.Count > 0 && gazetteer.Focus.Contains(referent.Candidates[i].Place.Country);
            referent.Probabilities[i] = features.Score + (isInFocus ? InFocus : 0) + (referent.Candidates[i].IsFromTable ? InTable : 0);
        }
        var none = new FeatureSum(geocoder.Weights, null);
        AddNone(ref none, referent);

        // What the text places in a region or country is a place, whatever else the word may mean.
        var isCertain = referent.Has(Usage.Nested) && referent.Candidates.Length > 0;
        referent.Normalize(isCertain ? float.NegativeInfinity : none.Score, geocoder.Weights[(int)PlaceFeature.NoneByCandidates]);
    }

    private void AddCandidate(ref FeatureSum features, PlaceEntry candidate, Referent referent)
    {
        var place = candidate.Place;

        // From 0 for a hamlet to 4 for a city of ten million.
        var size = MathF.Log10(place.Population + 1000) - 3;
        var isSmall = place.Population < Referent.LargeTown && !place.IsNation && !place.Is(PlaceTraits.Area);
        var isPresumed = geocoder.Presumed.Contains(place.Country);
        features.Add(place.IsTown ? PlaceFeature.TownSize : PlaceFeature.AreaSize, size);
        features.Add(PlaceFeature.Capital, place.Kind == BuiltIn.Capital);
        features.Add(PlaceFeature.Seat, place.Is(PlaceTraits.Seat));
        features.Add(PlaceFeature.Neighborhood, place.Is(PlaceTraits.Neighborhood));
        features.Add(PlaceFeature.District, place.Is(PlaceTraits.District));
        features.Add(PlaceFeature.Region, place.IsFirstLevelRegion);
        features.Add(PlaceFeature.Area, place.Is(PlaceTraits.Area));
        features.Add(PlaceFeature.Country, place.IsNation);
        features.Add(PlaceFeature.OtherSpelling, candidate.IsOtherSpelling);
        features.Add(PlaceFeature.OtherSpellingOfVillage, candidate.IsOtherSpelling && isSmall);
        features.Add(PlaceFeature.UnstatedDistrict, place.Is(PlaceTraits.District) && !referent.Has(Usage.WithKind));
        features.Add(PlaceFeature.PresumedCountry, isPresumed && !place.IsNation);

        var ofCountry = Support.OfCountry(place);
        var ofOthers = Math.Max(0, Support.CountryTotal - ofCountry);
        var abroad = place.Country.Length == 0 ? 0 : Saturate(ofOthers) * (1 - Saturate(ofCountry));
        features.Add(PlaceFeature.CountryMentioned, Saturate(ofCountry));
        features.Add(PlaceFeature.OnlyOtherCountries, place.IsNation ? 0 : abroad);
        if (place.IsNation)
            return;
        var ofRegion = Support.OfRegion(place);
        features.Add(PlaceFeature.PresumedAndUnopposed, isPresumed ? 1 - Saturate(ofOthers) : 0);
        features.Add(PlaceFeature.RegionMentioned, Saturate(ofRegion));
        features.Add(PlaceFeature.RegionShare, ofRegion / (Math.Max(0, Support.RegionTotal) + 1));
        var elsewhere = Saturate(Math.Max(0, Support.RegionTotal - ofRegion)) * (1 - Saturate(ofRegion));
        features.Add(PlaceFeature.SmallAndInOtherRegion, isSmall ? elsewhere : 0);

        var (close, near) = Support.Nearness(place);
        features.Add(PlaceFeature.CloseToOthers, Saturate(close));
        features.Add(PlaceFeature.NearOthers, Saturate(near));
    }

    /// <summary>Sums features by their weights. For training it keeps their values too.</summary>
    private struct FeatureSum(float[] weights, float[]? values)
    {
        public float Score { get; private set; }

        public readonly float[]? Values => values;

        public void Add(PlaceFeature feature, bool applies)
        {
            if (applies)
                Add(feature, 1);
        }

        public void Add(PlaceFeature feature, float value)
        {
            Score += weights[(int)feature] * value;
            values?[(int)feature] = value;
        }
    }
}
