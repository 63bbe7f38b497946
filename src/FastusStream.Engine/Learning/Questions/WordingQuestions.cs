using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>The runs of words that might name or describe a fill, and the signs for which of them is wanted.</summary>
internal sealed class WordingQuestions(Panel panel)
{
    private const int MostMentions = 4;

    // A wording reaches at most so many tokens beyond its noun group, on either side.
    private const int Reach = 9;

    private Document Document => panel.Situation.Document;

    private Describer Describer => panel.Describer;

    /// <summary>Each of its names, whole or less some words at either end, or with more of its noun group.</summary>
    public static IEnumerable<Wording> Namings(Filler filler) =>
        from mention in filler.Mentions.Where(mention => mention[Role.Name] is not null).OrderBy(mention => mention[Role.Name] != filler.Name).Take(2 * MostMentions)
        let name = mention[Role.Name]!
        let start = Math.Max(name.First - Reach, Math.Min(mention.First, name.First))
        from first in Enumerable.Range(start, Math.Min(name.Last, name.First + 2) - start + 1)
        from last in new[] { name.Last - 1, name.Last, Math.Max(name.Last, mention.Last) }.Distinct()
        where first <= last
        select new Wording(mention, first, last);

    /// <summary>A wording starts at any word up to a description's head, and ends with the head or with a group soon after it.</summary>
    public IEnumerable<Wording> Wordings(Filler filler) =>
        from mention in Descriptions(filler).Take(MostMentions)
        let sentence = Describer.SentenceOf(mention)
        let start = mention.First - mention.OuterFirst is > 0 and <= Reach ? mention.OuterFirst : mention.First
        from last in sentence.Groups.Where(later => !later.Features.Has(BuiltIn.Clause) && later.Last > mention.Last && later.Last <= mention.Last + Reach)
            .Select(later => later.Last).Prepend(mention.Last).Distinct()
        from first in Enumerable.Range(start, Math.Max(0, mention.Head - start + 1))
        where first == start || first == mention.First || first >= mention.Head - Reach
        where !Document.TokenList[first].Is(Shape.AfterHyphen | Shape.Joined) && !Document.TokenList[first].Lexeme.Lower.Has(BuiltIn.Punctuation)
        select new Wording(mention, first, last);

    public Signs Naming(Filler filler, Wording wording)
    {
        var signs = new Signs();
        var (mention, first, last) = wording;
        var (name, slot) = (mention[Role.Name]!, filler.Slot.Name);
        var start = first == name.First ? "name" : first > name.First ? "inner" : first == mention.First ? "group" : "outer";
        var end = last == name.Last ? "name" : last < name.Last ? "inner" : "group";
        signs.AddAll($"{slot} ", [$"span:{start}-{end}", $"fullest:{name == filler.Name}", $"first:{mention == filler.Mentions[0]}", $"whole:{start == "name" && end == "name" && name == filler.Name}"], 2);
        signs.AddCount($"{slot} length", last - first + 1);
        signs.AddCount($"{slot} earlier-mentions", filler.Mentions.Count(other => other.First < mention.First && other[Role.Name] is not null));
        signs.AddAll($"{slot} {start} first:", Describer.Kinds(first, first + 1));
        signs.AddAll($"{slot} {end} last:", Describer.Kinds(last, last + 1));
        signs.AddAll($"{slot} left-out:", first > Math.Min(mention.First, name.First) ? Describer.Kinds(first - 1, first) : []);
        signs.AddAll($"{slot} cut-off:", last < Math.Max(mention.Last, name.Last) ? Describer.Kinds(last + 1, last + 2) : []);
        signs.AddAll("holds:", Describer.Kinds(first, last + 1), 0.7);
        signs.AddAll("marks:", Describer.Marks(first, last + 1), 2);
        return signs;
    }

    public Signs Wording(Filler filler, Wording wording)
    {
        var signs = new Signs();
        var (mention, first, last) = wording;
        var usual = Patterns.Wording.Usual(mention, filler.Slot);
        var bearer = $"{filler.Slot.Name} {(filler.Name is null ? "unnamed" : "named")}";
        var start = first == usual.First ? "usual" : first < mention.First ? "outer" : first < usual.First ? "determined" : first == mention.Head ? "head" : "inner";
        var end = last == mention.Last ? (last == usual.Last ? "head" : "cut") : last == usual.Last ? "complement" : last < usual.Last ? "inside" : "beyond";
        signs.AddAll("", [$"start:{start}", $"end:{end}", $"{bearer} start:{start}", $"{bearer} end:{end}", $"{start}-{end}"], 2);
        signs.AddCount($"{bearer} mention", filler.Mentions.Contains(mention) ? filler.Descriptions.TakeWhile(other => other != mention).Count() : -1, 2);
        signs.AddCount($"{bearer} earlier-mentions", filler.Descriptions.Count(other => other.First < mention.First), 2);
        signs.AddCount($"{bearer} mentions", filler.Descriptions.Count());
        signs.Add($"{bearer} witnessed:{filler.Witnesses.Exists(witness => witness.Phrase == mention)}");
        signs.AddCount("length", last - first + 1);
        signs.AddCount("modifiers", mention.Head - first);
        signs.AddCount("left-out", first - usual.First);
        signs.AddAll($"{bearer} head:", Token(mention.Head));
        signs.AddAll($"{start} head:", Describer.Words(mention.Head, mention.Head + 1));
        signs.AddAll($"{end} head:", Describer.Words(mention.Head, mention.Head + 1));
        signs.AddAll("first:", first < mention.Head ? Token(first) : []);
        signs.AddAll("kept:", Describer.Kinds(first, mention.Head), 0.7);
        signs.AddAll("left-out:", first > mention.First ? Token(first - 1) : []);
        signs.AddAll("all-left-out:", Describer.Kinds(usual.First, first), 0.7);
        signs.AddAll("tail:", Describer.Words(mention.Last + 1, last + 1));
        signs.AddAll("tail-opens:", last > mention.Last ? Token(mention.Last + 1) : []);
        signs.AddAll("tail-ends:", last > mention.Last ? Token(last) : [], 0.7);
        signs.AddAll("marks:", Describer.Marks(first, last + 1), 2);
        signs.AddAll($"{(last > mention.Last ? "tail" : "head")}-before:", last + 1 < Describer.SentenceOf(mention).End ? Token(last + 1) : ["end"], 0.7);
        signs.AddAll($"{(last == mention.OuterLast ? "closes" : last > mention.OuterLast ? "overruns" : "stops")}:", [end]);
        return signs;
    }

    /// <summary>A name that stands in a list is also described by what the list spells out: "two engineers, A and B".</summary>
    private IEnumerable<Phrase> Descriptions(Filler filler) => filler.Name is null ? filler.Descriptions
        : filler.Descriptions.Union(filler.Mentions.SelectMany(Describer.Wholes).Where(whole => whole[Role.Name] is null && whole.Features.Has(BuiltIn.Plural) && !whole.Features.Has(BuiltIn.Pronoun)));

    private IEnumerable<string> Token(int at) => Describer.Kinds(at, at + 1);
}
