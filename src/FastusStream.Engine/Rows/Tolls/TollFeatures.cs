using FastusStream.Engine.Merging;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Engine.Rows.Tolls;

/// <summary>
/// Describes the candidates for a toll. Each feature counts once for all tolls and once for its own, so a toll that the model was not
/// trained on, such as a pack's <c>arrested</c>, is chosen by what all tolls share.
/// </summary>
internal sealed class TollFeatures(ArticleFacts facts, TollMentions mentions)
{
    private const int ContextWords = 5;

    private readonly Dictionary<TollMention, FeatureList> _ofMention = [];

    public void AddNone(FeatureList features, TollContext context)
    {
        var none = facts.Pool.Brief();
        none.Add("none");
        none.AddCount("none-beside", context.Counted.Count);
        foreach (var mention in context.Counted)
            none.Add("none-despite:", context.Taken.Contains(mention) ? "taken" : mention.Form);
        none.Add("none-after:", context.Taken.Count > 0 ? "another-toll" : "no-toll");
        var answer = $" => {context.Slot.Name}";
        features.Add(none);
        features.AddFor(none, answer);
        foreach (var sentence in context.Row.Sample.Select(report => report.Sentence).Distinct().Take(Limits.OpeningRows))
            features.AddFor(facts.Pool.Bag("none-word:", facts[sentence].Words), answer, 0.12);
    }

    public void AddTotal(FeatureList features, Total total, TollContext context)
    {
        var own = facts.Pool.Brief();
        var first = total.Mentions[0];
        var standing = StandingOf(first, context);
        own.Add("way:", total.Way, standing);
        own.Add("form:", first.Form, standing);
        own.AddCount("value", (int)Math.Min(total.Value, int.MaxValue));
        AddRivals(own, total, context);
        if (total.Mentions.Count == 1)
            AddMention(own, first, context);
        else
            AddTerms(own, total, context);
        if (total.Less > 0)
            AddRemainder(own, first, context);

        features.Add(own);
        var answer = $" => {context.Slot.Name}";
        features.AddFor(own, answer, 0.7);
        if (total.Mentions.Count == 1)
            features.AddFor(Wording(first), first.IsIn(context.Slot) ? " => counted" : answer, 0.7);
    }

    /// <summary>Whether a pattern has counted the people in this toll of this row.</summary>
    private static string StandingOf(TollMention mention, TollContext context)
    {
        var report = mention.ReportFor(context.Slot);
        if (report.Row != context.Row)
            return report.Row is null ? "of-no-row" : "of-another-row";
        if (!mention.IsIn(context.Slot))
            return mention.Counted.Count > 0 ? "in-another-toll" : "uncounted";
        return mention.IsInSeveralTolls ? "in-two-tolls" : "counted";
    }

    /// <summary>How its number compares with the others that the row's reports give.</summary>
    private static void AddRivals(FeatureList own, Total total, TollContext context)
    {
        var others = context.Counted.FindAll(mention => !total.Mentions.Contains(mention));
        own.AddCount("agreeing", others.Count(mention => mention.Quantity.Value == total.Value && mention.Form == "counted"));
        foreach (var other in others)
        {
            var value = other.Quantity.Value;
            var relation = value == total.Value ? "equal" : value < total.Value ? "smaller" : value > 3 * total.Value
                ? "far-larger" : "larger";
            var where = other.Sentence.Zone == Zone.Title ? "headline"
                : other.Sentence == total.Mentions[0].Sentence ? "beside"
                : other.Sentence.Number < total.Mentions[0].Sentence.Number ? "earlier" : "later";
            own.Add(other.Form == "counted" ? "number-" : "other-", where, relation, 0.7);
        }

        if (others.Count == 0)
            own.Add("no-rival:", total.Way);
        if (context.Totals.Exists(other => other.Way != total.Way && other.Value == total.Value && context.IsOwn(other)))
            own.Add("agrees-with-another-way:", total.Way);
        if (total.Mentions.Exists(context.Taken.Contains))
            own.Add("taken:", total.Way);
        if (total.Mentions.Exists(mention => context.Taken.Exists(other => Sameness.ShareMention(mention.People, other.People))))
            own.Add("same-people-taken:", total.Way);
        if (total.Mentions.Exists(context.TakenElsewhere.Contains))
            own.Add("taken-by-another-row");
        if (context.Taken.Count > 0)
            own.Add("beside-taken:", context.Taken[0].Sentence == total.Mentions[0].Sentence ? "same-sentence" : "other-sentence");
        if (context.Slot.Toll!.Overlaps is { } overlapped && context.Row.Toll(overlapped) is var people)
        {
            var relation = people == 0 ? "none" : people == total.Value ? "equal" : people < total.Value ? "fewer" : "more";
            own.Add("overlapped:", relation, total.Mentions[0].Form);
            foreach (var (_, rule, _) in total.Mentions[0].Counted)
                own.Add("overlapped-rule:", relation, rule);
        }
    }

