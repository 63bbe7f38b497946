using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>
/// An article's toponyms, found and weighed. It reads the tokens of every sentence and no phrases, so the result is the same
/// whichever sentences are parsed, and the rules for names can use it.
/// </summary>
internal sealed class ArticleToponyms
{
    // Each different word that is typical of a country's news counts as this much of a mention of it.
    private const float HintVotes = 0.35f;

    private readonly Document _document;
    private readonly Geocoder _geocoder;
    private readonly Toponym?[] _byToken;

    public ArticleToponyms(Document document, Geocoder geocoder, Gazetteer gazetteer)
    {
        (_document, _geocoder) = (document, geocoder);
        _byToken = new Toponym?[document.Tokens.Length];
        var finder = new ToponymFinder(gazetteer);
        Toponyms = finder.Toponyms;
        foreach (var sentence in document.Sentences)
        {
            var earlier = Toponyms.Count;
            finder.Read(WordsOf(sentence));
            for (var i = earlier; i < Toponyms.Count; i++)
                _byToken.AsSpan(Toponyms[i].First..(Toponyms[i].Last + 1)).Fill(Toponyms[i]);
            for (var i = earlier; i < Toponyms.Count; i++)
                StatedFacts.Apply(Toponyms[i], ContextOf(sentence), geocoder);
        }

        Referents = Group(Toponyms);
        Disambiguator = new Disambiguator(geocoder, gazetteer);
        CountHints();
        Disambiguator.Run(Referents);
    }

    public List<Toponym> Toponyms { get; }

    public List<Referent> Referents { get; }

    public Disambiguator Disambiguator { get; }

    /// <summary>The toponym that covers a token.</summary>
    public Toponym? this[int token] => _byToken[token];

    public SentenceWords WordsOf(Sentence sentence) => new(_document, sentence, _geocoder);

    public StatedContext ContextOf(Sentence sentence) => new(WordsOf(sentence), _byToken);

    /// <summary>
    /// The features that the geocoder gives a token, if it is part of a whole name that is more likely a place's than
    /// not.
    /// </summary>
    public FeatureSet? MarkOf(int token)
    {
        if (_byToken[token] is not { IsLikelyPlace: true } toponym || toponym.Has(Usage.InLongerName))
            return null;
        return token == toponym.First ? _geocoder.Marks?.First : _geocoder.Marks?.Later;
    }

    /// <summary>A name means one place throughout an article, unless the text states otherwise.</summary>
    private static List<Referent> Group(List<Toponym> toponyms)
    {
        var referents = new List<Referent>();
        var byStatement = new Dictionary<(PlaceKey Name, Place? First, int Count), Referent>();
        var byName = new Dictionary<PlaceKey, Referent>();
        foreach (var toponym in toponyms.Where(toponym => toponym.IsNarrowed))
        {
            var statement = (toponym.Key, toponym.Candidates.FirstOrDefault().Place, toponym.Candidates.Length);
            var referent = byStatement.GetValueOrDefault(statement) ?? Start(toponym);
            byStatement[statement] = referent;
            referent.Add(toponym);

            // After "Kharkiv region" a bare "Kharkiv" is still the town.
            if (toponym.Kind is WordCues.None or WordCues.Town)
                byName.TryAdd(toponym.Key, referent);
        }
        foreach (var toponym in toponyms.Where(toponym => !toponym.IsNarrowed))
        {
            var referent = byName.GetValueOrDefault(toponym.Key) ?? Start(toponym);
            byName[toponym.Key] = referent;
            referent.Add(toponym);
        }
        return referents;

        Referent Start(Toponym toponym)
        {
            var mayBeTown = toponym.Kind is WordCues.None or WordCues.Town or WordCues.District;
            referents.Add(new Referent(mayBeTown ? StatedFacts.WithoutNamesakeRegions(toponym.Candidates) : toponym.Candidates));
            return referents[^1];
        }
    }

    private void CountHints()
    {
        HashSet<string>? counted = null;
        foreach (ref readonly var token in _document.Tokens)
        {
            if (_geocoder.WordOf(token.Lexeme).Country is not { } country)
                continue;
            counted ??= [];
            if (counted.Add(token.Lexeme.Lemma))
                Disambiguator.Support.AddCountry(country, HintVotes);
        }
    }
}
