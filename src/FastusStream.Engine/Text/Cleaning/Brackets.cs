using FastusStream.Engine.Features;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>
/// Opens the square brackets in which an editor has supplied a name or a missing word, so that they are read with their sentence.
/// Other brackets hold notes, and are taken out.
/// </summary>
internal sealed class Brackets(WordClasses words, Labels labels)
{
    private const int LongestInsertion = 100;

    public void Read(TextEditor editor)
    {
        var text = editor.Text;
        for (var open = text.IndexOf('['); open >= 0; open = text.IndexOf('[', open + 1))
        {
            var close = text.Find("]", open);
            if (close < 0)
                continue;
            if (IsNote(text, open, close) || !TryOpen(editor, open, close))
                editor.Replace(open, close + 1, char.IsLetterOrDigit(text.At(close + 1)) ? " " : "");
            open = close;
        }
    }

    private bool IsNote(string text, int open, int close)
    {
        var content = text.AsSpan((open + 1)..close);
        return content.Length > LongestInsertion || text.WordAfter(open + 1).IsEmpty || content.ContainsAny("/:[?!")
            || labels.OccursIn(text, open + 1, close, LabelKind.Note);
    }

    private bool TryOpen(TextEditor editor, int open, int close)
    {
        var text = editor.Text;
        var previous = text.WordBefore(open);
        var first = text.WordAfter(open + 1);
        var last = text.WordBefore(close);
        var isPartOfWord = char.IsLetter(text.At(close + 1)) && (close == open + 2 || char.IsLetter(text.At(open - 1)));
        var isName = IsName(text, open + 1, close);

        if (isName && words.Has(previous, BuiltIn.Pronoun) && !words.Leads(previous) && !IsAbbreviation(previous))
        {
            // "He [Ruiz] fired" is "Ruiz fired".
            editor.Remove(text.SkipBack(open, char.IsWhiteSpace) - previous.Length, open + 1);
            editor.Remove(close, close + 1);
        }
        else if (isName && IsAlias(previous, first, last))
        {
            // "The UPW [Union of Port Workers]" has two names for one thing.
            editor.Replace(open, open + 1, "(");
            editor.Replace(close, close + 1, ")");
        }
        else if (isPartOfWord || (isName ? BelongsToSentence(text, open, close) : FillsGap(text, open, close, previous, first, last)))
        {
            editor.Replace(open, open + 1, char.IsLetter(text.At(open - 1)) && !isPartOfWord ? " " : "");
            editor.Replace(close, close + 1, char.IsLetter(text.At(close + 1)) && !isPartOfWord ? " " : "");
        }
        else
        {
            return false;
        }
        return true;
    }

    /// <summary>Whether the brackets spell out the abbreviation before them, or abbreviate the name before them.</summary>
    private bool IsAlias(ReadOnlySpan<char> previous, ReadOnlySpan<char> first, ReadOnlySpan<char> last)
    {
        if (!previous.IsCapitalized() || words.Leads(previous))
            return false;
        if (IsAbbreviation(previous) && (!first.IsAllCapitals() || words.IsCommon(last)))
            return true;
        return first == last && IsAbbreviation(first) && (!previous.IsAllCapitals() || first.Contains(previous[0]));
    }

    private bool IsAbbreviation(ReadOnlySpan<char> word) => word.IsAllCapitals() && !words.IsCommon(word);

    /// <summary>In capitals, only a word that is no common one shows a name.</summary>
    private bool IsName(string text, int start, int end)
    {
        var capitalized = 0;
        for (var at = start; at < end; at++)
        {
            if (char.IsLetter(text[at - 1]) || !char.IsUpper(text[at]))
                continue;
            var word = text.WordAfter(at);
            if (word.IsAllCapitals() ? !words.IsCommon(word) : words.MayBeName(word))
                return true;
            capitalized += word.Length > 1 && !word.IsAllCapitals() ? 1 : 0;
        }
        return capitalized > 1;
    }

    /// <summary>A name before a whole sentence is that of its speaker, as in a transcript.</summary>
    private bool BelongsToSentence(string text, int open, int close)
    {
        var startsLine = text.StartsLine(text.SkipBack(open, c => c.IsQuote())) && !words.Leads(text.WordBefore(open));
        var followsNote = text.At(text.SkipSpacesBack(open) - 1) == ']';
        if (!text.FollowsStop(open) && !startsLine && !followsNote)
            return true;
        var next = text.WordAfter(close + 1);
        if (next.IsEmpty)
            return text.At(close + 1) is ',' or '\'' or '’';
        return next.IsLowerCase() || words.IsPredicate(next) || (!next.IsAllCapitals() && !words.Opens(next) && words.MayBeName(next));
    }

    /// <summary>Common words are read only if the sentence needs them: "killed [the guard]", "in [the] town", "the [rebel] army".</summary>
    private bool FillsGap(string text, int open, int close, ReadOnlySpan<char> previous, ReadOnlySpan<char> first, ReadOnlySpan<char> last)
    {
        if (first.IsAllCapitals())
            return false;
        var startsSentence = previous.IsEmpty && text.At(open - 1).IsQuote() && text.WordAfter(close + 1).IsLowerCase();
        return startsSentence || words.Leads(previous) || words.Leads(first) || words.Leads(last) || words.Opens(first);
    }
}
