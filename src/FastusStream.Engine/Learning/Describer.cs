using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>Describes a document's phrases, sentences and incidents as signs. Only common words and the listed <paramref name="names"/> are ever spelled out, so no person's name gets into a model.</summary>
internal sealed class Describer(Document document, FeatureTest[] names)
{
    // Up to so many tokens between a candidate and a report are signs themselves.
    private const int ShortGap = 5;

    private readonly Dictionary<FeatureSet, string[]> _ofFeatures = [];
    private readonly Dictionary<FeatureSet, string[]> _sorts = [];
    private readonly Dictionary<Sentence, string[]> _ofSentence = [];
    private readonly Dictionary<Sentence, string[]> _topics = [];
    private readonly Dictionary<Phrase, Signs> _ofPhrase = [];
    private readonly Dictionary<Sentence, ILookup<Phrase, (Phrase Owner, Role Role)>> _linksInto = [];
    private HashSet<string>? _words;

    private FeatureTable Table => document.Grammar!.Table;

    public static string Kind(Filler filler) => filler.Name is not null ? "named" : !filler.Features.Has(BuiltIn.Plural) ? "one" : filler.Count is null ? "some" : "counted";

    public string[] Names(FeatureSet features) => _ofFeatures.TryGetValue(features, out var known) ? known : _ofFeatures[features] = [.. features.Members().Select(Table.NameOf)];

    public string[] Sorts(FeatureSet features) => _sorts.TryGetValue(features, out var known) ? known : _sorts[features] = [.. Table.Heritable(features).Members().Select(Table.NameOf)];

    /// <summary>The roles in which one phrase links to another.</summary>
    public IEnumerable<string> Roles(Phrase owner, Phrase target) => Links(owner).Where(link => link.Target == target).Select(link => document.Grammar!.Roles.NameOf(link.Role));

    /// <summary>The pairs of roles that two phrases have in a third, as do the subject and the object of one clause.</summary>
    public IEnumerable<string> SharedOwners(Phrase one, Phrase other) =>
        from mine in LinksInto(one)
        from theirs in LinksInto(other)
        where mine.Owner == theirs.Owner
        select $"{document.Grammar!.Roles.NameOf(mine.Role)} beside {document.Grammar!.Roles.NameOf(theirs.Role)}";

    /// <summary>The phrases whose list this one belongs to, and the other mentions of those.</summary>
    public IEnumerable<Phrase> Wholes(Phrase phrase) => LinksInto(phrase).Where(link => link.Role == Role.Member).Select(link => link.Owner).Prepend(phrase)
        .SelectMany(listed => LinksInto(listed).Where(link => link.Role is Role.Member or Role.Same).Select(link => link.Owner));

    public List<Sentence> SentencesOf(Filler filler) => [.. filler.Mentions.Select(SentenceOf).Distinct()];

    public Sentence SentenceOf(Phrase phrase)
    {
        var (low, high) = (0, document.Sentences.Count - 1);
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && document.Sentences[middle].End <= phrase.Head ? (middle + 1, high) : (low, middle);
        return document.Sentences[low];
    }

    /// <summary>What a fill is, how it was found, and what its mentions do in their sentences.</summary>
    public void AddFill(Signs signs, Filler filler)
    {
        signs.AddAll("is:", Names(filler.Features));
        signs.AddAll("rule:", filler.Witnesses.Select(witness => witness.Rule));
        signs.AddCount("mentions", filler.Mentions.Count);
        signs.AddCount("count", (int)Math.Min(filler.Count ?? -1, int.MaxValue));
        foreach (var mention in filler.Mentions)
            signs.Add(_ofPhrase.TryGetValue(mention, out var known) ? known : _ofPhrase[mention] = Describe(mention));
    }

    /// <summary>An incident's type, rules and features, and which slots it fills.</summary>
    public void AddIncident(Signs signs, string prefix, Incident incident)
    {
        signs.Add($"{prefix}type:{incident.Type.Name}");
        signs.AddAll(prefix + "rule:", incident.Witnesses.Latest().Select(witness => witness.Rule));
        signs.AddAll(prefix + "is:", Names(incident.Features));
        signs.AddCount(prefix + "sentences", incident.Sentences.Count);
        foreach (var slot in incident.Fillers.Latest().Where(filler => filler.Mentions.Count > 0).GroupBy(filler => filler.Slot))
        {
            signs.Add($"{prefix}has:{slot.Key.Name}");
            signs.AddCount($"{prefix}has:{slot.Key.Name}", slot.Count());
        }
    }

    /// <summary>How far a candidate stands from the nearest word that reports an incident, and what lies between them.</summary>
    public void AddGap(Signs signs, string prefix, Filler candidate, Anchors anchors)
    {
        if (anchors.Nearest(candidate.Mentions) is not var (report, mention))
            return;
        var (side, first, end) = mention.Head < report.Head ? ("before", mention.Last + 1, report.First) : ("after", report.Last + 1, mention.First);
        signs.AddCount($"{prefix}tokens-{side}", Math.Max(0, end - first));
        if (end - first > ShortGap)
            return;
        signs.AddAll($"{side}-report:", Words(report.Head, report.Head + 1));
        signs.AddAll($"between-{side}:", Words(first, end), 0.7);
    }

    public string[] Words(Sentence sentence) => _ofSentence.TryGetValue(sentence, out var known) ? known : _ofSentence[sentence] = [.. Words(sentence.First, sentence.End)];

