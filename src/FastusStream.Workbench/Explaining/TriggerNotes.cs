using FastusStream.Engine;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;

namespace FastusStream.Workbench.Explaining;

/// <summary>Which sentences were parsed, and the words and patterns that asked for each.</summary>
internal static class TriggerNotes
{
    public static List<Note> Of(Document document) => document.Grammar is null
        ? [new Note("skipped", Remark: $"no pack reads the language '{document.Article.Language}'")]
        : document.Sentences.ConvertAll(sentence => Of(sentence, document));

    private static Note Of(Sentence sentence, Document document)
    {
        var note = new Note(sentence.Name(), document.Words(sentence));
        var domain = document.Grammar!.Domain;
        var cued = domain.Recognizer.Patterns.Where(pattern => pattern.Type is not null && sentence.Cues.HasAll(pattern.Cues)).ToList();
        var starting = cued.FindAll(pattern => pattern.Starts);
        var axioms = (domain.Theory?.Axioms ?? [])
            .Where(axiom => axiom.Surface is { } surface && sentence.Cues.HasAll(surface.Cues)).ToList();
        if (!sentence.IsSelected)
            note.Details.Add(new Note("not parsed", Remark: "it lacks the words of every pattern that starts an incident"));
        else if (cued.Count == 0 && axioms.Count > 0)
            note.Details.Add(new Note("parsed", Remark: "for abduction", Rule: string.Join(", ", axioms.Select(axiom => axiom.Name))));
        else if (cued.Count == 0)
            note.Details.Add(new Note("parsed", Remark: "for the dateline, or for a name, pronoun or detail that a triggered sentence may need"));
        else
        {
            note.Details.AddRange((starting.Count > 0 ? starting : cued).GroupBy(pattern => CueWords(sentence, pattern, document), pattern => pattern.Name).Select(patterns =>
                new Note(starting.Count > 0 ? "triggered by" : "drawn in by", patterns.Key, Rule: string.Join(", ", patterns.Distinct()))));
        }
        return note;
    }

    /// <summary>The first word for each of the pattern's cues.</summary>
    private static string CueWords(Sentence sentence, Pattern pattern, Document document)
    {
        var (words, wanted) = (new List<string>(), pattern.Cues);
        for (var at = sentence.First; at < sentence.End; at++)
        {
            if (document.Tokens[at].Lexeme.Cues.Overlaps(wanted))
                words.Add(document.TextOf(at, at));
            wanted = wanted.Except(document.Tokens[at].Lexeme.Cues);
        }
        return words.Count == 0 ? "any word" : string.Join(" … ", words);
    }
}
