using FastusStream.Engine.Places.Index;

namespace FastusStream.Engine.Places;

/// <summary>How a name is used where it stands.</summary>
[Flags]
internal enum Usage
{
    None = 0,

    /// <summary>A whole name, and no part of a longer one.</summary>
    Alone = 1 << 0,
    AfterLocative = 1 << 1,
    BeforeInstitution = 1 << 2,

    /// <summary>Part of a person's name.</summary>
    InPerson = 1 << 3,

    /// <summary>Part of some other longer name.</summary>
    InLongerName = 1 << 4,
    BeforeSpeech = 1 << 5,
    InDateline = 1 << 6,

    /// <summary>The text says what it lies in, or what lies in it.</summary>
    Nested = 1 << 7,

    /// <summary>The text says what kind of place it is.</summary>
    WithKind = 1 << 8,

    // The rest are of the words themselves.
    CommonWord = 1 << 9,
    GivenName = 1 << 10,
    Surname = 1 << 11,
    SeveralWords = 1 << 12,

    /// <summary>The lexicon has it as a place.</summary>
    WellKnown = 1 << 13,
    Abbreviation = 1 << 14,
}

/// <summary>Some tokens that a gazetteer has as a name, with the places that they may stand for.</summary>
internal sealed class Toponym(int first, int last, PlaceKey key, PlaceEntry[] candidates)
{
    public int First => first;

    public int Last => last;

    public PlaceKey Key => key;

    /// <summary>Those that fit what the text states. There may be none.</summary>
    public PlaceEntry[] Candidates { get; private set; } = candidates;

    /// <summary>Whether a statement has ruled out some of its candidates.</summary>
    public bool IsNarrowed { get; private set; }

    public Usage Usage { get; set; }

    /// <summary>The kind of place that the words beside it state.</summary>
    public WordCues Kind { get; set; }

    /// <summary>Shared by the toponyms that are taken to mean the same place.</summary>
    public Referent Referent { get; set; } = null!;

    public bool IsNationality => Candidates is [{ Place.Kind: Features.BuiltIn.Nationality }, ..];

    /// <summary>Whether it more likely names a place than not. A common word needs some sign of being a name where it stands.</summary>
    public bool IsLikelyPlace => Referent.PlaceProbability > 0.5f && !IsNationality && !Has(Usage.InPerson)
        && (!Has(Usage.CommonWord) || Has(Usage.Alone | Usage.AfterLocative | Usage.BeforeInstitution | Usage.Nested | Usage.InDateline));

    public bool Has(Usage any) => (Usage & any) != 0;

    public bool MayBe(Predicate<PlaceEntry> test) => Array.Exists(Candidates, test);

    /// <summary>Keeps the candidates that pass, if any does. Returns whether any does.</summary>
    public bool TryNarrow(Predicate<PlaceEntry> test)
    {
        var kept = Array.FindAll(Candidates, test);
        if (kept.Length == 0)
            return false;
        IsNarrowed |= kept.Length < Candidates.Length;
        Candidates = kept;
        return true;
    }

    /// <summary>Notes that the text means none of the listed places of this name.</summary>
    public void RuleOutAll() => (Candidates, IsNarrowed) = ([], true);
}
