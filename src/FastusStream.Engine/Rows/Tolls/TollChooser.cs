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

    // A risen toll that the model finds less likely than this is taken to be of something else.
    private const double LeastForRevision = 0.12;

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
                total, features => _features.AddTotal(features, total, context), Prior(total, context)));
            alternatives.Add(new Alternative(null, features => _features.AddNone(features, context)));

            var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Row = row, Slot = slot }.Ask(facts.Document);
            var winner = Winner(probabilities, context);
            var chosen = winner.Best < totals.Count ? totals[winner.Best] : totals.Find(total => total.Value == 0 && context.IsOwn(total));
            row.Choices[slot] = (chosen is null ? null : ToFill(chosen, slot), winner.Probability);
            taken.AddRange(chosen?.Mentions ?? []);
        }

        _takenByEarlierRows.UnionWith(taken);
    }

    /// <summary>
    /// The likeliest number that is certain enough for its size, unless the row's own reports say that the toll has risen.
    /// </summary>
    private static Vote Winner(double[] probabilities, TollContext context)
    {
        var (row, totals) = (context.Row, context.Totals);
        double ValueAt(int index) => index < totals.Count ? totals[index].Value : 0;
        var isCounted = row.Share(Timing.Current) >= 0.5;
        var votes = Vote.Count(probabilities, ValueAt)
            .FindAll(vote => !isCounted || vote.Probability >= Caution.Threshold(0, ValueAt(vote.Best), row.First));

        var revises = context.Slot.Toll!.Revises;
        bool IsRevision(Total total) =>
            total is { Way: "mention", Mentions: [var mention] } && context.IsOwn(total)
                && revises?.Passes(mention.People.Features) == true;
        var revisions = votes.Where(vote => vote.Probability >= LeastForRevision && ValueAt(vote.Best) > ValueAt(votes[0].Best)
            && totals.Exists(total => total.Value == ValueAt(vote.Best) && IsRevision(total)));
        return revisions.DefaultIfEmpty(votes[0]).First();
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
        var totals = counted.Concat(uncounted).Concat(others).Take(Limits.Candidates).Select(mention => new Total("mention", [mention]))
            .ToList();
        totals.AddRange(Total.Sums(counted, slot, facts.Document).Take(Limits.RowReports));
        foreach (var sentence in counted.Select(mention => mention.Sentence).Distinct().Take(isLearned ? Limits.OpeningRows : 0))
            totals.AddRange(Total.WithNeighbours(mentions.In(sentence), counted));

        if (slot.Toll!.Overlaps is { } other && row.Toll(other) is > 0 and var less)
        {
            var wholes = totals.FindAll(total =>
                total.Value > less && total.Way is "mention" or "sentence" && total.Mentions.TrueForAll(own.Contains));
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
