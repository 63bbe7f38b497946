namespace FastusStream.Engine.Places;

/// <summary>What a geocoder's weights are of. Its file names each in lower case with hyphens.</summary>
internal enum PlaceFeature
{
    // Of a candidate itself.
    TownSize,
    AreaSize,
    Capital,
    Seat,
    Neighborhood,
    District,
    Region,
    Area,
    Country,
    OtherSpelling,
    OtherSpellingOfVillage,
    UnstatedDistrict,
    PresumedCountry,

    // Of a candidate beside the article's other names.
    CountryMentioned,
    OnlyOtherCountries,
    PresumedAndUnopposed,
    RegionMentioned,
    RegionShare,
    SmallAndInOtherRegion,
    CloseToOthers,
    NearOthers,

    // These speak for the name being no listed place, or against it.
    None,

    /// <summary>The logarithm of the candidates' summed odds. At a weight of 1, how good they are would make no difference.</summary>
    NoneByCandidates,
    NoneIfAlone,
    NoneIfAfterLocative,
    NoneIfBeforeInstitution,
    NoneIfInPerson,
    NoneIfInLongerName,
    NoneIfBeforeSpeech,
    NoneIfInDateline,
    NoneIfNested,
    NoneIfWithKind,
    NoneIfCommonWord,
    NoneIfGivenName,
    NoneIfSurname,
    NoneIfSeveralWords,
    NoneIfWellKnown,
    NoneIfAbbreviation,
}
