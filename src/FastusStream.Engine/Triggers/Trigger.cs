using FastusStream.Engine.Records;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Triggers;

/// <summary>
/// The trigger stage. A sentence is selected if it has the words of a pattern that starts an incident. If any has,
/// so are those that may add to one. The sentence before a pronoun, the first mention of each name, and the dateline's get a glance.
/// </summary>
internal sealed class Trigger(CueIndex starting, CueIndex supporting, CueSet names, CueSet pronouns)
{
    public void Run(Document document)
    {
        var sentences = document.Sentences;
        if (!Select(sentences, starting))
            return;
        Select(sentences, supporting);

        var wanted = new HashSet<ulong>();
        for (var i = sentences.Count - 1; i >= 0; i--)
        {
            if (sentences[i].IsSelected)
                CollectNames(document, sentences[i], wanted);
        }
        for (var i = 1; i < sentences.Count; i++)
        {
            if (sentences[i] is { IsSelected: true, Zone: Zone.Text } sentence && sentence.Cues.Overlaps(pronouns))
                Glance(sentences[i - 1]);
        }
        foreach (var sentence in sentences)
        {
            if (wanted.Count > 0 && IntroducesName(document, sentence, wanted))
                Glance(sentence);
        }
        Glance(sentences[0]);
    }

    private static void Glance(Sentence sentence) => (sentence.IsGlanced, sentence.IsSelected) = (sentence.IsGlanced || !sentence.IsSelected, true);

    private static bool Select(List<Sentence> sentences, CueIndex patterns)
    {
        var any = false;
        foreach (var sentence in sentences)
            any |= sentence.IsSelected = sentence.IsSelected || patterns.Admits(sentence.Cues);
        return any;
    }

    private void CollectNames(Document document, Sentence sentence, HashSet<ulong> wanted)
    {
        foreach (ref readonly var token in !sentence.Cues.Overlaps(names) ? [] : document.Tokens[sentence.First..sentence.End])
        {
            if (token.MayBeName && token.Lexeme.Cues.Overlaps(names))
                wanted.Add(token.Lexeme.TermHash);
        }
    }

    private bool IntroducesName(Document document, Sentence sentence, HashSet<ulong> wanted)
    {
        var found = false;
        foreach (ref readonly var token in !sentence.Cues.Overlaps(names) ? [] : document.Tokens[sentence.First..sentence.End])
            found |= token.MayBeName && token.Lexeme.Cues.Overlaps(names) && wanted.Remove(token.Lexeme.TermHash);
        return found;
    }
}
