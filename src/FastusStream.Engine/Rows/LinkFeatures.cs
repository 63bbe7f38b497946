using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows;

/// <summary>Describes a report as the first of a new row, or as a further report of an earlier one.</summary>
internal sealed class LinkFeatures(ArticleFacts facts)
{
    // Up to so many words between two reports of one sentence are features.
    private const int WordsBetween = 12;
    private const int OpeningWords = 4;

    public void AddNew(FeatureList features, Report report, int rows)
    {
        var sentence = facts[report.Sentence];
        var own = facts.Pool.Brief(withBias: true);
        own.Add("word:", facts.WordAt(report.Anchor.Head, report.Sentence));
        own.AddAll("rule:", report.Rules);
        own.AddBag("is:", facts.Describer.Names(report.Features), 0.5);
        own.AddCount("rows", rows);
        own.Add("age:", facts.AgeOf(report.Date));
        own.AddOdds("relevance", report.Relevance);
        own.AddOdds("current", report.Timing?[(int)Timing.Current]);
        foreach (var fill in report.Fills)
            own.Add("has:", fill.Slot.Name);
        foreach (var place in report.Places)
            own.Add("place:", ArticleFacts.KindOf(place));
        own.Add("near-place:", ArticleFacts.KindOf(facts[report].Place));
        own.Add("near-age:", facts.AgeOf(facts[report].Date));
        facts.AddContext(own, report.Anchor, report.Sentence, reach: 4);
        facts.AddGovernors(own, report.Anchor);
        for (var at = report.Anchor.First; at < report.Anchor.Head; at++)
            own.Add("modifier:", facts.WordAt(at, report.Sentence));

        var opensSentence = IsFirstInSentence(report);
        if (opensSentence)
        {
            own.AddBag("sentence-word:", sentence.Words, FeatureList.Faint);
            for (var at = 0; at < OpeningWords; at++)
                own.Add("opens-with:", facts.WordAt(report.Sentence.First + at, report.Sentence), 0.7);
            foreach (var other in sentence.Reports.Take(Limits.RowReports))
                own.AddAll("sentence-rule:", other.Rules, FeatureList.Faint);
            foreach (var place in sentence.Places)
                own.Add("sentence-place:", ArticleFacts.KindOf(place.Place));
            own.Add(sentence.StartsParagraph ? "starts-paragraph" : "within-paragraph");
        }

        features.AddFor(own, opensSentence ? " => new" : " => new beside");
        features.Add("new:", FormOf(report));
    }

    public void AddPair(FeatureList features, Report report, Row row, int recency, bool isFirstRow)
    {
        var pair = facts.Pool.Brief(withBias: true);
        pair.AddCount("recency", recency);
        pair.AddCount("size", row.Reports.Count);
        pair.AddOdds("row-relevance", row.Sample.Max(other => other.Relevance));
        if (isFirstRow)
            pair.Add("first-row");
        AddTiming(pair, report, row);
        AddPlaces(pair, report, row);
        AddDates(pair, report, row);
        AddTolls(pair, report, row);
        AddFills(pair, report, row);
        AddContexts(pair, report, row);

        var beside = row.Sample.FindLast(other => other.Sentence == report.Sentence);
        if (beside is null)
            AddSentences(pair, report, row);
        else
            AddSyntax(pair, report, beside);

        features.Add(pair);
        features.AddFor(pair, beside is not null ? " @ beside" : FormOf(report), 0.7);
    }

    private bool IsFirstInSentence(Report report) => facts[report.Sentence].Reports.Find(other => other.Row is not null) is null;

    private string FormOf(Report report) =>
        report.Sentence.Zone == Zone.Title ? " @ headline"
        : !IsFirstInSentence(report) ? " @ later"
        : report.IsDependent ? " @ dependent"
        : " @ independent";

    private static void AddTiming(FeatureList pair, Report report, Row row)
    {
        if (report.Timing is not { } timing)
            return;
        var agreement = Timings.All.Sum(each => timing[(int)each] * row.Share(each));
        pair.AddOdds("timing-agrees", agreement);
    }

    /// <summary>The places that the clause states, and then those anywhere in its sentence, against the same of the row.</summary>
    private void AddPlaces(FeatureList pair, Report report, Row row)
    {
        List<Place> stated = [], mentioned = [];
        Sentence? last = null;
        foreach (var other in row.Sample)
        {
            stated.AddRange(other.Places);
            if (other.Sentence != report.Sentence && other.Sentence != last)
                mentioned.AddRange(facts[other.Sentence].PlainPlaces);
            last = other.Sentence;
        }

        var near = facts[report.Sentence].PlainPlaces;
        pair.Add("place:", BestRelation(report.Places, stated), 1.5);
        pair.Add("place-to-sentences:", BestRelation(report.Places, mentioned));
        pair.Add("sentence-to-place:", BestRelation(near, stated));
        pair.Add("sentence-places:", BestRelation(near, mentioned));
        var isNew = Array.Exists(near, place => !place.IsNation && !mentioned.Exists(other => other.Name == place.Name));
        if (isNew)
            pair.Add("new-place:", mentioned.Exists(place => place.IsTown) ? "beside-town" : "first-town");
    }

