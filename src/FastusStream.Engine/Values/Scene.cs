using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Places;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Values;

/// <summary>When and where an article is set: its day, its dateline, and the countries and regions that it names.</summary>
internal sealed class Scene
{
    // A page may put a byline, a caption or a menu before the story.
    private const int DatelineSentences = 6;

    private readonly Document _document;
    private readonly Gazetteer _gazetteer;
    private readonly DateOnly? _datelineDay;
    private IPlaceResolver? _resolver;
    private DateOnly? _today;

    public Scene(Document document, Gazetteer gazetteer)
    {
        (_document, _gazetteer) = (document, gazetteer);
        Dateline = FindDateline(document);
        DateOnly? published = document.Article.Published is { } time ? DateOnly.FromDateTime(time.DateTime) : null;
        _datelineDay = Dateline?[Role.Date] is { } date && Dates.Resolve(date, published) is { Days: 1 } day ? day.To : null;
    }

    public Phrase? Dateline { get; }

    /// <summary>The dateline's day, else that of publication where the article is set. Never the clock's.</summary>
    public DateOnly? Today => _today ??= DayAt(null);

    /// <summary>The dateline's place.</summary>
    public Place? Origin => Resolver.Origin;

    /// <summary>The country that the article is mostly about.</summary>
    public Place? Home => Resolver.Home;

    /// <summary>The first-level region of that country that the article is mostly about, if there is one.</summary>
    public Place? HomeRegion => Resolver.HomeRegion;

    /// <summary>The town of that country that the article names most, if it names any.</summary>
    public Place? HomeTown => Resolver.HomeTown;

    private IPlaceResolver Resolver => _resolver ??= _document.Toponyms is { } toponyms
        ? new WeightedResolver(_document, toponyms, Dateline?[Role.Place])
        : new CountingResolver(_document, _gazetteer, Dateline?[Role.Place]);

    /// <summary>
    /// Where a phrase puts something. A name that no gazetteer has is placed by the text around it. With no name, it is
    /// the home country's capital or else the dateline's place.
    /// </summary>
    public Place? Locate(Phrase phrase, Sentence sentence)
    {
        if (Listed(phrase, sentence) is { } listed)
            return Resolver.Displace(listed, phrase, sentence);
        if (phrase[Role.Name] is not { } name)
            return phrase.Features.Has(BuiltIn.Capital) ? _gazetteer.Capital(Home?.Country) : Origin;
        var kind = phrase.Features.Has(BuiltIn.Region) && !phrase.Features.Has(BuiltIn.City) ? BuiltIn.Region : BuiltIn.City;
        var unlisted = new Place(_document.CleanTextOf(name), kind, "", null, double.NaN, double.NaN, 0);
        return Resolver.Situate(unlisted, name, sentence);
    }

    /// <summary>The gazetteer's place that a phrase names.</summary>
    public Place? Listed(Phrase phrase, Sentence sentence)
    {
        var place = Resolver.Resolve(phrase, sentence);
        return place is { IsNation: true } ? _gazetteer.Country(place.Country) : place;
    }

    /// <summary>The days that a date means. Its words count from the day at the place that its sentence is about.</summary>
    public DateRange? DateOf(Phrase date, Sentence sentence) =>
        DateReader.Read(date, sentence, _document, DayAt(PlaceBeside(date, sentence)));

    /// <summary>The article's day at a place, or with none where the article is set.</summary>
    public DateOnly? DayAt(Place? place)
    {
        if (_datelineDay is not null || _document.Article.Published is not { } published)
            return _datelineDay;
        return LocalDay.Of(published, place?.TimeZone ?? (HomeTown ?? HomeRegion ?? Home)?.TimeZone);
    }

    /// <summary>The country of a nationality or a country's name.</summary>
    public Place? Nation(Phrase phrase) => Resolver.Nation(phrase) is { } nation ? _gazetteer.Country(nation.Country) : null;

    /// <summary>
    /// Any words before a dash may look like a dateline, so one after the first sentence must name a place that is known.
    /// </summary>
    private static Phrase? FindDateline(Document document)
    {
        Phrase? opening = null;
        foreach (var sentence in document.Sentences.Take(DatelineSentences))
        {
            if (Array.Find(sentence.Groups, group => group.Features.Has(BuiltIn.Dateline)) is not { } dateline)
                continue;
            var namesPlace = dateline[Role.Place] is { } place && document.Toponyms?[place.Last] is { IsLikelyPlace: true };
            if (namesPlace || (sentence.Number == 0 && dateline[Role.Date] is not null))
                return dateline;
            if (sentence.Number == 0)
                opening = dateline;
        }

        return opening;
    }

    /// <summary>The nearest town or region that the sentence puts something in. A country may have many time zones.</summary>
    private Place? PlaceBeside(Phrase date, Sentence sentence)
    {
        var toponyms = _document.Toponyms;
        for (var distance = 1; toponyms is not null && distance < sentence.End - sentence.First; distance++)
        {
            foreach (var at in (ReadOnlySpan<int>)[date.First - distance, date.Last + distance])
            {
                var toponym = at >= sentence.First && at < sentence.End ? toponyms[at] : null;
                if (toponym is { IsLikelyPlace: true, Referent.Best: { IsNation: false } place } && toponym.Has(Usage.AfterLocative))
                    return place;
            }
        }

        return null;
    }
}
