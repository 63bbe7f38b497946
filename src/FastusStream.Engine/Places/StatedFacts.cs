using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;

namespace FastusStream.Engine.Places;

/// <summary>Rules out the candidates that contradict what the text states. No weight can bring them back.</summary>
internal static class StatedFacts
{
    // A gazetteer has no borders, so these say how many kilometres from its centre a place is taken to reach.
    private const double TownRadius = 40;
    private const double DistrictRadius = 120;
    private const double AreaRadius = 700;

    public static void Apply(Toponym toponym, StatedContext context, Geocoder geocoder)
    {
        if (toponym.IsNationality || toponym.Has(Usage.InPerson))
            return;
        var before = context.ContainerBefore(toponym.First, toponym.Last);
        var after = context.ContainerAfter(toponym.First, toponym.Last);

        // "A Texas town" is a town in Texas, and no town of that name.
        var kindAfter = context.KindAfter(toponym.Last);
        if (kindAfter == WordCues.Town && IsDivisionItself(toponym))
            return;
        toponym.Kind = kindAfter;

        // "The western region of Niger" is in the country, and "the Nigerian state of Niger" is not.
        if (toponym.Kind == WordCues.None && (before is not null || !toponym.MayBe(entry => entry.Place.IsNation)))
            toponym.Kind = context.KindBefore(toponym.First);
        NarrowToKind(toponym);

        if (before is { } owner)
            NarrowToContainer(toponym, owner, geocoder);
        if (after is { } container)
            NarrowToContainer(toponym, container, geocoder);
    }

    /// <summary>A region is often named after a town, a sea or a wider area. Unless the text says otherwise, the name means that.</summary>
    public static PlaceEntry[] WithoutNamesakeRegions(PlaceEntry[] candidates)
    {
        if (candidates.Length < 2 || !Array.Exists(candidates, entry => entry.Place.Kind == BuiltIn.Region))
            return candidates;
        var hasArea = Array.Exists(candidates, entry => entry.Place.Is(PlaceTraits.Area));
        return Array.FindAll(candidates, entry =>
            entry.Place.Kind != BuiltIn.Region || entry.Place.Is(PlaceTraits.Area) || !(hasArea || HasTownOf(entry.Place, candidates)));
    }

    private static bool HasTownOf(Place region, PlaceEntry[] candidates)
    {
        // A village that happens to bear its state's name is not what the name means.
        const double LeastShare = 0.05;
        foreach (var (town, isOtherSpelling) in candidates)
        {
            if (!town.IsTown || town.Country != region.Country)
                continue;
            if (town.Kind == BuiltIn.Capital && !isOtherSpelling)
                return true;
            var isSeat = town.Is(PlaceTraits.Seat) && !isOtherSpelling;
            var isLarge = town.Population >= LeastShare * region.Population;
            var isInside = town.Region == region.Region || Geodesy.Distance(town, region) < DistrictRadius;
            if (isInside && (isLarge || (isSeat && region.Is(PlaceTraits.District))))
                return true;
        }
        return false;
    }

    private static void NarrowToKind(Toponym toponym)
    {
        var fits = toponym.Kind switch
        {
            WordCues.None => false,
            WordCues.Town => toponym.TryNarrow(entry => entry.Place.IsTown),
            WordCues.Region => toponym.TryNarrow(entry => entry.Place.IsFirstLevelRegion || entry.Place.Is(PlaceTraits.Area))
                || toponym.TryNarrow(entry => entry.Place.Kind == BuiltIn.Region),
            _ => toponym.TryNarrow(entry => !entry.Place.IsNation),
        };
        toponym.Usage |= fits ? Usage.WithKind : Usage.None;
    }

    private static void NarrowToContainer(Toponym toponym, Container container, Geocoder geocoder)
    {
        var outer = container.Toponym;

        // Countries and states are listed side by side far more often than a village is named after one.
        var isLarge = toponym.Kind == WordCues.None && toponym.Has(Usage.WellKnown)
            && toponym.MayBe(entry => entry.Place.IsNation || entry.Place.IsFirstLevelRegion || entry.Place.Kind == BuiltIn.Capital);
        bool IsInside(PlaceEntry inner) => (container.IsCertain || !isLarge || inner.Place.Population >= Referent.LargeTown)
            && outer.MayBe(entry => Holds(entry.Place, inner.Place));

        if (toponym.TryNarrow(IsInside))
        {
            outer.TryNarrow(entry => toponym.MayBe(inner => Holds(entry.Place, inner.Place)));
            toponym.Usage |= Usage.Nested;
            outer.Usage |= Usage.Nested;
            return;
        }

        var isDivision = outer.Has(Usage.WellKnown | Usage.Abbreviation) && outer.MayBe(IsCountryOrRegion);
        if (!container.IsCertain || !isDivision || (IsDivisionItself(toponym) && !outer.Has(Usage.Abbreviation)))
            return;
        bool IsClaimed(PlaceEntry inner) =>
            outer.MayBe(entry => entry.Place.IsNation && geocoder.Claims.Contains((entry.Place.Country, inner.Place.Country)));
        if (!toponym.TryNarrow(IsClaimed))
            toponym.RuleOutAll();
    }

    /// <summary>A country, region or area stays where it is, whoever is said to own it.</summary>
    private static bool IsDivisionItself(Toponym toponym)
    {
        var meanings = toponym.Kind == WordCues.None ? WithoutNamesakeRegions(toponym.Candidates) : toponym.Candidates;
        return toponym.Kind != WordCues.Town && Array.Exists(meanings, entry =>
            entry.Place.Is(PlaceTraits.Area) || (toponym.Has(Usage.WellKnown) && IsCountryOrRegion(entry)));
    }

    private static bool IsCountryOrRegion(PlaceEntry entry) => entry.Place.IsNation || entry.Place.IsFirstLevelRegion;

    private static bool Holds(Place outer, Place inner)
    {
        if (inner.IsNation || (outer.Country != inner.Country && outer.Country.Length > 0))
            return false;
        if (outer.IsNation)
            return true;
        if (inner.IsFirstLevelRegion && !outer.Is(PlaceTraits.Area))
            return false;
        if (outer.IsFirstLevelRegion)
            return inner.Region is null || inner.Region == (outer.Region ?? outer.Name);
        var distance = Geodesy.Distance(outer, inner);
        if (outer.Is(PlaceTraits.Area))
            return distance < AreaRadius;
        if (outer.IsTown)
            return distance < TownRadius && inner.Population < outer.Population;
        return inner.IsTown && inner.Region == outer.Region && (distance < DistrictRadius || outer.Is(PlaceTraits.AtRegionCenter));
    }
}
