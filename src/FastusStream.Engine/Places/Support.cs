using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Places;

/// <summary>How much an article's names speak for each country, region and neighbourhood, at their present probabilities.</summary>
internal sealed class Support
{
    // A nationality is weaker evidence of where things happen than a place's name.
    private const float NationalityVotes = 0.7f;

    // Less likely candidates than this are not counted, and those below the second are no anchors for nearness.
    private const float LeastProbability = 0.01f;
    private const float LeastAnchor = 0.08f;

    // Keeps the time in step with the article, however many places it names.
    private const int MostAnchors = 64;

    // The distances, in kilometres, at which another place counts half as close, and half as near.
    private const double Close = 40;
    private const double Near = 200;

    private readonly List<Anchor> _anchors = [];

    public Dictionary<string, float> Countries { get; } = [];

    public Dictionary<(string Country, string Region), float> Regions { get; } = [];

    public float CountryTotal { get; private set; }

    public float RegionTotal { get; private set; }

    /// <summary>Repeats count for less and less.</summary>
    public static float VotesOf(Referent referent) => 1 + MathF.Log(referent.Count) / 2 + (referent.Has(Usage.InDateline) ? 0.5f : 0);

    public void AddCountry(string country, float votes)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(Countries, country, out _) += votes;
        CountryTotal += votes;
    }

    public void Add(Referent referent)
    {
        Vote(referent, VotesOf(referent));
        for (var i = 0; i < referent.Candidates.Length && _anchors.Count < MostAnchors; i++)
        {
            var place = referent.Candidates[i].Place;
            if (referent.Probabilities[i] >= LeastAnchor && place.Precision is PlacePrecision.Town or PlacePrecision.District)
                _anchors.Add(new Anchor(referent, place, referent.Probabilities[i], Math.Cos(double.DegreesToRadians(place.Latitude))));
        }
    }

    /// <summary>Takes back what <see cref="Add"/> counted, so that a name is no evidence for itself.</summary>
    public void Remove(Referent referent)
    {
        Vote(referent, -VotesOf(referent));
        var kept = 0;
        for (var i = 0; i < _anchors.Count; i++)
        {
            if (_anchors[i].Referent != referent)
                _anchors[kept++] = _anchors[i];
        }
        CollectionsMarshal.SetCount(_anchors, kept);
    }

    public float OfCountry(Place place) => Math.Max(0, Countries.GetValueOrDefault(place.Country));

    public float OfRegion(Place place) => place.Region is null ? 0 : Math.Max(0, Regions.GetValueOrDefault((place.Country, place.Region)));

    /// <summary>How many of the other towns lie within a short drive, and how many within a few hours.</summary>
    public (float Close, float Near) Nearness(Place place)
    {
        const double FarDegrees = 8;
        var (close, near) = (0.0, 0.0);
        foreach (ref readonly var anchor in CollectionsMarshal.AsSpan(_anchors))
        {
            // At these distances the Earth is flat enough.
            var north = place.Latitude - anchor.Place.Latitude;
            var east = (place.Longitude - anchor.Place.Longitude) * anchor.Narrowing;
            var degreesSquared = north * north + east * east;
            if (!(degreesSquared < FarDegrees * FarDegrees))
                continue;
            var squared = degreesSquared * Geodesy.KilometersPerDegree * Geodesy.KilometersPerDegree;
            close += anchor.Probability / (1 + squared / (Close * Close));
            near += anchor.Probability / (1 + squared / (Near * Near));
        }
        return ((float)close, (float)near);
    }

    private void Vote(Referent referent, float votes)
    {
        for (var i = 0; i < referent.Candidates.Length; i++)
        {
            var place = referent.Candidates[i].Place;
            if (referent.Probabilities[i] < LeastProbability || place.Country.Length == 0)
                continue;
            var share = votes * referent.Probabilities[i];
            AddCountry(place.Country, place.Kind == BuiltIn.Nationality ? NationalityVotes * share : share);
            if (place.Region is null)
                continue;
            CollectionsMarshal.GetValueRefOrAddDefault(Regions, (place.Country, place.Region), out _) += share;
            RegionTotal += share;
        }
    }

    /// <summary>A likely town, with the factor by which degrees of longitude are shorter there.</summary>
    private readonly record struct Anchor(Referent Referent, Place Place, float Probability, double Narrowing);
}
