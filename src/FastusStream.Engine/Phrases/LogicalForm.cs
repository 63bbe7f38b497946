using FastusStream.Engine.Features;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// Writes a sentence's quasi-logical form: a conjunction with a variable for each phrase, a predicate for its word and
/// for each of <paramref name="features"/>, and a relation for each link in <paramref name="roles"/>. A link in one of
/// <paramref name="cases"/> is named by its target's preposition or conjunction, if it has one. Nothing is scoped.
/// </summary>
internal sealed class LogicalForm(FeatureTest terms, Role[] roles, (Role Link, Role Marker)[] cases, int[] features)
{
    public string Of(Sentence sentence, Document document)
    {
        var grammar = document.Grammar!;
        var phrases = sentence.Items.Where(item => terms.Passes(item.Features)).ToList();
        for (var i = 0; i < phrases.Count; i++)
            phrases.AddRange(Links(phrases[i]).Select(link => link.Target).Where(target => !phrases.Contains(target)).Distinct().ToList());

        return string.Join(" & ", phrases.OrderBy(phrase => phrase.Head).SelectMany(phrase => (IEnumerable<string>)
        [
            phrase[Role.Name] is { } name ? $"name({Variable(phrase)}, \"{document.CleanTextOf(name)}\")"
                : $"{Word(phrase)}({Variable(phrase)})",
            .. features.Where(phrase.Features.Has).Select(feature => $"{grammar.Table.NameOf(feature)}({Variable(phrase)})"),
            .. Links(phrase).Select(link => $"{Relation(link)}({Variable(phrase)}, {Variable(link.Target)})"),
        ]).Distinct());

        string Variable(Phrase phrase) => $"{(phrase.Features.Has(BuiltIn.Clause) ? 'e' : 'x')}{phrase.Head - sentence.First}";

        string Word(Phrase phrase) => document.Tokens[phrase.Head].Lexeme.Lemma.Replace(' ', '_');

        string Relation(Link link) => cases.Where(pair => pair.Link == link.Role).Select(pair => link.Target[pair.Marker]).FirstOrDefault(word => word is not null) is { } marker
            ? document.Tokens[marker.Head].Lexeme.Plain.Replace(' ', '_') : grammar.Roles.NameOf(link.Role);
    }

    private IEnumerable<Link> Links(Phrase phrase)
    {
        for (var link = phrase.Links; link is not null; link = link.Next)
        {
            if (roles.Contains(link.Role))
                yield return link;
        }
    }
}
