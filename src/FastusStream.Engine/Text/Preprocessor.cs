using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Records;
using FastusStream.Engine.Text.Cleaning;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Text;

/// <summary>The first stage: an article becomes sentences of tokens, and a term of several words becomes one token.</summary>
internal sealed class Preprocessor(LexemeCache lexemes, TermIndex terms, IReadOnlyList<string> clitics, TextCleaner cleaner)
{
    private const int TermLength = 4 * Limits.WordLength;
    private const int CharactersPerToken = 5;

    /// <summary>The headline is read last, so that it gains from the names in the text.</summary>
    public void Run(Document document)
    {
        var article = document.Article;
        var length = article.Text.Length + (article.Title?.Length ?? 0);
        if (length > Limits.ArticleLength)
            throw new LimitException(FormattableString.Invariant($"The article has {length:N0} characters, and the limit is {Limits.ArticleLength:N0}."));

        document.TokenList.EnsureCapacity(length / CharactersPerToken + 8);
        document.CleanText = CleanAndRead(document, article.Text, Zone.Text);
        document.CleanTitle = CleanAndRead(document, article.Title ?? "", Zone.Title);
    }

    /// <summary>Returns the text that was read, unless it is the original.</summary>
    private EditedText? CleanAndRead(Document document, string original, Zone zone)
    {
        var first = document.TokenList.Count;
        var cleaned = cleaner.Clean(original, zone);
        Read(document, cleaned.Text, zone);
        if (cleaned.IsOriginal)
            return null;
        foreach (ref var token in document.Tokens[first..])
            (token.Start, token.End) = (cleaned.OriginalStart(token.Start), cleaned.OriginalEnd(token.End));
        return cleaned;
    }

    private static bool IsWrittenAs(Lexeme term, in Token first, in Token last) =>
        (term.Lower.Has(BuiltIn.Common) && (!first.Is(Shape.AfterHyphen) || last.Is(Shape.AfterHyphen)) && (!term.NeedsHyphen || last.Is(Shape.AfterHyphen)))
        || (term.Capitalized != term.Lower && (first.Is(Shape.Caseless) || (first.Is(Shape.Capitalized) && (last.Is(Shape.Capitalized) || !last.Is(Shape.HasLowerCase)))));

    private void Read(Document document, string text, Zone zone)
    {
        var next = document.TokenList.Count;
        Tokenizer.Read(text, lexemes, clitics, document.TokenList);
        var tokens = document.Tokens;
        var (kept, unbroken) = (next, 0);
        Span<char> key = stackalloc char[TermLength];
        while (next < tokens.Length)
        {
            var sentence = tokens.Slice(next, SentenceSplitter.FirstSentence(tokens[next..]));
            next += sentence.Length;
            unbroken += sentence.Length;
            if (!SentenceSplitter.WasCut(sentence, tokens[next..]))
                unbroken = unbroken <= Limits.UnbrokenLength ? 0 : throw new LimitException(FormattableString.Invariant($"A sentence has {unbroken:N0} tokens, and the limit is {Limits.UnbrokenLength:N0}."));
            var shared = (SentenceSplitter.IsCaseless(sentence, zone == Zone.Title) ? Shape.Caseless : Shape.None) | (zone == Zone.Title ? Shape.Headline : Shape.None);
            var (first, cues) = (kept, default(CueSet));
            for (var i = 0; i < sentence.Length; kept++)
            {
                ref var token = ref tokens[kept];
                var taken = i + 1 == sentence.Length || (sentence[i].Lexeme.Followers & TermIndex.BitOf(sentence[i + 1].Lexeme.TermHash)) == 0 ? 1 : JoinTerm(sentence[i..], shared, key);
                token.Set(sentence[i], shared);
                cues |= token.Lexeme.Cues;
                i += taken;
            }
            tokens[first].Shape |= Shape.First;
            document.Sentences.Add(new Sentence(document.Sentences.Count, zone, first, kept, cues));
        }
        CollectionsMarshal.SetCount(document.TokenList, kept);
    }

    /// <summary>Widens the first token to the longest term that starts there. Returns how many tokens it now stands for.</summary>
    private int JoinTerm(Span<Token> rest, Shape shared, Span<char> key)
    {
        var token = rest[0] with { Shape = rest[0].Shape | shared };
        var (taken, hash) = (1, token.Lexeme.TermHash);
        for (var i = 1; i < rest.Length && (rest[i].Lexeme.TermPart & TermPart.Continuation) != 0; i++)
        {
            var part = terms[hash = TermIndex.Extend(hash, rest[i].Lexeme.TermHash)];
            if ((part & TermPart.Whole) != 0 && Spell(rest[..(i + 1)], key) is { } term && IsWrittenAs(term, token, rest[i]))
            {
                const Shape AtEnd = Shape.BeforeHyphen | Shape.Dotted;
                token = new Token(term, token.Start, rest[i].End, (token.Shape & ~AtEnd) | (rest[i].Shape & AtEnd));
                taken = i + 1;
            }
            if ((part & TermPart.Beginning) == 0)
                break;
        }
        if (taken > 1)
            rest[0].Set(token, Shape.None);
        return taken;
    }

    /// <summary>The lexeme of these words together, unless they are too long for a term.</summary>
    private Lexeme? Spell(ReadOnlySpan<Token> words, Span<char> key)
    {
        var length = 0;
        foreach (ref readonly var word in words)
        {
            if (!word.Lexeme.Plain.TryCopyTo(key[length..]) || (length += word.Lexeme.Plain.Length) == key.Length)
                return null;
            key[length++] = ' ';
        }
        return lexemes[key[..(length - 1)]];
    }
}
