using FastusStream.Engine.Features;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Triggers;

/// <summary>Counts the words that pass a test. A sentence that lacks <paramref name="cue"/> has none, and is not read.</summary>
internal sealed class WordCounter(FeatureTest test, CueSet cue)
{
    public int In(Document document)
    {
        var count = 0;
        foreach (var sentence in document.Sentences)
            count += In(sentence, document);
        return count;
    }

    public int In(Sentence sentence, Document document) =>
        sentence.Cues.HasAll(cue) ? In(document.Tokens[sentence.First..sentence.End]) : 0;

    public int In(ReadOnlySpan<Token> tokens)
    {
        var count = 0;
        foreach (ref readonly var token in tokens)
            count += test.Passes(token.MayBeName ? token.Lexeme.Capitalized : token.Lexeme.Lower) ? 1 : 0;
        return count;
    }
}
