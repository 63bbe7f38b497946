using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows.Tolls;

/// <summary>
/// Gives each toll of a row one number. Every mention and every sum of mentions is a candidate, and so is "none". Those that come to
/// the same number add up their probabilities.
/// </summary>
internal sealed class TollChooser(ArticleFacts facts, RowModel model, SlotDefinition[] slots, TollMentions mentions)
{
    // Sentences on each side of a row's own from which it may take a toll that the linking gave to another row, or to none.
    private const int Reach = 2;

    private readonly TollFeatures _features = new(facts, mentions);
    private readonly HashSet<TollMention> _takenByEarlierRows = [];

    public void Choose(Row row)
    {
        var nearby = SentencesNear(row).SelectMany(mentions.In).ToList();
        var taken = new List<TollMention>();
        foreach (var slot in slots)
        {
            var totals = Totals(row, slot, nearby);
            var context = new TollContext(row, slot, totals, [.. taken], _takenByEarlierRows);
            var alternatives = totals.ConvertAll(total => new Alternative(
                ToFill(total, slot), features => _features.AddTotal(features, total, context), Prior(total, context)));
            alternatives.Add(new Alternative(null, features => _features.AddNone(features, context)));

            var probabilities = new RowQuestion(model, alternatives) { Row = row, Slot = slot }.Ask(facts.Document);
            double ValueAt(int index) => index < totals.Count ? totals[index].Value : 0;
            var winner = Vote.Count(probabilities, ValueAt)
                .Find(vote => vote.Probability >= Caution.Threshold(0, ValueAt(vote.Best), row.First));
            var chosen = winner.Best < totals.Count ? totals[winner.Best] : totals.Find(total => total.Value == 0 && context.IsOwn(total));
            row.Choices[slot] = (chosen is null ? null : ToFill(chosen, slot), winner.Probability);
            taken.AddRange(chosen?.Mentions ?? []);
        }

        _takenByEarlierRows.UnionWith(taken);
    }

    private static double Prior(Total total, TollContext context) =>
        context.IsOwn(total) && total.Way is "mention" or "sentence" ? 2 + total.Mentions.Count : -9;

    private IEnumerable<Sentence> SentencesNear(Row row)
    {
        var all = facts.Document.Sentences;
        var near = row.Sample.SelectMany(report => all.Skip(report.Position - Reach).Take(2 * Reach + 1));
        var headline = facts.Headline is { } title && row.First.Position <= Reach ? [title] : Array.Empty<Sentence>();
        var own = row.Reports.Take(Limits.Candidates).Select(report => report.Sentence);
        return own.Concat(near).Concat(headline).Distinct().OrderBy(sentence => sentence.Number);
    }

    private List<Total> Totals(Row row, SlotDefinition slot, List<TollMention> nearby)
    {
        var own = nearby.FindAll(mention => mention.ReportFor(slot).Row == row);
        var counted = own.FindAll(mention => mention.IsIn(slot));

        // People whom no pattern has counted are candidates only for the tolls that the model has learned about.
        var isLearned = model.LearnedSlots.Contains(slot);
        var uncounted = own.Where(mention => isLearned && !mention.IsIn(slot));
        var others = nearby.Where(mention => mention.IsIn(slot) && mention.ReportFor(slot).Row != row);
        var totals = counted.Concat(uncounted).Concat(others).Take(Limits.Candidates).Select(mention => new Total("mention", [mention])).ToList();
        totals.AddRange(Total.Sums(counted, slot, facts.Document).Take(Limits.RowReports));
        foreach (var sentence in counted.Select(mention => mention.Sentence).Distinct().Take(isLearned ? Limits.OpeningRows : 0))
            totals.AddRange(Total.WithNeighbours(mentions.In(sentence), counted));

        if (slot.Toll!.Overlaps is { } other && row.Toll(other) is > 0 and var less)
        {
            var wholes = totals.FindAll(total => total.Value > less && total.Way is "mention" or "sentence" && total.Mentions.TrueForAll(own.Contains));
            totals.AddRange(wholes.Select(whole => new Total("remainder", whole.Mentions, less)));
        }

        return totals;
    }

    private Filler ToFill(Total total, SlotDefinition slot)
    {
        var first = total.Mentions[0];
        var witnesses = total.Mentions.ConvertAll(
            mention => new Witness(mention.Counted.Find(each => each.Slot == slot).Rule ?? model.Name, mention.People.Mentions[0]));
        var fill = new Filler(slot, first.People.Features, first.Sentence, witnesses[0], [first.People.Mentions[0]]);
        fill.Quantity = total.Quantity;
        fill.Witnesses.AddRange(witnesses.Skip(1));
        return fill;
    }
}