    /// <summary>Some tokens' words, and the features that the lexicon gives them.</summary>
    public IEnumerable<string> Kinds(int first, int end) =>
        Enumerable.Range(first, Math.Max(0, end - first)).SelectMany(at => Names(document.TokenList[at].Lexeme.Capitalized)).Concat(Words(first, end));

    /// <summary>The punctuation among some tokens, as one sign, which tells an open bracket from a closed one.</summary>
    public IEnumerable<string> Marks(int first, int end) =>
        [string.Concat(Enumerable.Range(first, end - first).Select(at => document.TokenList[at].Lexeme).Where(lexeme => lexeme.Lower.Has(BuiltIn.Punctuation)).Select(lexeme => lexeme.Key))];

    /// <summary>The whole article's words and sorts, scaled so that a long article weighs no more than a short one.</summary>
    public void AddArticle(Signs signs, Situation situation)
    {
        _words ??= [.. Words(0, document.Tokens.Length)];
        signs.AddAll("article:", _words, 3 / Math.Sqrt(_words.Count + 1));
        signs.AddCount("article-sentences", document.Sentences.Count);
        signs.AddAll("dateline:", Dateline(situation));
    }

    public IEnumerable<string> Dateline(Situation situation) => situation.Scene.Dateline is { } dateline ? Words(dateline.First, dateline.Last + 1) : [];

    /// <summary>What the clauses of a sentence are about.</summary>
    public string[] Topics(Sentence sentence) => _topics.TryGetValue(sentence, out var known) ? known
        : _topics[sentence] = [.. sentence.Groups.Where(group => group.Features.Has(BuiltIn.Clause)).SelectMany(clause => Sorts(clause.Features)).Distinct()];

    private Signs Describe(Phrase phrase)
    {
        var (signs, sentence) = (new Signs(withBias: false), SentenceOf(phrase));
        signs.AddAll("head:", Words(phrase.Head, phrase.Head + 1));
        signs.AddAll("word:", phrase[Role.Name] is null ? Words(phrase.First, phrase.Head) : []);
        signs.AddAll("after:", Words(Math.Max(sentence.First, phrase.First - 1), phrase.First));
        signs.AddAll("before:", Words(phrase.Last + 1, Math.Min(sentence.End, phrase.Last + 2)));
        AddGovernors(signs, "", phrase, depth: 2);
        foreach (var (_, role, dependent) in Links(phrase).Where(link => link.Role is not (Role.Same or Role.Name or Role.Full)))
            AddNeighbour(signs, $"its-{document.Grammar!.Roles.NameOf(role)}:", dependent, Sorts(dependent.Features));
        AddFrames(signs, phrase, sentence);
        return signs.Compact();
    }

    private void AddNeighbour(Signs signs, string prefix, Phrase neighbour, string[] features)
    {
        signs.Add(prefix);
        signs.AddAll(prefix, features);
        signs.AddAll(prefix, Words(neighbour.Head, neighbour.Head + 1));
    }

    /// <summary>The words on each side of a phrase in pairs, and the nearest verb on each side, which hold where the parse has gone wrong.</summary>
    private void AddFrames(Signs signs, Phrase phrase, Sentence sentence)
    {
        var clauses = Array.FindAll(sentence.Groups, group => group.Features.Has(BuiltIn.Clause));
        signs.Add("after-two:" + string.Join(' ', Words(Math.Max(sentence.First, phrase.First - 2), phrase.First)));
        signs.Add("before-two:" + string.Join(' ', Words(phrase.Last + 1, Math.Min(sentence.End, phrase.Last + 3))));
        if (clauses.Where(clause => clause.Head < phrase.First).MaxBy(clause => clause.Head) is { } left)
            AddNeighbour(signs, "clause-before:", left, Sorts(left.Features));
        if (clauses.Where(clause => clause.Head > phrase.Last).MinBy(clause => clause.Head) is { } right)
            AddNeighbour(signs, "clause-after:", right, Sorts(right.Features));
    }

    /// <summary>The phrases that link to this one. A conjunct or a complement also has those of the phrase that it hangs on.</summary>
    private void AddGovernors(Signs signs, string path, Phrase phrase, int depth)
    {
        foreach (var (owner, role) in LinksInto(phrase))
        {
            var (name, isClause) = (document.Grammar!.Roles.NameOf(role), owner.Features.Has(BuiltIn.Clause));
            if (role is Role.Member or Role.Same)
                signs.Add($"{path}{name}-of:");
            else
                AddNeighbour(signs, $"{path}{name}-of:", owner, isClause ? Names(owner.Features) : Sorts(owner.Features));
            if (depth > 0 && !isClause && role != Role.Same)
                AddGovernors(signs, role == Role.Member ? path : $"{path}{name}/", owner, depth - 1);
        }
    }

    public IEnumerable<(Phrase Owner, Role Role)> LinksInto(Phrase phrase) =>
        (SentenceOf(phrase) is var sentence && _linksInto.TryGetValue(sentence, out var links) ? links
        : _linksInto[sentence] = sentence.Groups.SelectMany(Links).ToLookup(link => link.Target, link => (link.Owner, link.Role)))[phrase];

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
            if (lexeme.Lower.Has(BuiltIn.Common) || lexeme.Key is "," or "." or "\"" or ":" || IsListed(lexeme.Capitalized))
                yield return lexeme.Lemma;
        }
    }

    private bool IsListed(FeatureSet features) => Array.Exists(names, test => test.Passes(features));
}