    private void AddMention(FeatureList own, TollMention mention, TollContext context)
    {
        var report = mention.ReportFor(context.Slot);
        var standing = StandingOf(mention, context);
        ArticleFacts.AddDistance(own, mention.Phrase.Head, mention.Sentence, context.Row);
        own.AddCount("order", context.Counted.IndexOf(mention));
        own.AddOdds("relevance", report.Relevance);
        own.AddOdds("current", report.Timing?[(int)Timing.Current]);
        own.AddOdds("link", report.Links.GetValueOrDefault(report == context.Row.First ? report : context.Row));
        own.Add("zone:", mention.Sentence.Zone == Zone.Title ? "headline" : "text", standing);
        if (mention.IsPart)
            own.Add("part");
        foreach (var (slot, rule, _) in mention.Counted)
            own.Add(slot == context.Slot ? "rule:" : "other-rule:", rule);
        if (context.Totals.Exists(total => total.Way is "sentence" or "clause" && total.Mentions.Contains(mention)))
            own.Add("term-of-sum:", mention.Form);
        if (context.Row.Place is { } place && report.Places is [var stated, ..])
            own.Add("place:", ArticleFacts.Relation(stated, place));
        var nearest = facts[mention.Sentence].Places.MinBy(each => Math.Abs(each.Mentions[0].Head - mention.Phrase.Head));
        if (context.Row.Place is { } rowPlace && nearest is not null)
            own.Add("nearest-place:", ArticleFacts.Relation(nearest.Place!, rowPlace));
        foreach (var date in facts[mention.Sentence].Dates)
            own.Add("sentence-date:", ArticleFacts.Relation(date.Date, context.Row.Date));
        if (context.Row.Choices.Values.Any(choice => choice.Fill is { Place: not null } fill && fill.Sentence == mention.Sentence))
            own.Add("beside-its-place");
        own.Add("size", Math.Log10(1 + mention.Quantity.Value));
        own.Add("size-if-not-current", Math.Log10(1 + mention.Quantity.Value) * (1 - report.Weight));
        own.Add("date:", ArticleFacts.Relation(report.Date, context.Row.Date));
        if (report.Row is { } other && other != context.Row)
            own.AddCount("size-of-its-row", other.Reports.Count);
        var rest = mentions.In(mention.Sentence).Where(other => other != mention).Sum(other => other.Quantity.Value);
        if (rest == mention.Quantity.Value && rest > 1)
            own.Add("sum-of-the-rest");
    }

