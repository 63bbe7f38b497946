using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows.Slots;

/// <summary>Chooses the group or state that did it, among all that are named in the row's sentences, near them or in the opening.</summary>
internal sealed class ActorChooser(ArticleFacts facts, RowModel model)
{
    private const int ContextWords = 4;

    // Sentences on each side of a row's own in which its actor is sought.
    private const int Reach = 2;

    // The other side of a clash needs this share of the first side's probability, unless a pattern found it.
    private const double SecondSide = 0.1;

    private readonly ActorFinder _finder = new(facts, model);
    private readonly Dictionary<ActorMention, FeatureList> _ofMention = [];

    private SlotDefinition Slot => model.Slot!;

    public void Choose(Row row)
    {
        var mentions = SentencesNear(row).SelectMany(_finder.In).Take(Limits.RankedMentions).ToList();
        var alternatives = mentions.ConvertAll(mention => new Alternative(
            ToFill(mention), features => AddCandidate(features, mention, row, mentions), Stated(mention, row) is null ? -1 : 1));
        alternatives.Add(new Alternative(null, features => AddNone(features, row)));

        var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Row = row, Slot = Slot }.Ask(facts.Document);
        var votes = Vote.Count(probabilities, index => index < mentions.Count ? mentions[index].Actor.Name : null);
        var named = votes.FindAll(vote => vote.Best < mentions.Count);
        var sides = model.TwoSidedKinds.Contains(row.Kind ?? "") ? 2 : 1;
        var chosen = probabilities[^1] >= model.Threshold ? []
            : named.Where(vote => vote.Probability >= SecondSide * named[0].Probability || Stated(mentions[vote.Best], row) is not null)
                .Take(sides).ToList();

        var fills = chosen.ConvertAll(vote => Complete((Filler)alternatives[vote.Best].Value!, mentions[vote.Best], row));
        row.Actors.AddRange(chosen.Select(vote => mentions[vote.Best].Actor.Name));
        row.Choices[Slot] = fills.Count == 0 ? (null, probabilities[^1]) : (fills[0], chosen[0].Probability);

        // What the patterns found stays only if it names nobody, as "the army" does.
        row.Incident.Fillers.RemoveAll(filler => filler.Slot == Slot && (fills.Count > 0 || Identify(filler) is not null));
        row.Incident.Fillers.AddRange(fills);
    }

    private ActorMention? Identify(Filler filler) =>
        filler.Mentions.Select(mention => _finder.Identify(mention, filler.Sentence)).FirstOrDefault(found => found is not null);

    private IEnumerable<Sentence> SentencesNear(Row row)
    {
        var all = facts.Document.Sentences;
        var own = row.Sample.Select(report => report.Sentence).ToList();
        var near = row.Sample.SelectMany(report => all.Skip(report.Position - Reach).Take(2 * Reach + 1));
        return own.Concat(facts.Headline is { } headline ? [headline] : []).Concat(near).Concat(all.Take(Limits.ChoiceWindow)).Distinct();
    }

    private Filler ToFill(ActorMention mention)
    {
        var phrase = mention.Phrase;
        var fill = new Filler(Slot, phrase.Features, mention.Sentence, new Witness(model.Name, phrase), [phrase]);
        fill.Choose("name", mention.Actor.Name);
        fill.Choose("country", mention.Actor.Country);
        return fill;
    }

    /// <summary>
    /// Adds what the patterns found of the same actor: their evidence, and whether it claimed the act or is only suspected.
    /// </summary>
    private Filler Complete(Filler fill, ActorMention mention, Row row)
    {
        foreach (var other in row.Incident.Fillers.Where(filler => filler.Slot == Slot && Identify(filler)?.Actor == mention.Actor))
        {
            fill.Features = facts.Situation.Sets.Union(fill.Features, other.Features);
            fill.Witnesses.AddRange(other.Witnesses);
        }

        return fill;
    }

    private StatedFill? Stated(ActorMention mention, Row row) =>
        FillsAt(mention).Where(each => each.Report.Row == row && each.Fill.Slot == Slot).Select(each => (StatedFill?)each.Fill)
            .FirstOrDefault();

    private IEnumerable<(Report Report, StatedFill Fill)> FillsAt(ActorMention mention) =>
        from report in facts[mention.Sentence].Reports.Take(Limits.RowReports)
        from fill in report.Fills
        where Overlap(fill.Phrase, mention.Phrase)
        select (report, fill);

    private static bool Overlap(Phrase one, Phrase other) => one.First <= other.Last && other.First <= one.Last;

    private void AddNone(FeatureList features, Row row)
    {
        features.Add("none");
        features.Add("none:", row.Kind ?? "");
        foreach (var report in row.Sample)
        {
            features.AddAll("none-rule:", report.Rules, 0.5);
            features.AddAll("none-sort:", facts.Describer.Sorts(facts[report.Sentence].Features), 0.2);
        }
    }

    private void AddCandidate(FeatureList features, ActorMention mention, Row row, List<ActorMention> all)
    {
        features.Add(MentionFeatures(mention));
        var relative = facts.Pool.Brief(withBias: true);
        ArticleFacts.AddDistance(relative, mention.Phrase.Head, mention.Sentence, row);
        relative.Add("kind:", row.Kind ?? "");
        foreach (var (report, fill) in FillsAt(mention))
            relative.Add(report.Row == row ? "own-fill:" : "other-fill:", fill.Slot.Name);
        foreach (var report in facts[mention.Sentence].Reports.Take(Limits.RowReports))
        {
            var whose = report.Row == row ? "own" : "other";
            if (Overlap(report.Anchor, mention.Phrase))
                relative.Add("in-anchor:", whose);
            foreach (var role in facts.Describer.Roles(report.Anchor, mention.Phrase))
                relative.Add("role:", whose, role);
        }

        if (mention.Actor.Country is { } country && row.Place is { } place)
            relative.Add(country == place.Country ? "at-home:" : "abroad:", row.Kind ?? "");
        var same = all.FindAll(other => other.Actor == mention.Actor);
        relative.AddCount("mentions", same.Count);
        relative.AddCount("own-mentions", same.Count(other => row.HasSentence(other.Sentence)));
        features.Add(relative);
        features.AddFor(relative, $" @ {mention.Source}", 0.6);
    }

    private FeatureList MentionFeatures(ActorMention mention)
    {
        if (_ofMention.TryGetValue(mention, out var known))
            return known;

        var features = facts.Pool.Shared();
        var phrase = mention.Phrase;
        features.Add("source:", mention.Source);
        features.AddBag("is:", facts.Describer.Names(phrase.Features), 0.5);
        if (phrase[Role.Name] is null)
            features.Add("head:", facts.WordAt(phrase.Head, mention.Sentence));
        facts.AddContext(features, phrase, mention.Sentence, ContextWords);
        facts.AddGovernors(features, phrase);
        _ofMention[mention] = features;
        return features;
    }
}