    private static string BestRelation(Place[] ours, List<Place> theirs)
    {
        if (ours.Length == 0 || theirs.Count == 0)
            return ours.Length > 0 ? "only-this" : theirs.Count > 0 ? "only-that" : "neither";
        var best = ArticleFacts.PlaceRelations.Length - 1;
        foreach (var one in ours.AsSpan(0, Math.Min(ours.Length, Limits.RowReports)))
        {
            foreach (var other in theirs)
                best = Math.Min(best, Array.IndexOf(ArticleFacts.PlaceRelations, ArticleFacts.Relation(one, other)));
        }

        return ArticleFacts.PlaceRelations[best];
    }

    private void AddDates(FeatureList pair, Report report, Row row)
    {
        var stated = row.Sample.Find(other => other.Date is not null)?.Date;
        pair.Add("date:", ArticleFacts.Relation(report.Date, stated), 1.5);
        var others = row.Sample.Where(other => other.Sentence != report.Sentence);
        var mentioned = others.Select(NearestDate).FirstOrDefault(date => date is not null);
        pair.Add("sentence-date:", ArticleFacts.Relation(NearestDate(report), stated ?? mentioned));
    }

    private DateRange? NearestDate(Report report) =>
        facts[report.Sentence].Dates.MinBy(date => Math.Abs(date.Mentions[0].Head - report.Anchor.Head))?.Date;

    private void AddTolls(FeatureList pair, Report report, Row row)
    {
        var theirs = row.Sample.SelectMany(other => other.Tolls).ToList();
        AddTolls(pair, "toll:", report.Tolls, theirs);
        if (IsFirstInSentence(report))
            AddTolls(pair, "sentence-toll:", [.. facts[report.Sentence].Reports.Take(Limits.RowReports).SelectMany(other => other.Tolls)],
                theirs);
    }

    private static void AddTolls(
        FeatureList pair, string prefix, List<(SlotDefinition Slot, double Count)> ours, List<(SlotDefinition Slot, double Count)> theirs)
    {
        foreach (var (slot, count) in ours.Take(Limits.RowReports))
        {
            var counts = theirs.Where(toll => toll.Slot == slot).Select(toll => toll.Count).ToList();
            var relation = counts.Count == 0 ? (theirs.Count == 0 ? "first" : "of-another-slot")
                : counts.Contains(count) ? (count == 1 ? "same-one" : "same")
                : count < counts.Max() ? (count == 1 ? "one-of-more" : "fewer")
                : count < 2 * counts.Max() ? "more" : "far-more";
            pair.Add(prefix, relation);
        }
    }

    private void AddFills(FeatureList pair, Report report, Row row)
    {
        var word = facts.Document.Tokens[report.Anchor.Head].Lexeme.Lemma;
        if (row.Sample.Exists(other => facts.Document.Tokens[other.Anchor.Head].Lexeme.Lemma == word))
            pair.Add("same-word");
        pair.Add("types:", row.Incident.Type.Name, report.Type.Name);
        pair.Add("words:", facts.WordAt(row.First.Anchor.Head, row.First.Sentence), facts.WordAt(report.Anchor.Head, report.Sentence), 0.5);

        foreach (var filler in report.Incident.Fillers.Where(filler => filler.Slot.Kind == SlotKind.Entity).Take(Limits.RowReports))
        {
            var others = row.Incident.Fillers.Where(other => other.Slot == filler.Slot).TakeLast(Limits.FillWindow).ToList();
            if (others.Count == 0)
                continue;
            var likeness = others.Max(other => Merging.Sameness.Of(filler, other, facts.Document));
            var name = likeness == Merging.Likeness.Same ? ":same" : likeness == Merging.Likeness.Possible ? ":possible" : ":different";
            pair.Add(filler.Name is null ? "described-" : "named-", filler.Slot.Name, name);
        }
    }

