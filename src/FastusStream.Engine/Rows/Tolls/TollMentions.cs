using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows.Tolls;

/// <summary>
/// Gathers the people who may count in a toll: those that patterns found, and those that the model's test proposes beside them.
/// </summary>
internal sealed class TollMentions(ArticleFacts facts, RowModel model, SlotDefinition[] slots)
{
    private static readonly Quantity Zero = new(0, Bound.Exact);

    private readonly Dictionary<Sentence, List<TollMention>> _bySentence = [];

    /// <summary>In the order of the text.</summary>
    public List<TollMention> In(Sentence sentence) => _bySentence.GetValueOrDefault(sentence) ?? [];

    /// <summary>Takes the tolls' fills out of the reports' incidents, so that merging leaves them alone.</summary>
    public void Gather(List<Report> reports)
    {
        foreach (var inSentence in reports.GroupBy(report => report.Sentence))
        {
            var mentions = new List<TollMention>();
            foreach (var report in inSentence)
                AddStated(report, mentions);
            AddProposed(inSentence.Key, mentions);
            mentions.Sort((one, other) => one.Phrase.Head - other.Phrase.Head);
            mentions.ForEach(mention => mention.IsPart = FollowsPartWord(mention));
            _bySentence[inSentence.Key] = mentions.Count > Limits.RowReports ? mentions[..Limits.RowReports] : mentions;
        }
    }

    private void AddStated(Report report, List<TollMention> mentions)
    {
        report.Incident.Fillers.RemoveAll(filler => filler.Slot.Toll is not null);
        foreach (var fill in report.Fills)
        {
            foreach (var slot in slots.Where(slot => Counts(slot, fill)))
            {
                if (Find(fill.Phrase, report, mentions) is not { } mention
                    || mention.Counted.Exists(each => each.Slot == slot && each.Report == report))
                    continue;
                if (slot.Toll!.Nobody?.Passes(fill.Features) == true)
                    mention.Quantity = Zero;
                mention.People.Features = facts.Situation.Sets.Union(mention.People.Features, fill.Features);
                mention.Counted.Add((slot, fill.Rule, report));
                report.Tolls.Add((slot, mention.Quantity.Value));
            }
        }
    }

    private static bool Counts(SlotDefinition slot, StatedFill fill) =>
        fill.Slot == slot || slot.Toll!.Sources.Exists(source => source.Slot == fill.Slot && source.Test.Passes(fill.Features));

    private void AddProposed(Sentence sentence, List<TollMention> mentions)
    {
        var reports = facts[sentence].Reports;
        foreach (var group in sentence.Groups.Where(group => model.Proposals?.Passes(group.Features) == true))
        {
            var isTaken = mentions.Exists(mention => mention.Phrase.First <= group.Last && group.First <= mention.Phrase.Last);
            if (!isTaken)
                Find(group, reports.MinBy(report => Math.Abs(report.Anchor.Head - group.Head))!, mentions);
        }
    }

    /// <summary>The mention that has these words, which is made if there is none. Null for a pronoun that refers to nothing.</summary>
    private TollMention? Find(Phrase phrase, Report report, List<TollMention> mentions)
    {
        if (mentions.Find(mention => mention.Phrase.Head == phrase.Head) is { } known)
            return known;
        var situation = facts.Situation;
        if (Filler.From(phrase, slots[0], model.Name, report.Sentence, situation.Scene, situation.Sets) is not { } people)
            return null;
        mentions.Add(new TollMention(phrase, people, report));
        return mentions[^1];
    }

    /// <summary>A word such as "including" stands before it, with no report between them.</summary>
    private bool FollowsPartWord(TollMention mention)
    {
        if (slots[0].Toll!.PartWords is not { } test)
            return false;
        var reports = facts[mention.Sentence].Reports;
        for (var at = mention.Phrase.Head - 1; at >= mention.Sentence.First; at--)
        {
            if (test.Passes(SentenceFacts.FeaturesOf(facts.Document.Tokens[at])))
                return true;
            if (reports.Exists(report => report.Anchor.Head == at && report.Anchor.Features.Has(BuiltIn.Clause)))
                return false;
        }

        return false;
    }
}
