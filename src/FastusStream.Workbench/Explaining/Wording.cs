using FastusStream.Engine;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining;

/// <summary>How the parts of a document are named in notes.</summary>
internal static class Wording
{
    public static string Words(this Document document, Phrase phrase) => Mentions.Normalize(document.TextOf(phrase));

    public static string Words(this Document document, Sentence sentence) => Mentions.Normalize(document.TextOf(sentence.First, sentence.End - 1));

    /// <summary>From the first item to the last, with all that is attached to them.</summary>
    public static string Words(this Document document, ReadOnlySpan<Phrase> items) => Mentions.Normalize(document.TextOf(items[0].OuterFirst, items[^1].OuterLast));

    public static string Features(this Document document, Phrase phrase) => document.Grammar!.Table.Spell(phrase.Features);

    public static Sentence SentenceOf(this Document document, Phrase phrase) => document.Sentences.Find(sentence => phrase.First < sentence.End)!;

    public static string Name(this Sentence sentence) => sentence.Zone == Zone.Title ? "headline" : $"sentence {sentence.Number + 1}";

    /// <summary>An incident is known by the words that first reported it.</summary>
    public static string Name(this Document document, Incident incident) => $"the {incident.Type.Name} at \"{document.Words(incident.Anchor)}\" ({document.SentenceOf(incident.Anchor).Name()})";

    public static Note Note(this Document document, Incident incident) => new(incident.Type.Name, document.Words(incident.Anchor), document.SentenceOf(incident.Anchor).Name());

    public static string Words(this Document document, Filler filler) =>
        filler.Mentions.Count > 0 ? document.Words(filler.Mentions[0]) : filler.Place?.Name ?? filler.Date?.ToString() ?? document.Grammar!.Table.Spell(filler.Features);

    /// <summary>Notes under a heading for each sentence that has any.</summary>
    public static List<Note> BySentence(this Document document, IEnumerable<(Phrase Phrase, Note Note)> notes) =>
    [
        .. notes.GroupBy(each => document.SentenceOf(each.Phrase), each => each.Note).OrderBy(group => group.Key.Number).Select(group => new Note(group.Key.Name()) { Details = [.. group] }),
    ];
}
