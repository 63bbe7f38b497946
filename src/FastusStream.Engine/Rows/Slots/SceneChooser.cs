using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging.Choosing;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows.Slots;

/// <summary>
/// Chooses a row's place or date. A filter's <c>choose</c> finds the candidates and gives each a first score, and the model ranks
/// them. Mentions of one place or day add up their probabilities.
/// </summary>
internal sealed class SceneChooser(ArticleFacts facts, RowModel model, Guide guide, CountryChooser? countries = null)
{
    private const int ContextWords = 3;

    // A date of up to so many days, such as a weekend, is as good as one day.
    private const int Weekend = 2;

    // The probability that a day needs if no words give it.
    private const double Likely = 0.75;

    // The rules' scores pick the mentions that are worth ranking, and those of the row's own sentences start so far ahead.
    private const double OwnSentenceLead = 5;

    private const int MentionsOfOneValue = 3;

    // The score of "none" without weights.
    private const double LeastScore = -3.5;

    private readonly Dictionary<Filler, FeatureList> _ofMention = [];
    private readonly Dictionary<Row, (Candidate? Candidate, Filler? Fill)> _winners = [];
    private readonly Dictionary<(DateRange?, string?, string?), Row> _firstChoosers = [];

    private SlotDefinition Slot => model.Slot!;

    /// <summary>Notes the choice in the row. Its incident does not change until <see cref="Adopt"/>.</summary>
    public void Choose(Row row)
    {
        var scored = guide.Choice.Candidates(row.Incident, guide.Rule, facts.Situation).Take(Limits.SceneCandidates)
            .Where(candidate => candidate.Distance == 0 || !(candidate.Mention.Date?.From > facts.Situation.Scene.DayAt(row.Place)))
            .Select((candidate, order) => (Candidate: candidate, Order: order, Score: guide.Choice.Score(candidate, facts.Situation)))
            .Where(each => each.Score >= guide.Choice.Threshold || !IsDatelinePlace(each.Candidate))
            .OrderByDescending(each => each.Score + (each.Candidate.Distance == 0 ? OwnSentenceLead : 0))
            .GroupBy(each => ValueOf(each.Candidate.Mention))
            .SelectMany(same => same.Take(MentionsOfOneValue))
            .Take(Limits.RankedMentions)
            .OrderBy(each => each.Order)
            .ToList();
        var candidates = scored.ConvertAll(each => each.Candidate);
        var alternatives = scored.ConvertAll(each => new Alternative(
            each.Candidate.Mention, features => AddCandidate(features, each.Candidate, each.Score, row, candidates), each.Score));
        foreach (var (name, fill) in Unstated(row))
            alternatives.Add(
                new(fill, features => AddUnstated(features, name, row, candidates), fill is null ? LeastScore : 2 * LeastScore));

        var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Row = row, Slot = Slot }.Ask(facts.Document);
        var votes = Vote.Count(probabilities, index => ValueOf((Filler?)alternatives[index].Value));

