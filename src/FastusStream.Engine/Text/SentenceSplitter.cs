using FastusStream.Engine.Features;

namespace FastusStream.Engine.Text;

/// <summary>Finds where sentences end, and whether their capitals mean anything.</summary>
internal static class SentenceSplitter
{
    // A headline with this many capitalised words, and no long one in lower case, is in title case.
    private const int TitleCaseWords = 3;
    private const int LongWord = 5;

    /// <summary>The number of tokens in the first sentence.</summary>
    public static int FirstSentence(ReadOnlySpan<Token> tokens)
    {
        var most = Math.Min(tokens.Length, Limits.SentenceLength);
        for (var i = 0; i < most; i++)
        {
            if (!tokens[i].Is(Shape.Stop | Shape.Dotted | Shape.StartsParagraph))
                continue;
            if (i > 0 && tokens[i].Is(Shape.StartsParagraph))
                return i;
            if (!tokens[i].Is(Shape.Stop | Shape.Dotted))
                continue;

            var end = i + 1;
            while (end < most && Closes(tokens, end))
                end++;
            if (end == tokens.Length || Ends(tokens[i], tokens[end..]))
                return end;
        }
        return most;
    }

    /// <summary>Whether these tokens are only a piece of a sentence, which goes on in <paramref name="rest"/>.</summary>
    public static bool WasCut(ReadOnlySpan<Token> piece, ReadOnlySpan<Token> rest) =>
        piece.Length == Limits.SentenceLength && !rest.IsEmpty && !piece[^1].Is(Shape.Stop) && !rest[0].Is(Shape.StartsParagraph);

    /// <summary>Whether a sentence is all in one case, or in title case.</summary>
    public static bool IsCaseless(ReadOnlySpan<Token> sentence, bool isHeadline)
    {
        var seen = Shape.None;
        foreach (ref readonly var token in sentence)
            seen |= token.Shape;
        if ((seen & Shape.Capitalized) == 0 || (seen & Shape.HasLowerCase) == 0)
            return true;
        if (!isHeadline)
            return false;

        var capitalized = 0;
        foreach (ref readonly var token in sentence)
        {
            if (token.Is(Shape.Capitalized))
                capitalized++;
            else if (token.Is(Shape.HasLowerCase) && token.End - token.Start >= LongWord)
                return false;
        }
        return capitalized >= TitleCaseWords;
    }

    /// <summary>A closing quotation mark or bracket belongs to the sentence before it.</summary>
    private static bool Closes(ReadOnlySpan<Token> tokens, int index) =>
        tokens[index].Lexeme.Key is "\"" or "'" or ")" && !tokens[index].Is(Shape.StartsParagraph)
        && (tokens[index].Is(Shape.Joined) || index + 1 == tokens.Length || !tokens[index + 1].Is(Shape.Joined));

    private static bool Ends(in Token last, ReadOnlySpan<Token> rest)
    {
        var next = rest.Length > 1 && rest[0].Lexeme.Key is "\"" or "(" ? rest[1] : rest[0];
        var isLowerCase = next.Is(Shape.HasLowerCase) && !next.Is(Shape.Capitalized);
        var opens = next.Lexeme.Lower.Has(BuiltIn.Opener) && !next.Is(Shape.Dotted);
        if (last.Is(Shape.Dotted) && last.Lexeme.Capitalized.Has(BuiltIn.OftenLast))
            opens |= next.Is(Shape.HasLowerCase) && !next.Lexeme.Lower.Has(BuiltIn.Common) && !next.Is(Shape.Dotted) && rest[0].Lexeme.Key != "(";
        if (last.Is(Shape.Dotted))
            return opens && next.Is(Shape.Capitalized) && !rest[0].Is(Shape.Joined | Shape.AfterHyphen) && !last.Lexeme.Capitalized.Has(BuiltIn.NeverLast);
        if (rest[0].Is(Shape.Joined))
            return next.Is(Shape.Capitalized) && (opens || next.Is(Shape.HasLowerCase));

        // Before a small letter only a full stop counts, which keeps a quoted question in its sentence.
        return next.Lexeme.Key is not ("," or ";") && (!isLowerCase || (last.Lexeme.Key == "." && last.End - last.Start == 1));
    }
}
