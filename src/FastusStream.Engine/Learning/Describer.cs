using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>Describes a document's phrases, sentences and incidents as signs. Only common words are ever named, so no one's name gets into a model.</summary>
internal sealed class Describer(Document document)
{
    private readonly Dictionary<Phrase, List<string>> _ofPhrase = [];
    private readonly Dictionary<Sentence, ILookup<Phrase, (Phrase Owner, Role Role)>> _linksInto = [];
    private HashSet<string>? _words;

    private FeatureTable Table => document.Grammar!.Table;

    public IEnumerable<string> Names(FeatureSet features) => features.Members().Select(Table.NameOf);

    public Sentence SentenceOf(Phrase phrase)
    {
        var (low, high) = (0, document.Sentences.Count - 1);
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && document.Sentences[middle].End <= phrase.Head ? (middle + 1, high) : (low, middle);
        return document.Sentences[low];
    }

    /// <summary>The sentences from a phrase to the nearest that reports an incident.</summary>
    public int Distance(Phrase phrase, Incident incident) => SentenceOf(phrase).Number is var number ? incident.Sentences.Min(sentence => Math.Abs(sentence.Number - number)) : 0;

    /// <summary>What a fill is, how it was found, and what its mentions do in their sentences.</summary>
    public void AddFill(Signs signs, string prefix, Filler filler)
    {
        signs.AddAll(prefix + "is:", Names(filler.Features));
        signs.AddAll(prefix + "rule:", filler.Witnesses.Select(witness => witness.Rule));
        signs.AddCount(prefix + "mentions", filler.Mentions.Count);
        signs.AddCount(prefix + "count", (int)Math.Min(filler.Count ?? -1, int.MaxValue));
        foreach (var mention in filler.Mentions)
            signs.AddAll(prefix, _ofPhrase.TryGetValue(mention, out var known) ? known : _ofPhrase[mention] = [.. Describe(mention)]);
    }

    /// <summary>An incident's type, rules and features, and which slots it fills.</summary>
    public void AddIncident(Signs signs, string prefix, Incident incident)
    {
        signs.Add($"{prefix}type:{incident.Type.Name}");
        signs.AddAll(prefix + "rule:", incident.Witnesses.Select(witness => witness.Rule));
        signs.AddAll(prefix + "is:", Names(incident.Features));
        signs.AddCount(prefix + "sentences", incident.Sentences.Count);
        foreach (var slot in incident.Fillers.Where(filler => filler.Mentions.Count > 0).GroupBy(filler => filler.Slot))
        {
            signs.Add($"{prefix}has:{slot.Key.Name}");
            signs.AddCount($"{prefix}has:{slot.Key.Name}", slot.Count());
        }
    }

    public IEnumerable<string> Words(Sentence sentence) => Words(sentence.First, sentence.End);

    /// <summary>The whole article's words and sorts, scaled so that a long article weighs no more than a short one.</summary>
    public void AddArticle(Signs signs, Situation situation)
    {
        _words ??= [.. Words(0, document.Tokens.Length)];
        signs.AddAll("article:", _words, 3 / Math.Sqrt(_words.Count + 1));
        signs.AddCount("article-sentences", document.Sentences.Count);
        if (situation.Scene.Dateline is { } dateline)
            signs.AddAll("dateline:", Words(dateline.First, dateline.Last + 1));
    }

    /// <summary>What the clauses of a sentence are about.</summary>
    public IEnumerable<string> Topics(Sentence sentence) =>
        sentence.Groups.Where(group => group.Features.Has(BuiltIn.Clause)).SelectMany(clause => Names(Table.Heritable(clause.Features)));

    private IEnumerable<string> Describe(Phrase phrase)
    {
        var sentence = SentenceOf(phrase);
        return
        [
            .. Words(phrase.Head, phrase.Head + 1).Select(word => "head:" + word),
            .. phrase[Role.Name] is null ? Words(phrase.First, phrase.Head).Select(word => "word:" + word) : [],
            .. Words(Math.Max(sentence.First, phrase.First - 1), phrase.First).Select(word => "after:" + word),
            .. Words(phrase.Last + 1, Math.Min(sentence.End, phrase.Last + 2)).Select(word => "before:" + word),
            .. Governors(phrase, sentence, depth: 2),
        ];
    }

    /// <summary>The phrases that link to this one. A conjunct or a complement also has those of the phrase that it hangs on.</summary>
    private IEnumerable<string> Governors(Phrase phrase, Sentence sentence, int depth)
    {
        if (!_linksInto.TryGetValue(sentence, out var links))
            _linksInto[sentence] = links = sentence.Groups.SelectMany(Links).ToLookup(link => link.Target, link => (link.Owner, link.Role));
        foreach (var (owner, role) in links[phrase])
        {
            var name = document.Grammar!.Roles.NameOf(role);
            var isClause = owner.Features.Has(BuiltIn.Clause);
            var about = role is Role.Member or Role.Same ? [] : Names(isClause ? owner.Features : Table.Heritable(owner.Features)).Concat(Words(owner.Head, owner.Head + 1));
            foreach (var sign in about.Append(""))
                yield return $"{name}-of:{sign}";
            foreach (var sign in depth > 0 && !isClause && role != Role.Same ? Governors(owner, sentence, depth - 1) : [])
                yield return role == Role.Member ? sign : $"{name}/{sign}";
        }
    }

    private static IEnumerable<(Phrase Owner, Role Role, Phrase Target)> Links(Phrase owner)
    {
        for (var link = owner.Links; link is not null; link = link.Next)
            yield return (owner, link.Role, link.Target);
    }

    public IEnumerable<string> Words(int first, int end)
    {
        for (var at = first; at < end; at++)
        {
            var lexeme = document.TokenList[at].Lexeme;
            if (lexeme.Lower.Has(BuiltIn.Common) || lexeme.Key is "," or "." or "\"" or ":")
                yield return lexeme.Lemma;
        }
    }
}
