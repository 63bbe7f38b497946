using System.Globalization;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>Works out a <see cref="Lexeme"/> from the word list, the gazetteer and the look of the word.</summary>
internal sealed class Analyser(FeatureTable table, WordList words, Gazetteer gazetteer)
{
    // A category with less than this share of a word's occurrences is rare for it.
    private const double RareShare = 0.06;

    public List<string> Clitics { get; } = [];

    /// <summary>What an unknown word is taken for. The longest ending counts.</summary>
    public List<(string Ending, FeatureSet Features)> Guesses { get; } = [];

    /// <summary>Features of the whole numbers in a range.</summary>
    public List<(double Least, double Most, FeatureSet Features)> Ranges { get; } = [];

    /// <summary>How an unknown word is changed if a model accepts its letters, and how if not.</summary>
    public List<(LetterModel Model, FeatureEdit? Accepted, FeatureEdit? Refused)> Likenesses { get; } = [];

    public char DecimalMark { get; set; } = '.';

    public Corrector? Corrector { get; set; }

    public Func<FeatureSet, UInt128> Cues { get; set; } = _ => 0;

    public Lexeme Analyse(string key, WordCode code)
    {
        var plain = Spelling.WithoutAccents(key);
        var readings = words.Readings(key);
        if (readings.Count == 0 && plain != key)
            readings = words.Readings(plain);
        if (readings.Count == 0 && gazetteer[plain].Length == 0 && Corrector?.Correct(plain) is { } meant)
            readings = words.Readings(meant);
        var exclusive = readings.Exists(reading => reading.Entry.IsExclusive);
        if (exclusive)
            readings.RemoveAll(reading => reading.Entry.IsDerived);
        var places = exclusive ? [] : Places(plain, readings);
        var common = readings.FindAll(reading => reading.Entry.Category is not { NeedsCapital: true });

        var isDigits = char.IsAsciiDigit(key[0]) && !key.Any(char.IsLetter);
        var value = isDigits ? Number(key) : readings.Select(reading => reading.Entry.Value).FirstOrDefault(double.IsFinite, double.NaN);
        var basis = Look(key, plain, isDigits, value, isCommon: common.Count > 0);
        var lower = Combine(basis, common, isKnown: common.Count > 0, key);
        var capitalized = readings.Count == common.Count && places.Length == 0 ? lower
            : Combine(table.Sets.Union(basis, table.WithAncestors(places.Select(place => (int)place.Kind))), readings, isKnown: true, key);
        return new Lexeme
        {
            Key = key,
            Code = code,
            Plain = plain,
            Lemma = common.Count == 0 ? plain : common.MaxBy(Weight).Entry.Lemma,
            Lower = lower,
            Capitalized = capitalized,
            Value = value,
            Places = places,
            TermPart = words.Terms[plain],
            TermHash = TermIndex.Hash(plain),
            Followers = words.Terms.Followers(TermIndex.Hash(plain)),
            NeedsHyphen = common.TrueForAll(reading => reading.Entry.NeedsHyphen),
            CliticLength = Spelling.CliticLength(key, Clitics),
            Cues = Cues(table.Sets.Union(lower, capitalized)),
        };
    }

    private static double Weight((Entry Entry, Inflection? Inflection) reading) =>
        reading.Entry.Category is { } category ? (reading.Entry.Count + 0.5) * (reading.Inflection?.Share ?? category.BaseShare) : 0;

    /// <summary>An inflected form names no place, but keeps its lemma's nationality.</summary>
    private Place[] Places(string plain, List<(Entry Entry, Inflection? Inflection)> readings) => gazetteer[plain] is { Length: > 0 } places ? places
        : [.. readings.SelectMany(reading => gazetteer[reading.Entry.Lemma]).Where(place => place.Kind == BuiltIn.Nationality).Distinct()];

    private FeatureSet Look(string key, string plain, bool isDigits, double value, bool isCommon)
    {
        List<int> features = [(int)(isDigits ? BuiltIn.Digits : char.IsLetterOrDigit(key[0]) || char.IsLetter(key[^1]) ? BuiltIn.Word : BuiltIn.Punctuation)];
        if (key.Length == 1 && char.IsLetter(key[0]))
            features.Add((int)BuiltIn.Letter);
        if (key.Contains(' '))
            features.Add((int)BuiltIn.Term);
        if (isCommon)
            features.Add((int)BuiltIn.Common);
        if ((table.FindWord(key) ?? table.FindWord(plain)) is { } word)
            features.Add(word);
        var look = table.WithAncestors(features);
        foreach (var range in Ranges)
        {
            if (key.All(char.IsAsciiDigit) && value >= range.Least && value <= range.Most)
                look = table.Sets.Union(look, range.Features);
        }
        return look;
    }

    private FeatureSet Combine(FeatureSet features, List<(Entry Entry, Inflection? Inflection)> readings, bool isKnown, string key)
    {
        if (!isKnown && features.Has(BuiltIn.Word))
        {
            Add(table.Sets.Of([(int)BuiltIn.Unknown]));
            Add(Guesses.Where(guess => key.Length > guess.Ending.Length + 2 && key.EndsWith(guess.Ending, StringComparison.Ordinal))
                .OrderByDescending(guess => guess.Ending.Length).FirstOrDefault().Features);
            foreach (var (model, accepted, refused) in Likenesses)
                features = (model.Accepts(key) ? accepted : refused)?.Apply(features) ?? features;
        }

        var weights = new Dictionary<Category, double>();
        foreach (var reading in readings)
        {
            var (entry, inflection) = reading;
            Add(entry.Edit.Added);
            Add(entry.Category?.Features);
            Add(inflection?.Features ?? entry.Category?.Base);
            if (table.FindWord(entry.Lemma) is { } word)
                Add(table.Sets.Of([word]));
            if (entry.Category is { NeedsCapital: false } category)
                weights[category] = weights.GetValueOrDefault(category) + Weight(reading);
        }
        Add(words.Categories.Where(weights.ContainsKey).MaxBy(category => weights[category])?.Likely);
        foreach (var (category, weight) in weights)
            Add(weight < RareShare * weights.Values.Sum() ? category.Rare : null);
        return readings.Aggregate(features, (rest, reading) => table.Sets.Except(rest, reading.Entry.Edit.Removed));

        void Add(FeatureSet? more) => features = more is null ? features : table.Sets.Union(features, more);
    }

    private double Number(string key) =>
        double.TryParse(key.Replace(DecimalMark == '.' ? "," : ".", "").Replace(DecimalMark, '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value) ? value : double.NaN;
}
