using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>Finds the listed names in an article, the longest at each token, and notes how each is used. It needs no parse.</summary>
internal sealed class ToponymFinder(Gazetteer gazetteer)
{
    private const int MostTokens = 6;

    // The longest word in lower case that may stand inside a name, as in "Newcastle upon Tyne".
    private const int LongestParticle = 4;

    // How far a dateline's dash may be from its place.
    private const int DatelineTokens = 10;

    // A city of this many people outranks an abbreviation with the same letters.
    private const long Metropolis = 1_000_000;

    private readonly List<PlaceEntry> _entries = [];

    // The candidates of each name that has been found, so that its toponyms share them.
    private readonly Dictionary<PlaceKey, PlaceEntry[]> _known = [];

    public List<Toponym> Toponyms { get; } = [];

    public void Read(SentenceWords words)
    {
        for (var at = words.First; at < words.End; at++)
        {
            if (!words.Is(at, Shape.Capitalized | Shape.Caseless | Shape.BeforeHyphen) || !words.IsWord(at))
                continue;
            var toponym = SplitAbbreviation(words, at) ?? SeveralWords(words, at) ?? AbbreviationOrWord(words, at);
            if (toponym is null)
                continue;
            toponym.Usage |= OfWords(words, toponym) | OfContext(words, toponym);
            Toponyms.Add(toponym);
            at = toponym.Last;
        }
    }

    private static bool IsParticle(SentenceWords words, int at) => words.Lexeme(at).Key is "'" or "."
        || words.Has(at, WordCues.Possessive)
        || (words.IsWord(at) && words.Lexeme(at).Key.Length <= LongestParticle);

    private static Usage OfWords(SentenceWords words, Toponym toponym)
    {
        var at = toponym.First;
        if (toponym.Last > at)
            return Usage.SeveralWords | (words.Has(toponym.Last, WordCues.District | WordCues.Region) ? Usage.WithKind : Usage.None);
        var usage = words.Lexeme(at).Places.Length > 0 ? Usage.WellKnown : Usage.None;
        usage |= words.Lexeme(at).Lower.Has(BuiltIn.Term) ? Usage.SeveralWords : Usage.None;
        usage |= words.IsCommon(at) ? Usage.CommonWord : Usage.None;
        usage |= words.Has(at, WordCues.GivenName) ? Usage.GivenName : Usage.None;
        return usage | (words.Has(at, WordCues.Surname) ? Usage.Surname : Usage.None);
    }

    private static Usage OfContext(SentenceWords words, Toponym toponym)
    {
        var (before, after) = (toponym.First - 1, toponym.Last + 1);

        // A hyphen joins two names more often than it makes one: "Logan-Rogersville", "D-Oakland".
        var followsName = words.IsNameWord(before) && !words.Has(before, WordCues.Direction) && !words.Is(before, Shape.BeforeHyphen)
            && words.Lexeme(before).Places.Length == 0;
        var leadsName = words.IsNameWord(after) && !words.Has(after, WordCues.Kind) && !words.Is(after, Shape.AfterHyphen);
        var leadsInstitution = words.Has(after, WordCues.Institution);

        if (words.MayBeName(before) && words.Has(before, WordCues.Title | WordCues.GivenName) && !words.Has(before, WordCues.Never))
            return Usage.InPerson;
        if (leadsName && !leadsInstitution && words.Has(toponym.First, WordCues.GivenName))
            return Usage.InPerson;
        if (followsName || (leadsName && !leadsInstitution))
            return Usage.InLongerName;

        var usage = words.IsNameWord(toponym.First) && !leadsName ? Usage.Alone : Usage.None;
        usage |= leadsInstitution ? Usage.BeforeInstitution : Usage.None;
        usage |= words.Has(after, WordCues.Speech) ? Usage.BeforeSpeech : Usage.None;
        usage |= words.Has(words.Skip(before, -1, WordCues.Direction), WordCues.Locative) ? Usage.AfterLocative : Usage.None;
        return usage | (IsInDateline(words, toponym) ? Usage.InDateline : Usage.None);
    }

    /// <summary>A dateline opens a sentence or is in capitals, and only names and marks stand between it and a dash.</summary>
    private static bool IsInDateline(SentenceWords words, Toponym toponym)
    {
        if (words.Is(toponym.First, Shape.Headline) || (toponym.First > words.First && !words.IsUpper(toponym.First)))
            return false;
        for (var at = toponym.Last + 1; words.Contains(at) && at <= toponym.Last + DatelineTokens; at++)
        {
            if (words.IsMark(at, '-'))
                return true;
            if (words.IsWord(at) && !words.MayBeName(at))
                return false;
        }
        return false;
    }

