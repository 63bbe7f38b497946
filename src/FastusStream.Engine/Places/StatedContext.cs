using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>
/// A toponym that a name is said to lie in. If the wording is not <paramref name="IsCertain"/>, the two may only be
/// neighbours.
/// </summary>
internal readonly record struct Container(Toponym Toponym, bool IsCertain);

/// <summary>Reads what the words around a name state: its kind of place, and what it lies in.</summary>
/// <param name="words">The name's sentence.</param>
/// <param name="toponyms">For each token of the document, the toponym that covers it.</param>
internal readonly ref struct StatedContext(SentenceWords words, Toponym?[] toponyms)
{
    private readonly SentenceWords _words = words;

    /// <summary>As in "Niger state".</summary>
    public WordCues KindAfter(int last) => KindAt(last + 1);

    /// <summary>As in "the state of Niger", but not in "the Diffa region of Niger", where the kind is another name's.</summary>
    public WordCues KindBefore(int first)
    {
        var at = first - 2;
        if (!_words.Has(first - 1, WordCues.Of))
            return WordCues.None;
        var kind = KindAt(at);
        if (!_words.IsNameWord(at - 1) || _words.Has(at - 1, WordCues.Direction))
            return kind;

        // The name before the kind may be what holds the place: "the US state of", "the Texas town of".
        var before = At(at - 1);
        var isRegion = before is not null && before.MayBe(entry => entry.Place.IsFirstLevelRegion);
        return IsCountry(before) || (isRegion && kind == WordCues.Town) ? kind : WordCues.None;
    }

    /// <summary>As in "the Syrian village of Tal Aran" and "Nigeria's Borno state".</summary>
    public Container? ContainerBefore(int first, int last)
    {
        var hasKindBefore = KindBefore(first) != WordCues.None;
        var hasKind = hasKindBefore || KindAfter(last) != WordCues.None;
        var at = SkipModifiers(hasKindBefore ? first - 3 : first - 1, -1);
        if (_words.Has(at, WordCues.Possessive) && At(at - 1) is { } owner)
            return new Container(owner, IsCertain: hasKind);
        var modifier = hasKindBefore && !_words.Is(at, Shape.BeforeHyphen) ? At(at) : null;
        return modifier is null ? null : new Container(modifier, IsCertain: true);
    }

    /// <summary>As in "Cairo, Illinois" and "Kukawa in the northern state of Borno".</summary>
    public Container? ContainerAfter(int first, int last)
    {
        var hasKindAfter = KindAfter(last) != WordCues.None;
        var hasKind = hasKindAfter || KindBefore(first) != WordCues.None;
        var at = hasKindAfter ? last + 2 : last + 1;
        var hasComma = _words.IsMark(at, ',') || _words.IsMark(at, '(');
        at += hasComma ? 1 : 0;

        if (_words.Has(at, WordCues.Within) || (hasKindAfter && _words.Has(at, WordCues.Of)))
            return ContainerInPhrase(at + 1, hasKind, isWellKnown: _words.Lexeme(first).Places.Length > 0);
        var next = At(hasComma ? _words.Skip(at, 1, WordCues.Direction) : at) ?? At(at);
        if (!hasComma || next is null || next.IsNationality)
            return null;

        // "In Paris, Texas officials said" and "Paris, Spain and Italy" put nothing in anything.
        var after = next.Last + 1;
        var endsPhrase = !_words.Has(after, WordCues.Continuation | WordCues.Possessive) && !_words.IsNameWord(after);
        if (IsCountry(next) && !endsPhrase)
            return null;
        var isCertain = next.Has(Usage.Abbreviation) || KindAfter(next.Last) != WordCues.None || (endsPhrase && !IsInList(first, next));
        return new Container(next, isCertain);
    }

    private static bool IsCountry(Toponym? toponym) => toponym is not null && toponym.MayBe(entry => entry.Place.IsNation);

    /// <summary>The toponym of "northern Nigeria", "the Nigerian state of Borno" or "Nigeria's Borno state": the last one.</summary>
    private Container? ContainerInPhrase(int start, bool nameHasKind, bool isWellKnown)
    {
        var at = SkipModifiers(start, 1);
        if (At(at) is { IsNationality: true })
            at = SkipModifiers(at + 1, 1);
        else if (At(at) is { } owner && _words.Has(owner.Last + 1, WordCues.Possessive))
            at = InnerToponym(SkipModifiers(owner.Last + 2, 1)) is { } inner ? inner.First : at;
        if (InnerToponym(at) is not { IsNationality: false } container || container.Has(Usage.InPerson | Usage.InLongerName))
            return null;
        var hasKind = KindAfter(container.Last) != WordCues.None || KindBefore(container.First) != WordCues.None;

        // "They fought Moscow in the Kharkiv region" puts no Moscow there.
        return new Container(container, IsCertain: nameHasKind || (hasKind && !isWellKnown));
    }

    private Toponym? InnerToponym(int at) => At(at) ?? (KindAt(at) != WordCues.None && _words.Has(at + 1, WordCues.Of) ? At(at + 2) : null);

    private bool IsInList(int first, Toponym next)
    {
        var followsItem = _words.IsMark(first - 1, ',') && At(first - 2) is not null;
        var at = next.Last + 1;
        var hasComma = _words.IsMark(at, ',');
        at += hasComma ? 1 : 0;
        var hasConjunction = _words.Has(at, WordCues.Conjunction);
        at += hasConjunction ? 1 : 0;
        return followsItem || ((hasComma || hasConjunction) && At(SkipModifiers(at, 1)) is { IsNationality: false });
    }

    /// <summary>Stops at a toponym, though it may be an adjective too. A word before a hyphen goes with the next: "rebel-held".</summary>
    private int SkipModifiers(int at, int step)
    {
        const int MostWords = 5;
        for (var skipped = 0; skipped < MostWords; skipped++)
        {
            var isHyphenated = _words.Is(at, Shape.BeforeHyphen | Shape.AfterHyphen) && At(at) is null or { IsNationality: true };
            var isModifier = At(at) is null && _words.Has(at, WordCues.Modifier | WordCues.Direction) && KindAt(at) == WordCues.None;
            if (!isHyphenated && !isModifier)
                break;
            at += step;
        }
        return at;
    }

    private WordCues KindAt(int at) =>
        _words.Contains(at) && !_words.Has(at + 1, WordCues.Compound) ? _words.Word(at).Cues & WordCues.Kind : WordCues.None;

    private Toponym? At(int at) => _words.Contains(at) ? toponyms[at] : null;
}
