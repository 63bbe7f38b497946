using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>
/// A sentence's tokens as a geocoder sees them. Positions are the document's, and any outside the sentence fails
/// every test.
/// </summary>
internal readonly ref struct SentenceWords(Document document, Sentence sentence, Geocoder geocoder)
{
    private readonly ReadOnlySpan<Token> _tokens = document.Tokens;

    public int First => sentence.First;

    public int End => sentence.End;

    public bool Contains(int at) => at >= sentence.First && at < sentence.End;

    public Lexeme Lexeme(int at) => _tokens[at].Lexeme;

    public PlaceWord Word(int at) => geocoder.WordOf(_tokens[at].Lexeme);

    public bool Has(int at, WordCues any) => Contains(at) && (Word(at).Cues & any) != 0;

    public bool Is(int at, Shape any) => Contains(at) && _tokens[at].Is(any);

    public bool IsMark(int at, char mark) => Contains(at) && Lexeme(at).Key is [var only] && only == mark;

    public bool IsWord(int at) => Contains(at) && Lexeme(at).Lower.Has(BuiltIn.Word);

    public bool IsCommon(int at) => Contains(at) && Lexeme(at).Lower.Has(BuiltIn.Common);

    public bool MayBeName(int at) => Is(at, Shape.Capitalized | Shape.Caseless) && IsWord(at);

    /// <summary>In capitals, in a sentence where that means something.</summary>
    public bool IsUpper(int at) => Is(at, Shape.Upper) && !Is(at, Shape.Caseless);

    /// <summary>Whether a capital marks it as part of a name. Where capitals say nothing, it must be no common word.</summary>
    public bool IsNameWord(int at) =>
        MayBeName(at) && !Has(at, WordCues.Never) && !(Is(at, Shape.First | Shape.Caseless) && IsCommon(at));

    /// <summary>
    /// The first position from this one on, forwards or backwards, that has none of the cues. It goes a few words at
    /// most.
    /// </summary>
    public int Skip(int at, int step, WordCues any)
    {
        const int MostWords = 5;
        for (var skipped = 0; skipped < MostWords && Has(at, any); skipped++)
            at += step;
        return at;
    }
}
