using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>The runs of words that might describe a fill, and the signs for which of them is wanted.</summary>
internal sealed class WordingQuestions(Document document, Describer describer)
{
    private const int MostMentions = 4;

    // A wording reaches at most so many tokens beyond its noun group, on either side.
    private const int Reach = 9;

    /// <summary>A wording starts at any word up to a description's head, and ends with the head or with a group soon after it.</summary>
    public IEnumerable<Wording> Wordings(Filler filler) =>
        from mention in filler.Descriptions.Take(MostMentions)
        let sentence = describer.SentenceOf(mention)
        let start = mention.First - mention.OuterFirst is > 0 and <= Reach ? mention.OuterFirst : mention.First
        from last in sentence.Groups.Where(later => !later.Features.Has(BuiltIn.Clause) && later.Last > mention.Last && later.Last <= mention.Last + Reach)
            .Select(later => later.Last).Prepend(mention.Last).Distinct()
        from first in Enumerable.Range(start, Math.Max(0, mention.Head - start + 1))
        where first == start || first == mention.First || first >= mention.Head - Reach
        where !document.TokenList[first].Is(Shape.AfterHyphen | Shape.Joined) && !document.TokenList[first].Lexeme.Lower.Has(BuiltIn.Punctuation)
        select new Wording(mention, first, last);

    public Signs Signs(Filler filler, Wording wording)
    {
        var signs = new Signs();
        var (mention, first, last) = wording;
        var usual = Wording.Usual(mention, filler.Slot);
        var bearer = $"{filler.Slot.Name} {(filler.Name is null ? "unnamed" : "named")}";
        var start = first == usual.First ? "usual" : first < mention.First ? "outer" : first < usual.First ? "determined" : first == mention.Head ? "head" : "inner";
        var end = last == mention.Last ? (last == usual.Last ? "head" : "cut") : last == usual.Last ? "complement" : last < usual.Last ? "inside" : "beyond";
        signs.AddAll("", [$"start:{start}", $"end:{end}", $"{bearer} start:{start}", $"{bearer} end:{end}", $"{start}-{end}"], 2);
        signs.AddCount($"{bearer} mention", filler.Descriptions.TakeWhile(other => other != mention).Count(), 2);
        signs.AddCount($"{bearer} earlier-mentions", filler.Descriptions.Count(other => other.First < mention.First), 2);
        signs.AddCount("length", last - first + 1);
        signs.AddCount("modifiers", mention.Head - first);
        signs.AddAll($"{bearer} head:", Token(mention.Head));
        signs.AddAll($"{start} head:", describer.Words(mention.Head, mention.Head + 1));
        signs.AddAll($"{end} head:", describer.Words(mention.Head, mention.Head + 1));
        signs.AddAll("first:", first < mention.Head ? Token(first) : []);
        signs.AddAll("kept:", Enumerable.Range(first, mention.Head - first).SelectMany(Token), 0.7);
        signs.AddAll("left-out:", first > mention.First ? Token(first - 1) : []);
        signs.AddAll("tail:", Enumerable.Range(mention.Last + 1, last - mention.Last).SelectMany(at => describer.Words(at, at + 1)));
        signs.AddAll("tail-opens:", last > mention.Last ? Token(mention.Last + 1) : []);
        signs.AddAll("tail-ends:", last > mention.Last ? Token(last) : [], 0.7);
        signs.AddAll($"{(last > mention.Last ? "tail" : "head")}-before:", last + 1 < describer.SentenceOf(mention).End ? Token(last + 1) : ["end"], 0.7);
        return signs;
    }

    private IEnumerable<string> Token(int at) => describer.Names(document.TokenList[at].Lexeme.Capitalized).Concat(describer.Words(at, at + 1));
}
