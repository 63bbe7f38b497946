using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Lexicon;

/// <summary>Works out a <see cref="Lexeme"/> from the word list, the gazetteer and the look of the word.</summary>
internal sealed class Analyser(FeatureTable table, WordList words, Gazetteer gazetteer)
{
    // A category with less than this share of a word's occurrences is rare for it.
    private const double RareShare = 0.06;

    private readonly FeatureSet?[] _builtIns = new FeatureSet?[Enum.GetValues<BuiltIn>().Length];
    private readonly ConcurrentDictionary<FeatureSet, CueSet> _cues = [];

    public List<string> Clitics { get; } = [];

    /// <summary>What an unknown word is taken for. The longest ending counts.</summary>
    public List<(string Ending, FeatureSet Features)> Guesses { get; } = [];

    /// <summary>Features of the whole numbers in a range.</summary>
    public List<(double Least, double Most, FeatureSet Features)> Ranges { get; } = [];

    /// <summary>How an unknown word is changed if a model accepts its letters, and how if not.</summary>
    public List<(LetterModel Model, FeatureEdit? Accepted, FeatureEdit? Refused)> Likenesses { get; } = [];

    public char DecimalMark { get; set; } = '.';

    /// <summary>The mark that sets off thousands within a token.</summary>
    public char GroupingMark => DecimalMark == '.' ? ',' : '.';

    public Corrector? Corrector { get; set; }

    public Func<FeatureSet, CueSet> Cues { get; set; } = _ => default;

    public Lexeme Analyse(string key)
    {
        var plain = words.Folding.Fold(key);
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
        var value = isDigits ? Number(key) : readings.Find(reading => double.IsFinite(reading.Entry.Value)).Entry?.Value ?? double.NaN;
        var basis = default(FeatureBits);
        Look(ref basis, key, plain, isDigits, value, isCommon: common.Count > 0);
        var lower = Combine(basis, common, isKnown: common.Count > 0, key);
        foreach (var place in places)
            Give(ref basis, place.Kind);
        var capitalized = readings.Count == common.Count && places.Length == 0 ? lower : Combine(basis, readings, isKnown: true, key);
        var hash = TermIndex.Hash(plain);
        return new Lexeme
        {
            Key = key,
            Plain = plain,
            Lemma = common.Count == 0 ? plain : common.MaxBy(Weight).Entry.Lemma,
            Lower = lower,
            Capitalized = capitalized,
            Value = value,
            Places = places,
            IsExclusive = exclusive,
            TermPart = words.Terms[hash],
            TermHash = hash,
            Followers = words.Terms.Followers(hash),
            NeedsHyphen = common.TrueForAll(reading => reading.Entry.NeedsHyphen),
            IsAbbreviation = capitalized.Has(BuiltIn.Abbreviation),
            CliticLength = Spelling.CliticLength(key, Clitics),
            Cues = CuesOf(lower == capitalized ? lower : table.Sets.Share(table.Sets.Union(lower, capitalized).Bits)),
        };
    }

    private static double Weight((Entry Entry, Inflection? Inflection) reading) =>
        reading.Entry.Category is { } category ? (reading.Entry.Count + 0.5) * (reading.Inflection?.Share ?? category.BaseShare) : 0;

    /// <summary>An inflected form names no place, but keeps its lemma's nationality.</summary>
    private Place[] Places(string plain, List<(Entry Entry, Inflection? Inflection)> readings)
    {
        var places = gazetteer[plain];
        foreach (var (entry, _) in places.Length > 0 ? [] : CollectionsMarshal.AsSpan(readings))
        {
            foreach (var place in entry.Lemma == plain ? [] : gazetteer[entry.Lemma])
                places = place.Kind == BuiltIn.Nationality && !places.Contains(place) ? [.. places, place] : places;
        }
        return places;
    }

    private void Give(ref FeatureBits bits, BuiltIn feature, bool applies = true)
    {
        if (applies)
            bits.Add((_builtIns[(int)feature] ??= table.WithAncestors((int)feature)).Bits);
    }

    private void Look(ref FeatureBits look, string key, string plain, bool isDigits, double value, bool isCommon)
    {
        Give(ref look, isDigits ? BuiltIn.Digits : char.IsLetterOrDigit(key[0]) || char.IsLetter(key[^1]) ? BuiltIn.Word : BuiltIn.Punctuation);
        Give(ref look, BuiltIn.Letter, key.Length == 1 && char.IsLetter(key[0]));
        Give(ref look, BuiltIn.Term, key.Contains(' '));
        Give(ref look, BuiltIn.Common, isCommon);
        if ((table.FindWord(key) ?? table.FindWord(plain)) is { } word)
            look.Add(word);
        foreach (var range in key.AsSpan().ContainsAnyExceptInRange('0', '9') ? [] : CollectionsMarshal.AsSpan(Ranges))
        {
            if (value >= range.Least && value <= range.Most)
                look.Add(range.Features.Bits);
        }
    }

    private FeatureSet Combine(FeatureBits bits, List<(Entry Entry, Inflection? Inflection)> readings, bool isKnown, string key)
    {
        if (!isKnown && bits.Has((int)BuiltIn.Word))
            Guess(ref bits, key);

        // By category. One that the word cannot have keeps a weight of 0.
        Span<double> weights = stackalloc double[words.Categories.Count];
        var total = 0.0;
        foreach (var reading in readings)
        {
            var (entry, inflection) = reading;
            Add(ref bits, entry.Edit.Added);
            Add(ref bits, entry.Category?.Features);
            Add(ref bits, inflection?.Features ?? entry.Category?.Base);
            if (table.FindWord(entry.Lemma) is { } word)
                bits.Add(word);
            if (entry.Category is { NeedsCapital: false } category)
                weights[words.Categories.IndexOf(category)] += Math.Max(Weight(reading), double.Epsilon);
        }

        var likeliest = -1;
        for (var i = 0; i < weights.Length; i++)
            (total, likeliest) = (total + weights[i], weights[i] > (likeliest < 0 ? 0 : weights[likeliest]) ? i : likeliest);
        for (var i = 0; i < weights.Length; i++)
        {
            Add(ref bits, i == likeliest ? words.Categories[i].Likely : null);
            Add(ref bits, weights[i] > 0 && weights[i] < RareShare * total ? words.Categories[i].Rare : null);
        }
        foreach (var (entry, _) in readings)
            bits.Remove(entry.Edit.Removed.Bits);
        return table.Sets.Share(bits);

        static void Add(ref FeatureBits bits, FeatureSet? more)
        {
            if (more is not null)
                bits.Add(more.Bits);
        }
    }

    private void Guess(ref FeatureBits bits, string key)
    {
        (string Ending, FeatureSet Features)? best = null;
        foreach (var guess in Guesses)
        {
            if (!(guess.Ending.Length <= best?.Ending.Length) && key.Length > guess.Ending.Length + 2 && key.AsSpan().EndsWith(guess.Ending))
                best = guess;
        }
        Give(ref bits, BuiltIn.Unknown);
        bits.Add((best?.Features ?? table.Sets.Empty).Bits);
        foreach (var (model, accepted, refused) in Likenesses)
            (model.Accepts(key) ? accepted : refused)?.ApplyTo(ref bits);
    }

    /// <summary>Far fewer sets occur than words.</summary>
    private CueSet CuesOf(FeatureSet features) => table.Sets.IsFull ? Cues(features) : _cues.GetOrAdd(features, Cues);

    private double Number(string key)
    {
        var plain = key.Replace($"{GroupingMark}", "").Replace(DecimalMark, '.');
        var isNumber = double.TryParse(plain, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : double.NaN;
    }
}