        // A guess is marked as inferred, and serves better than nothing unless the model is fairly sure that the article does not say.
        bool IsExact(Vote vote) => alternatives[vote.Best].Value is Filler { Place: not null }
            || (alternatives[vote.Best].Value is Filler { Date.Days: <= Weekend }
                && (vote.Best < candidates.Count || vote.Probability >= Likely));
        bool IsGuess(Vote vote) => vote.Best >= candidates.Count && alternatives[vote.Best].Value is not null;
        var unsaid = votes.Where(vote => !IsExact(vote)).Sum(vote => vote.Probability);
        var winner = unsaid < model.Threshold && votes.Exists(IsExact)
            ? votes.Find(IsExact) : votes.Find(vote => IsExact(vote) || !IsGuess(vote));
        var chosen = (Filler?)alternatives[winner.Best].Value;
        _winners[row] = (winner.Best < candidates.Count ? candidates[winner.Best] : null, chosen);
        _firstChoosers.TryAdd(ValueOf(chosen), row);
        row.Choices[Slot] = (chosen, winner.Probability);
        if (Slot.Kind == SlotKind.Place)
            row.Place = chosen is null ? null : countries?.Situate(chosen, row) ?? chosen.Place;
        else
            row.Date = chosen?.Date;
    }

    /// <summary>Makes the choice the incident's first fill.</summary>
    public void Adopt(Row row)
    {
        var incident = row.Incident;
        var (candidate, fill) = _winners[row];
        incident.Settled.Add(guide.Rule);
        var isPoorCountry = fill?.Place is { IsNation: true }
            && (candidate is not { } country || guide.Choice.Score(country, facts.Situation) < guide.Choice.Threshold);
        if (isPoorCountry)
        {
            // The pack's later filters know more ways to a country, such as the nationality of the officials.
            incident.Fillers.RemoveAll(filler => filler.Slot == Slot);
        }
        else if (candidate is { } mentioned)
        {
            guide.Choice.Adopt(mentioned, guide.Rule, facts.Situation);
            if (Slot.Kind == SlotKind.Place)
                incident.Fillers[0].Place = row.Place;
        }
        else if (fill is not null)
        {
            incident.Fillers.RemoveAll(filler => filler.Slot == Slot);
            incident.Fillers.Add(fill);
        }
    }

    /// <summary>Leaves the incident with what its own clauses state.</summary>
    public void AdoptNone(Row row) => row.Incident.Settled.Add(guide.Rule);

    /// <summary>
    /// The model knows the dates of current incidents only. A past one takes the best old date beside it, if there is one.
    /// </summary>
    public void AdoptOldDate(Row row)
    {
        var today = facts.Situation.Scene.Today;
        var old = guide.Choice.Candidates(row.Incident, guide.Rule, facts.Situation)
            .Where(candidate => candidate.Distance <= 1 && today?.DayNumber - candidate.Mention.Date?.From.DayNumber > Timings.CurrentDays)
            .OrderBy(candidate => candidate.Stated is null)
            .ThenBy(candidate => Math.Abs(candidate.Mention.Mentions[0].Head - row.First.Anchor.Head))
            .ToList();
        row.Incident.Settled.Add(guide.Rule);
        if (old.Count > 0)
            guide.Choice.Adopt(old[0], guide.Rule, facts.Situation);
        else if (today is not null)
            row.Incident.Fillers.RemoveAll(filler => filler.Slot == Slot);
    }

    private static (DateRange? Date, string? Name, string? Country) ValueOf(Filler? fill) =>
        (fill?.Date, fill?.Place?.Name, fill?.Place?.Country);

    /// <summary>A dateline that the rules reject is a bureau, and is not offered to the model.</summary>
    private bool IsDatelinePlace(Candidate candidate) =>
        Slot.Kind == SlotKind.Place && Criteria.Plain["dateline"](candidate, facts.Situation) > 0;

    private static bool AreOneValue(Filler one, Filler other) =>
        one.Date == other.Date && one.Place?.Name == other.Place?.Name && one.Place?.Country == other.Place?.Country;

    /// <summary>No answer at all, and the answers that no words give: the article's day, or its country.</summary>
    private IEnumerable<(string Name, Filler? Fill)> Unstated(Row row)
    {
        yield return (" => none", null);
        var scene = facts.Situation.Scene;
        if (Inferred(row) is not { } fill)
            yield break;
        if (Slot.Kind == SlotKind.Place)
        {
            yield return (" => home", fill);
            yield break;
        }

        fill.Date = DateRange.Day(scene.DayAt(row.Place)!.Value);
        yield return (" => today", fill);
    }

    private Filler? Inferred(Row row) =>
        Filler.Inferred(Slot, model.Name, row.Incident, facts.Situation.Scene, facts.Situation.Sets, fromDateline: false);

    private void AddUnstated(FeatureList features, string answer, Row row, List<Candidate> candidates)
    {
        var own = facts.Pool.Brief(withBias: true);
        own.AddCount("position", row.First.Position);
        own.AddCount("nearest", candidates.Count == 0 ? -1 : candidates.Min(candidate => candidate.Distance));
        if (Slot.Kind == SlotKind.Date)
        {
            own.AddBag("is:", facts.Describer.Names(row.First.Features), 0.5);
            own.AddBag("word:", facts[row.First.Sentence].Words, FeatureList.Faint);
            own.AddBag("sorts:", facts.Describer.Names(facts[row.First.Sentence].Features), 0.3);
            var time = facts.Document.Article.Published?.TimeOfDay ?? TimeSpan.Zero;
            own.AddCount("hour", time == TimeSpan.Zero ? -1 : time.Hours);
            foreach (var candidate in candidates)
                own.Add(candidate.Distance == 0 ? "own-age:" : "other-age:", facts.AgeOf(candidate.Mention.Date), 0.5);
        }

        features.AddFor(own, answer);
    }

    private void AddCandidate(FeatureList features, Candidate candidate, double score, Row row, List<Candidate> all)
    {
        var mention = candidate.Mention;
        var words = mention.Mentions[0];
        var sort = Slot.Kind == SlotKind.Place ? ArticleFacts.KindOf(mention.Place) : facts.AgeOf(mention.Date);
        features.Add("rule-score", Math.Max(score, -10) / 2);
        features.Add(MentionFeatures(mention, sort));

        var relative = facts.Pool.Brief(withBias: true);
        ArticleFacts.AddDistance(relative, words.Head, mention.Sentence, row);
        foreach (var (name, criterion) in Criteria.Plain)
        {
            if (criterion(candidate, facts.Situation) is var strength and not 0)
                relative.Add("criterion:", name, strength);
        }

        AddReports(relative, mention, row);
        var same = all.FindAll(other => AreOneValue(other.Mention, mention));
        relative.AddCount("mentions", same.Count);
        relative.Add("log-mentions", Math.Log(same.Count));
        relative.AddCount("own-mentions", same.Count(other => other.Distance == 0));
        if (same[0].Mention == mention)
            relative.Add("first-mention");
        if (all.Find(other => other.Distance == 0).Mention == mention)
            relative.Add("first-of-own");
        if (mention.Place is { } place)
            AddRivals(relative, place, all);
        var near = row.Sample.FindAll(report => IsNearest(mention, facts[report]));
        if (row.Sample.Find(report => report.Tolls.Count > 0) is { } withToll)
        {
            var standing = near.Contains(withToll) ? "nearest" : withToll.Sentence == mention.Sentence ? "same-sentence" : "elsewhere";
            relative.Add("first-toll:", standing);
        }

        relative.AddCount("nearest-to-reports", near.Count);
        if (near.Count > 0)
            relative.AddCount("first-nearest-to", row.Sample.IndexOf(near[0]));
        if (!row.HasSentence(mention.Sentence))
            AddLikeness(relative, mention.Sentence, row);
        if (_firstChoosers.TryGetValue(ValueOf(mention), out var chooser) && chooser != row)
            relative.Add("of-another-row:", candidate.Distance == 0 ? "own-sentence" : "other-sentence");

        features.Add(relative);
        features.AddFor(relative, $" @ {sort}", 0.6);
    }

    private static bool IsNearest(Filler mention, ReportContext context) =>
        mention.Place is { } place ? context.Place?.Name == place.Name : context.Date == mention.Date;

    /// <summary>Which reports state it, and whose sentence it stands in.</summary>
    private void AddReports(FeatureList features, Filler mention, Row row)
    {
        var words = mention.Mentions[0];
        var reports = facts[mention.Sentence].Reports;
        foreach (var report in reports.Take(Limits.RowReports))
        {
            foreach (var fill in report.Fills)
            {
                if (fill.Slot != Slot || fill.Phrase.First > words.Last || fill.Phrase.Last < words.First)
                    continue;
                var whose = report == row.First ? "first" : report.Row == row ? "own" : "other";
                features.Add("stated-by:", whose);
                features.Add("stated-in:", whose, fill.Rule, 0.7);
                features.Add("stated-of:", facts.WordAt(report.Anchor.Head, report.Sentence), 0.5);
            }
        }

        var nearest = reports.MinBy(report => Math.Abs(report.Anchor.Head - words.Head));
        var owner = nearest is null ? "no" : nearest.Row == row ? "own" : nearest.Row is null ? "dropped" : "other";
        features.Add("nearest-report:", owner);
        features.Add("nearest-weight:", owner, 2 * (nearest?.Weight ?? 0));
        if (nearest is null)
            return;
        features.AddOdds("nearest-link", nearest == row.First ? 1 : nearest.Links.GetValueOrDefault(row));
        features.AddCount("nearest-order", row.Sample.IndexOf(nearest));
        features.Add("nearest-toll:", owner, nearest.Tolls.Count > 0 ? "some" : "none");
        features.Add("nearest-word:", facts.WordAt(nearest.Anchor.Head, nearest.Sentence), 0.5);
    }

    /// <summary>How much a sentence that reports nothing of the row has in common with those that do.</summary>
    private void AddLikeness(FeatureList features, Sentence sentence, Row row)
    {
        var own = row.Sample.Take(Limits.OpeningRows).Select(report => facts[report.Sentence]).ToList();
        features.AddCount("shared-words", facts[sentence].ContentWords.Count(word => own.Exists(each => each.ContentWords.Contains(word))));
        features.AddCount("shared-names", facts[sentence].Names.Count(name => own.Exists(each => each.Names.Contains(name))));
    }

    /// <summary>The other places of the row's own sentences: a town makes its region and its country less likely.</summary>
    private static void AddRivals(FeatureList features, Place place, List<Candidate> all)
    {
        foreach (var other in all)
        {
            if (other.Mention.Place is not { } rival || rival.Name == place.Name || !ReportContext.IsPlainlyPlace(other.Mention))
                continue;
            if (other.Distance == 0)
                features.Add(other.Stated is null ? "rival:" : "stated-rival:", ArticleFacts.Relation(place, rival), 0.7);
            if (other.Distance <= 1 && !place.IsTown && place.MayContain(rival))
                features.Add("holds:", ArticleFacts.KindOf(rival));
            if (other.Stated is not null && !rival.IsTown && rival.MayContain(place))
                features.Add("lies-in-stated:", ArticleFacts.KindOf(rival));
        }
    }

    private FeatureList MentionFeatures(Filler mention, string sort)
    {
        if (_ofMention.TryGetValue(mention, out var known))
            return known;

        var features = facts.Pool.Shared();
        var words = mention.Mentions[0];
        features.Add("sort:", sort);
        features.AddBag("is:", facts.Describer.Names(mention.Features), 0.5);
        facts.AddContext(features, words, mention.Sentence, ContextWords);
        features.Add("sort-after:", sort, facts.WordAt(words.First - 1, mention.Sentence));
        if (mention.Place is { } place)
        {
            features.Add("population:", sort, Math.Log10(1 + place.Population) / 3);
            foreach (var name in facts.Describer.Names(SentenceFacts.FeaturesOf(facts.Document.Tokens[words.Head])))
                features.Add("head-is:", sort, name, 0.5);
        }

        for (var at = words.First; at <= words.Last; at++)
        {
            // Some towns have the name of a common word, which must not become a feature.
            if (Slot.Kind == SlotKind.Date || !facts.Document.Tokens[at].MayBeName)
                features.Add("word:", facts.WordAt(at, mention.Sentence));
        }

        features.AddBag("sentence-word:", facts[mention.Sentence].Words, 0.2);
        features.AddBag("sentence-sort:", facts.Describer.Sorts(facts[mention.Sentence].Features), 0.2);
        facts.AddGovernors(features, words);
        _ofMention[mention] = features;
        return features;
    }
}
