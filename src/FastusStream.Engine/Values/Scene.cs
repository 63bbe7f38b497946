using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Places;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Values;

/// <summary>When and where an article is set: its day, its dateline, and the countries and regions that it names.</summary>
internal sealed class Scene
{
    private readonly Document _document;
    private readonly Gazetteer _gazetteer;
    private IPlaceResolver? _resolver;

    public Scene(Document document, Gazetteer gazetteer)
    {
        (_document, _gazetteer) = (document, gazetteer);
        Dateline = Array.Find(document.Sentences[0].Groups, group => group.Features.Has(BuiltIn.Dateline));
        DateOnly? published = document.Article.Published is { } time ? DateOnly.FromDateTime(time.DateTime) : null;
        Today = Dateline?[Role.Date] is { } date && Dates.Resolve(date, published) is { Days: 1 } day ? day.To : published;
    }

    public Phrase? Dateline { get; }

    /// <summary>The dateline's day, else that of publication. Never the clock's.</summary>
    public DateOnly? Today { get; }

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

    /// <summary>The country of a nationality or a country's name.</summary>
    public Place? Nation(Phrase phrase) => Resolver.Nation(phrase) is { } nation ? _gazetteer.Country(nation.Country) : null;
}