    /// <summary>
    /// The report's own part of its sentence against the row's first place and date. Later reports may have been linked in error, and
    /// would make the row agree with anything.
    /// </summary>
    private void AddContexts(FeatureList pair, Report report, Row row)
    {
        var own = facts[report];
        var contexts = row.Sample.ConvertAll(other => facts[other]);
        var place = (contexts.Find(each => each.Place is { IsNation: false }) ?? contexts.Find(each => each.Place is not null))?.Place;
        var places = own.Place is null || place is null
            ? own.Place is not null ? "only-this" : place is not null ? "only-that" : "neither"
            : ArticleFacts.Relation(own.Place, place);
        var dates = ArticleFacts.Relation(own.Date, contexts.Find(each => each.Date is not null)?.Date);
        pair.Add("first-place:", places, 1.5);
        pair.Add("first-date:", dates, 1.5);
        pair.Add("first-place-and-date:", places, dates);
        pair.Add("first-place-and-toll:", places, report.Tolls.Count == 0 ? "none" : row.Sample.Exists(each => each.Tolls.Count > 0)
            ? "both" : "this");
        pair.Add("first-place-and-word:", places, facts.WordAt(report.Anchor.Head, report.Sentence), 0.5);

        var nations = contexts.Find(each => each.Nations.Count > 0)?.Nations;
        if (own.Nations.Count > 0 && nations is not null)
            pair.Add("nation:", own.Nations.Overlaps(nations) ? "same" : "different", 1.5);
        if (place is not null && own.Nations.Contains(place.Country))
            pair.Add("doer-is-of-its-country");
        if (own.Place is not null && nations?.Contains(own.Place.Country) == true)
            pair.Add("place-is-of-its-doer");

        var elsewhere = row.Sample.Where(other => other.Sentence != report.Sentence).Select(other => facts[other]).ToList();
        pair.Add("rare-names", 2 * facts.Rarity(own.Names.Where(name => elsewhere.Exists(each => each.Names.Contains(name)))));
        pair.Add("rare-words", 2 * facts.Rarity(own.Words.Where(word => elsewhere.Exists(each => each.Words.Contains(word)))));
        pair.Add("names-of-first", facts.Rarity(elsewhere.Take(1).SelectMany(first => own.Names.Intersect(first.Names))));
    }

    private void AddSentences(FeatureList pair, Report report, Row row)
    {
        var isHeadline = report.Sentence.Zone == Zone.Title;
        var distance = isHeadline ? row.First.Position : report.Position - row.Sample[^1].Position;
        pair.AddCount(isHeadline ? "below-headline" : "distance", distance);

        var own = facts[report.Sentence];
        var others = row.Sample.Select(other => facts[other.Sentence]).Distinct().ToList();
        var words = own.ContentWords.Count(word => others.Exists(other => other.ContentWords.Contains(word)));
        var names = own.Names.Count(name => others.Exists(other => other.Names.Contains(name)));
        pair.AddCount("shared-words", words);
        pair.AddCount("shared-names", names);
        pair.Add("share-of-words", 4.0 * words / (own.ContentWords.Count + 2));
        pair.Add("share-of-names", 3.0 * names / (own.Names.Count + 1));
        var table = facts.Document.Grammar!.Table;
        foreach (var sort in own.Sorts)
            pair.Add(others.Exists(other => other.Features.Has(sort)) ? "shared-sort:" : "new-sort:", table.NameOf(sort), 0.25);
    }

    private void AddSyntax(FeatureList pair, Report report, Report earlier)
    {
        pair.AddAll("its-role:", [.. facts.Describer.Roles(earlier.Anchor, report.Anchor)]);
        pair.AddAll("has-role:", [.. facts.Describer.Roles(report.Anchor, earlier.Anchor)]);
        pair.AddCount("tokens", report.Anchor.Head - earlier.Anchor.Head);
        for (var at = Math.Max(earlier.Anchor.Head + 1, report.Anchor.Head - WordsBetween); at < report.Anchor.Head; at++)
            pair.Add("between:", facts.WordAt(at, report.Sentence), FeatureList.Faint);
        pair.Add("words-beside:", facts.WordAt(earlier.Anchor.Head, report.Sentence), facts.WordAt(report.Anchor.Head, report.Sentence),
            0.7);
        for (var at = report.Anchor.OuterFirst; at < report.Anchor.First && at < report.Anchor.OuterFirst + 2; at++)
            pair.Add("led-by:", facts.WordAt(at, report.Sentence));
        var places = facts[report.Sentence].Places.Where(ReportContext.IsPlainlyPlace).Where(each => !each.Place!.IsNation);
        pair.AddCount("towns-in-sentence", places.DistinctBy(each => each.Place!.Name).Count());
        pair.AddCount("dates-in-sentence", facts[report.Sentence].Dates.Count);
        pair.AddAll("earlier-rule:", earlier.Rules, 0.5);
    }
}
