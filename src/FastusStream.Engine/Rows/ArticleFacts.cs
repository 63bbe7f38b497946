using FastusStream.Engine.Features;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Merging.Choosing;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows;

/// <summary>What the models need to know of an article's sentences. Each part is worked out once, on first need.</summary>
internal sealed class ArticleFacts(Situation situation, Guide? placeGuide, Guide? dateGuide)
{
    /// <summary>How one place can stand to another, from what speaks most for one incident to what speaks most for two.</summary>
    public static readonly string[] PlaceRelations =
        ["same", "within", "around", "nearby", "unlisted", "apart", "abroad", "same-country", "its-country", "in-the-country",
            "other-country"];

    private static readonly (int MostDays, string Name)[] Ages =
        [(-1, "future"), (0, "today"), (1, "yesterday"), (3, "days"), (7, "week"), (Timings.CurrentDays, "month"), (365, "year")];

    private readonly Dictionary<Sentence, SentenceFacts> _sentences = [];
    private readonly Dictionary<Report, ReportContext> _contexts = [];
    private Dictionary<string, int>? _sentencesByWord;

    public Situation Situation => situation;

    public Document Document => situation.Document;

    public FeaturePool Pool { get; } =
        FeaturePool.Start(keepsNames: situation.Document.RowTrainer is not null || situation.Document.Observer is not null);

    public Describer Describer { get; } = new(situation.Document, []);

    public Sentence? Headline => Document.Sentences[^1].Zone == Zone.Title ? Document.Sentences[^1] : null;

    public SentenceFacts this[Sentence sentence]
    {
        get
        {
            if (!_sentences.TryGetValue(sentence, out var facts))
            {
                facts = new SentenceFacts(sentence, situation, placeGuide, dateGuide);
                _sentences[sentence] = facts;
            }

            return facts;
        }
    }

    public ReportContext this[Report report]
    {
        get
        {
            if (!_contexts.TryGetValue(report, out var context))
            {
                context = new ReportContext(report, this);
                _contexts[report] = context;
            }

            return context;
        }
    }

    /// <summary>How much it says that two passages share some words. A word counts for less, the more sentences have it.</summary>
    public double Rarity(IEnumerable<string> shared)
    {
        _sentencesByWord ??= Document.Sentences.Where(sentence => sentence.IsSelected)
            .SelectMany(sentence => this[sentence].Names.Concat(this[sentence].ContentWords))
            .CountBy(word => word).ToDictionary();
        return Math.Log(1 + shared.Sum(word => 4.0 / Math.Max(2, _sentencesByWord.GetValueOrDefault(word))));
    }

    /// <summary>How long before the article's day a time ended, in a few steps.</summary>
    public string AgeOf(DateRange? date)
    {
        if (date is not { } range || situation.Scene.Today is not { } today)
            return "none";
        var days = today.DayNumber - range.To.DayNumber;
        if (range.Days > 2)
            return days > Timings.CurrentDays ? "old-period" : range.Days > Timings.CurrentDays + 1 ? "long-period" : "recent-period";
        return Array.Find(Ages, age => days <= age.MostDays).Name ?? "years";
    }

    /// <summary>A token's lemma if it is a common word or a mark. No name gets into a model.</summary>
    public string WordAt(int token, Sentence sentence) =>
        token < sentence.First || token >= sentence.End ? "<edge>" : SentenceFacts.WordOf(Document.Tokens[token]);

    /// <summary>The word on each side of some tokens, the pair on each side, and those up to <paramref name="reach"/> away.</summary>
    public void AddContext(FeatureList features, int first, int last, Sentence sentence, int reach)
    {
        var before = WordAt(first - 1, sentence);
        var after = WordAt(last + 1, sentence);
        features.Add("after:", before);
        features.Add("before:", after);
        features.Add("after-pair:", WordAt(first - 2, sentence), before);
        features.Add("before-pair:", after, WordAt(last + 2, sentence));
        for (var distance = 1; distance <= reach; distance++)
        {
            features.Add("left:", WordAt(first - distance, sentence), 0.5);
            features.Add("right:", WordAt(last + distance, sentence), 0.5);
        }
    }

    public void AddContext(FeatureList features, Phrase phrase, Sentence sentence, int reach) =>
        AddContext(features, phrase.First, phrase.Last, sentence, reach);

    /// <summary>The phrases that link to one, each with the role that it has there.</summary>
    public void AddGovernors(FeatureList features, Phrase phrase)
    {
        foreach (var (owner, role) in Describer.LinksInto(phrase))
        {
            var name = Document.Grammar!.Roles.NameOf(role);
            features.Add("role:", name);
            features.Add("role-in:", name, SentenceFacts.WordOf(Document.Tokens[owner.Head]));
            foreach (var sort in Describer.Sorts(owner.Features))
                features.Add("role-in-sort:", name, sort, FeatureList.Faint);
        }
    }

    /// <summary>
    /// How far some words stand from a row: by the nearest of its reports, in tokens within a sentence, else in sentences.
    /// </summary>
    public static void AddDistance(FeatureList features, int token, Sentence sentence, Row row)
    {
        var position = Choice.PositionOf(sentence);
        var nearest = row.Sample.MinBy(report => Math.Abs(report.Anchor.Head - token))!;
        if (row.Sample.FindAll(report => report.Sentence == sentence) is { Count: > 0 } beside)
        {
            var gap = token - beside.MinBy(report => Math.Abs(report.Anchor.Head - token))!.Anchor.Head;
            features.AddCount(gap < 0 ? "tokens-before" : "tokens-after", Math.Abs(gap));
            features.Add(sentence == row.First.Sentence ? "in-first-sentence" : "in-later-sentence");
            return;
        }

        var apart = position - nearest.Position;
        features.AddCount(sentence.Zone == Zone.Title ? "headline-above" : apart < 0
            ? "sentences-before" : "sentences-after", Math.Abs(apart));
    }

    public static string KindOf(Place? place) => place switch
    {
        null => "none",
        { IsNation: true } => "country",
        { Kind: BuiltIn.Capital } => "capital",
        { Id: null, Population: 0, IsTown: true } => "unlisted",
        { IsTown: true } => "town",
        _ => "region",
    };

    /// <summary>How one place stands to another.</summary>
    public static string Relation(Place one, Place other)
    {
        if (one.Name == other.Name)
            return one.IsNation ? "same-country" : "same";
        if (one.Country != other.Country)
            return one.IsNation || other.IsNation ? "other-country" : "abroad";
        if (one.IsNation || other.IsNation)
            return one.IsNation ? "its-country" : "in-the-country";
        if (KindOf(one) == "unlisted" || KindOf(other) == "unlisted")
            return "unlisted";
        if (one.MayContain(other) || other.MayContain(one))
            return one.IsTown ? "within" : "around";
        return Places.Geodesy.Distance(one, other) < Limits.NearbyKilometres ? "nearby" : "apart";
    }

    /// <summary>How one date stands to another.</summary>
    public static string Relation(DateRange? one, DateRange? other)
    {
        if (one is not { } first || other is not { } second)
            return one is not null ? "only-this" : other is not null ? "only-that" : "neither";
        return first.GapTo(second) switch
        {
            0 => first == second ? "same" : "overlap",
            1 => "next-day",
            _ => "apart",
        };
    }
}

/// <summary>The <c>choose</c> of a filter, which finds the candidates for a date or a place and scores them.</summary>
internal sealed record Guide(string Rule, Choice Choice)
{
    public List<Filler> MentionsIn(Sentence sentence, Situation situation) => Choice.MentionsOf(sentence, Rule, situation);
}
