using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows;

/// <summary>
/// What stands in a report's own part of its sentence, which runs to the reports on each side. It finds a place or a date where the
/// parser has not attached one, and does not mix up the two incidents of one sentence.
/// </summary>
internal sealed class ReportContext
{
    // Reports that are no further apart than this share their part, as do the two in "a strike killed five".
    private const int SharedTokens = 4;

    public ReportContext(Report report, ArticleFacts facts)
    {
        var sentence = facts[report.Sentence];
        var head = report.Anchor.Head;
        var heads = sentence.Reports.Select(other => other.Anchor.Head).ToList();
        var first = heads.Where(other => other < head - SharedTokens).DefaultIfEmpty(report.Sentence.First - 1).Max() + 1;
        var end = heads.Where(other => other > head + SharedTokens).DefaultIfEmpty(report.Sentence.End).Min();

        // What follows a clause is more often its own than what stands before it.
        IEnumerable<Filler> Nearest(List<Filler> mentions) =>
            from mention in mentions
            let at = mention.Mentions[0].Head
            where first <= at && at < end
            orderby at < head ? 2 * (head - at) : at - head
            select mention;

        var places = report.Places.Concat(Nearest(sentence.Places).Where(IsPlainlyPlace).Select(mention => mention.Place!)).ToList();
        Place = places.Find(place => !place.IsNation) ?? places.FirstOrDefault();
        Date = report.Date ?? Nearest(sentence.Dates).FirstOrDefault()?.Date;

        var words = new HashSet<string>();
        foreach (var token in facts.Document.Tokens[first..end])
        {
            if (SentenceFacts.IsName(token))
                Names.Add(token.Lexeme.Plain);
            else
                words.Add(token.Lexeme.Lemma);
        }

        Words = [.. words.Where(sentence.ContentWords.Contains)];
        Nations = [.. NationsIn(report.Anchor, facts).Concat(NationsIn(report.Anchor[Role.Subject], facts))];
    }

    public Place? Place { get; }

    public DateRange? Date { get; }

    public HashSet<string> Names { get; } = [];

    public HashSet<string> Words { get; }

    /// <summary>The countries of the clause's own words and of its subject, as in "an Israeli strike" and "Russia attacked".</summary>
    public HashSet<string> Nations { get; }

    /// <summary>Any unknown name is a candidate for a row's place, and most are something else unless a preposition leads them.</summary>
    public static bool IsPlainlyPlace(Filler mention) =>
        ArticleFacts.KindOf(mention.Place) != "unlisted" || mention.Mentions[0].OuterFirst < mention.Mentions[0].First;

    private static IEnumerable<string> NationsIn(Phrase? phrase, ArticleFacts facts)
    {
        for (var at = phrase?.First ?? 0; phrase is not null && at <= phrase.Last; at++)
        {
            if (facts.Document.Toponyms?[at]?.Referent.Best is { IsNation: true } nation)
                yield return nation.Country;
        }
    }
}