    private void AddTerms(FeatureList own, Total total, TollContext context)
    {
        var first = total.Mentions[0];
        var last = total.Mentions[^1];
        var way = total.Way;
        own.AddCount($"{way}-terms", total.Mentions.Count);
        own.AddCount($"{way}-order", context.Counted.IndexOf(first));
        own.Add(way, first.Form, last.Form);
        own.Add(way, "-reports:", first.ReportFor(context.Slot) == last.ReportFor(context.Slot) ? "one" : "two");
        own.Add(way, "-values:", first.Quantity.Value == last.Quantity.Value ? "equal" : first.Quantity.Value > last.Quantity.Value
            ? "falling" : "rising");
        own.Add(way, "-heads:", HeadOf(first) == HeadOf(last) ? "same" : "different");
        if (last.Sentence.Zone == Zone.Title)
            own.Add(way, "-in-headline");
        if (total.Mentions.Exists(mention => mention.IsInSeveralTolls))
            own.Add(way, "-in-two-tolls");
        if (total.Mentions.Count > 2 && 2 * first.Quantity.Value == total.Value)
            own.Add(way, "-first-is-the-whole");
        own.Add(way, "-first-head:", HeadOf(first), 0.5);
        own.Add(way, "-last-head:", HeadOf(last), 0.5);
        foreach (var name in facts.Describer.Sorts(last.People.Features))
            own.Add(way, "-last-is:", name, 0.5);
        foreach (var (_, rule, _) in last.Counted)
            own.Add(way, "-last-rule:", rule, 0.7);
        for (var at = last.Phrase.First - 2; at <= last.Phrase.Last + 3; at++)
            own.Add(way, "-last-word:", facts.WordAt(at, last.Sentence), 0.5);
        AddBetween(own, way, total.Mentions[way == "with-previous" ? 0 : ^2], total.Mentions[way == "with-previous" ? 1 : ^1]);
        own.AddOdds($"{way}-current", total.Mentions.Min(mention => mention.Report.Timing?[(int)Timing.Current]));
    }

    /// <summary>What stands between two terms of one sentence.</summary>
    private void AddBetween(FeatureList own, string way, TollMention one, TollMention other)
    {
        if (one.Sentence != other.Sentence)
            return;
        var (left, right) = one.Phrase.Head < other.Phrase.Head ? (one.Phrase, other.Phrase) : (other.Phrase, one.Phrase);
        own.AddCount($"{way}-gap", right.First - left.Last);
        own.Add(way, "-joined-by:", facts.WordAt(right.First - 1, one.Sentence), 1.5);
        for (var at = Math.Max(left.Last + 1, right.First - 2 * ContextWords); at < right.First; at++)
            own.Add(way, "-between:", facts.WordAt(at, one.Sentence), 0.5);
        if (facts[one.Sentence].Reports.Exists(report => left.Head < report.Anchor.Head && report.Anchor.Head < right.Head))
            own.Add(way, "-across-a-report");
    }

    private void AddRemainder(FeatureList own, TollMention whole, TollContext context)
    {
        foreach (var (_, rule, _) in whole.Counted)
            own.Add("remainder-rule:", rule);
        own.Add("remainder-of:", facts.WordAt(whole.Report.Anchor.Head, whole.Sentence));
        own.Add("remainder-sentence:", context.Taken.Exists(mention => mention.Sentence == whole.Sentence) ? "same" : "other");
    }

    private string HeadOf(TollMention mention) => mention.Form == "named" ? "<name>" : facts.WordAt(mention.Phrase.Head, mention.Sentence);

    private FeatureList Wording(TollMention mention)
    {
        if (_ofMention.TryGetValue(mention, out var known))
            return known;

        var features = facts.Pool.Shared();
        var phrase = mention.Phrase;
        features.Add("head:", HeadOf(mention));
        for (var at = phrase.First; at < phrase.Head && mention.Form != "named"; at++)
            features.Add("word:", facts.WordAt(at, mention.Sentence));
        features.AddBag("is:", facts.Describer.Names(mention.People.Features), 0.5);
        features.Add("report-word:", facts.WordAt(mention.Report.Anchor.Head, mention.Sentence));
        features.AddBag("sentence-word:", facts[mention.Sentence].Words, 0.25);
        facts.AddContext(features, phrase, mention.Sentence, ContextWords);
        facts.AddGovernors(features, phrase);
        _ofMention[mention] = features;
        return features;
    }
}