    private Toponym? SeveralWords(SentenceWords words, int first)
    {
        // A name may begin in lower case only with a particle, as "al-Bab" does.
        if (words.Has(first, WordCues.Never) || (!words.MayBeName(first) && !IsParticle(words, first)))
            return null;
        var (key, allCommon, longest) = (PlaceKey.OfName(words.Lexeme(first).Plain), words.IsCommon(first), default(Toponym));
        for (var last = first + 1; last < words.End && last < first + MostTokens; last++)
        {
            var mayBeName = words.MayBeName(last);
            if (!mayBeName && !(IsParticle(words, last) && words.MayBeName(last - 1)))
                break;
            key = key.Append(words.Lexeme(last).Plain);
            allCommon &= words.IsCommon(last);
            if (!mayBeName || words.Has(last, WordCues.Never))
                continue;

            // A key has no spaces, so common words could spell a name of one word by chance.
            var candidates = Find(key);
            if (allCommon && candidates.Length > 0)
                candidates = Array.FindAll(candidates, entry => entry.Place.Name.AsSpan().ContainsAny(' ', '-'));
            if (candidates.Length > 0)
                longest = new Toponym(first, last, key, candidates);
        }
        return longest;
    }

    /// <summary>As in "Charleston, W. Va.".</summary>
    private Toponym? SplitAbbreviation(SentenceWords words, int at)
    {
        if (words.Lexeme(at).Plain.Length > 1 || !words.Is(at, Shape.Dotted) || !words.IsMark(at - 1, ',') || !words.MayBeName(at + 1))
            return null;
        var key = PlaceKey.Abbreviation.Append(words.Lexeme(at).Plain).Append(words.Lexeme(at + 1).Plain);
        return Find(key) is [_, ..] candidates ? new Toponym(at, at + 1, key, candidates) { Usage = Usage.Abbreviation } : null;
    }

    /// <summary>"L.A." is a state after a town and a comma, and otherwise a city.</summary>
    private Toponym? AbbreviationOrWord(SentenceWords words, int at)
    {
        var abbreviation = Abbreviation(words, at);
        if (abbreviation is not null && words.IsMark(at - 1, ','))
            return abbreviation;
        var word = OneWord(words, at);
        return abbreviation is null || word?.MayBe(entry => entry is { IsOtherSpelling: false, Place.Population: > Metropolis }) == true
            ? word
            : abbreviation;
    }

    /// <summary>A region's abbreviation counts after a name and a comma. Elsewhere it must look like nothing else.</summary>
    private Toponym? Abbreviation(SentenceWords words, int at)
    {
        const int Longest = 5;
        var letters = words.Lexeme(at).Plain;
        if (letters.Length > Longest || !words.MayBeName(at))
            return null;
        var hasStop = words.Is(at, Shape.Dotted) || words.IsMark(at + 1, '.');
        var followsComma = words.IsMark(at - 1, ',') && words.MayBeName(at - 2);
        var followsToponym = followsComma && Toponyms.Count > 0 && Toponyms[^1].Last == at - 2 && !Toponyms[^1].Has(Usage.InPerson);
        var standsAlone = letters.Length > 2 && !words.IsCommon(at) && (words.Is(at, Shape.Dotted) || words.IsUpper(at));
        var fits = followsToponym
            ? hasStop || words.IsUpper(at) || !words.IsWord(at + 1)
            : standsAlone || (followsComma && words.Is(at, Shape.Dotted) && !words.IsNameWord(at + 1));
        var key = PlaceKey.Abbreviation.Append(letters);
        var candidates = fits ? Find(key) : [];
        return candidates.Length == 0 ? null : new Toponym(at, at, key, candidates) { Usage = Usage.Abbreviation };
    }

    private Toponym? OneWord(SentenceWords words, int at)
    {
        var (plain, wellKnown) = (words.Lexeme(at).Plain, words.Lexeme(at).Places);
        var isAcronym = wellKnown.Length > 0 && (words.IsUpper(at) || words.Is(at, Shape.Dotted));
        var isUnlikeName = words.Has(at, WordCues.Never) || plain.Length < 3;
        if (!words.MayBeName(at) || words.Lexeme(at).IsExclusive || (isUnlikeName && !isAcronym))
            return null;
        var key = PlaceKey.OfName(plain);
        if (Array.Exists(wellKnown, place => place.Kind == BuiltIn.Nationality))
            return new Toponym(at, at, key, [.. wellKnown.Where(place => place.IsNation).Select(place => new PlaceEntry(place))]);

        // Where its capital says nothing, a common word is a small place only if the article has used it as a name.
        var isDoubtful = !words.IsNameWord(at) && wellKnown.Length == 0 && !words.IsUpper(at) && !words.Has(at + 1, WordCues.Institution);
        var candidates = isDoubtful ? _known.GetValueOrDefault(key, []) : Find(key);
        return candidates.Length == 0 ? null : new Toponym(at, at, key, candidates);
    }

    private PlaceEntry[] Find(PlaceKey key)
    {
        if (_known.TryGetValue(key, out var known))
            return known;
        _entries.Clear();
        gazetteer.Find(key, _entries);
        if (_entries.Count == 0)
            return [];
        _known[key] = [.. _entries];
        return _known[key];
    }
}
