using FastusStream.Engine;
using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Values;
using FastusStream.Workbench.Explaining;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Training;

namespace FastusStream.Workbench.Suggesting;

/// <summary>An article to learn from. With a key, it is relevant if the key has an event.</summary>
internal sealed record Sample(Article Article, bool IsRelevant, IReadOnlyList<KeyTemplate>? Key = null);

/// <summary>Parses every sentence of an article, and notes each group that has a place in a clause, with what the key and the pack make of it.</summary>
internal sealed class Survey(Extractor extractor, Grammar grammar)
{
    private readonly Extractor _alone = extractor.Only(grammar);

    /// <exception cref="LimitException">The article is too large.</exception>
    public List<Sighting> Of(Sample sample)
    {
        if (!extractor.GrammarsFor(sample.Article).Contains(grammar))
            return [];
        var document = _alone.Preprocess(sample.Article);
        if (document.Sentences.Count == 0)
            return [];
        document.Sentences.ForEach(sentence => sentence.IsSelected = true);
        var incidents = _alone.Pattern(_alone.Phrase(document)).Incidents!.ToLookup(incident => incident.Anchor);
        var wanted = sample.Key is null ? [] : Wanted(sample.Key, _alone.Extract(sample.Article), grammar.Domain);

        var sightings = new List<Sighting>();
        foreach (var sentence in document.Sentences)
        {
            var text = document.Words(sentence);
            foreach (var (clause, role, group) in sentence.Groups.Where(group => group.Features.Has(BuiltIn.Clause)).SelectMany(Arguments).Where(link => sentence.Groups.Contains(link.Phrase)))
            {
                var mentions = Mentions.Of(group).ConvertAll(mention => (Words: Credit.Words(document.TextOf(mention)), Head: Credit.Words(document.TextOf(mention.Head, mention.Head))));
                Answer[] answers = [.. wanted.Where(each => mentions.Exists(mention => Array.Exists(each.Forms, form => Agree(mention.Words, form) && Holds(form, mention.Head)))).Select(each => each.Answer)];
                var preposition = role is Role.Subject or Role.Object ? null : Preposition(group, document);
                var frame = new Frame(Mentions.HeadWord(clause, document), grammar.Roles.NameOf(role), preposition);
                sightings.Add(new Sighting(sample.Article.Id, sample.IsRelevant, frame, document.Words(group), text, group.Features, Noun(group, document), answers)
                {
                    IsClauseKnown = incidents.Contains(clause),
                    Fills = [.. incidents[clause].SelectMany(incident => incident.Fillers).Where(filler => filler.Witnesses.Exists(witness => witness.Phrase == group)).Select(filler => filler.Slot.Name)],
                });
            }
        }
        return sightings;
    }

    /// <summary>Each linked phrase once, as the subject or object if it is one, and its conjuncts with it.</summary>
    private static IEnumerable<(Phrase Clause, Role Role, Phrase Phrase)> Arguments(Phrase clause) =>
        from link in Links(clause).OrderByDescending(link => link.Role is Role.Subject or Role.Object).DistinctBy(link => link.Target)
        where link.Role is not (Role.Same or Role.Member or Role.Name or Role.Count)
        from phrase in Links(link.Target).Where(more => more.Role == Role.Member).Select(more => more.Target).Prepend(link.Target)
        select (clause, link.Role, phrase);

    private static IEnumerable<Link> Links(Phrase phrase)
    {
        for (var link = phrase.Links; link is not null; link = link.Next)
            yield return link;
    }

    /// <summary>A word that was put out of sight before the phrase, and linked to it.</summary>
    private static string? Preposition(Phrase phrase, Document document) => Links(phrase).Select(link => link.Target)
        .Where(word => word.First == word.Last && word.First >= phrase.OuterFirst && word.Last < phrase.First && word.Links is null).Select(word => document.Tokens[word.Head].Lexeme.Key).LastOrDefault();

    private static string? Noun(Phrase group, Document document) =>
        group[Role.Name] is null && !group.Features.Has(BuiltIn.Pronoun) && double.IsNaN(group.Value) && document.Tokens[group.Head].Lexeme is var head && head.Lower.Has(BuiltIn.Word) ? head.Lemma : null;

    private static bool Holds(string[] whole, string[] part) => part.Length > 0 && whole.AsSpan().IndexOf(part) >= 0;

    private static bool Agree(string[] one, string[] other) => Holds(one, other) || Holds(other, one);

    private static List<(Answer Answer, string[][] Forms)> Wanted(IReadOnlyList<KeyTemplate> key, Result result, Domain domain) =>
    [
        .. from template in key
           from slot in domain.Slots
           where slot.Kind != SlotKind.Value
           let found = result.Templates.Where(each => each.Pack == domain.Pack).SelectMany(each => each[slot.Name]).SelectMany(fill => (object?[])[fill.Text, fill["name"]]).OfType<string>().Select(Credit.Words).ToList()
           from fill in template[slot.Name]
           let forms = fill.Forms.Concat(fill.Descriptions).Select(Credit.Words).ToArray()
           select (new Answer(slot.Name, template.Types.FirstOrDefault(domain.Types.ContainsKey), found.Exists(ours => Array.Exists(forms, form => Agree(ours, form)))), forms),
    ];
}
