using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows.Tolls;

/// <summary>One way to arrive at a toll: some mentions added up, perhaps less the people of another toll.</summary>
/// <param name="Way">Its name, as a feature.</param>
/// <param name="Mentions">Those that are added up.</param>
/// <param name="Less">How many are taken off.</param>
internal sealed record Total(string Way, List<TollMention> Mentions, double Less = 0)
{
    // A row's sentences beyond these are not added to one another.
    private const int MostTerms = 5;

    public double Value { get; } = Mentions.Sum(mention => mention.Quantity.Value) - Less;

    /// <summary>A sum is stated no more closely than its vaguest term.</summary>
    public Quantity Quantity
    {
        get
        {
            var bounds = Mentions.ConvertAll(mention => mention.Quantity.Bound);
            var bound = bounds.Contains(Bound.Vague) && Mentions.Count > 1 ? Bound.AtLeast : bounds.Max();
            var hasRange = Mentions.Exists(mention => mention.Quantity.Max is not null);
            var max = Mentions.Sum(mention => mention.Quantity.Max ?? mention.Quantity.Value) - Less;
            return new Quantity(Value, bound, hasRange ? max : null);
        }
    }

    /// <summary>
    /// The ways to add up the mentions that patterns counted in a row's toll: those of one clause, those of one sentence, two
    /// sentences, or all who are named.
    /// </summary>
    public static IEnumerable<Total> Sums(List<TollMention> counted, SlotDefinition slot, Document document)
    {
        var terms = new List<List<TollMention>>();
        foreach (var inSentence in counted.Where(mention => !mention.IsPart && mention.Form is not ("nobody" or "some"))
            .GroupBy(mention => mention.Sentence))
        {
            var all = Distinct(inSentence, document);
            terms.Add(all);
            if (all.Count > 1)
                yield return new Total("sentence", all);
            foreach (var inClause in all.GroupBy(mention => mention.ReportFor(slot)).Select(clause => clause.ToList()))
            {
                if (inClause.Count > 1 && inClause.Count < all.Count)
                    yield return new Total("clause", inClause);
            }
        }

        for (var later = 1; later < Math.Min(terms.Count, MostTerms); later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                var both = Distinct(terms[earlier].Concat(terms[later]), document);
                if (both.Count == terms[earlier].Count + terms[later].Count)
                    yield return new Total("two-sentences", both);
            }
        }

        var named = Distinct(counted.Where(mention => mention.Form == "named"), document);
        if (named.Count > 1 && named[0].Sentence != named[^1].Sentence)
            yield return new Total("names", named);
    }

    /// <summary>
    /// A counted mention with the uncounted one beside it. An apposition or a long name often hides from the parser that the two are a
    /// list.
    /// </summary>
    public static IEnumerable<Total> WithNeighbours(List<TollMention> inSentence, List<TollMention> counted)
    {
        var own = inSentence.FindAll(mention => counted.Contains(mention) && !mention.IsPart);
        if (own.Count == 0)
            yield break;
        var others = inSentence.FindAll(mention => mention.Counted.Count == 0 && !mention.IsPart && mention.Form != "some");
        var before = others.FindLast(mention => mention.Phrase.Head < own[0].Phrase.Head);
        foreach (var after in others.Where(mention => mention.Phrase.Head > own[0].Phrase.Head).Take(2))
            yield return new Total("with-next", [.. own, after]);
        if (before is not null)
            yield return new Total("with-previous", [before, .. own]);
    }

    /// <summary>Leaves out each mention of people who were mentioned before.</summary>
    private static List<TollMention> Distinct(IEnumerable<TollMention> mentions, Document document)
    {
        var distinct = new List<TollMention>();
        foreach (var mention in mentions)
        {
            if (!distinct.Exists(other => AreSame(mention.People, other.People, document)))
                distinct.Add(mention);
        }

        return distinct;
    }

    private static bool AreSame(Filler one, Filler other, Document document) => Sameness.ShareMention(one, other)
        || (one.Name is { } name && other.Name is { } otherName && Values.Mentions.NamesAgree(name, otherName, document));
}
