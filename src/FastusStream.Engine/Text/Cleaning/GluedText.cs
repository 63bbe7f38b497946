using FastusStream.Engine.Features;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Parts paragraphs, headings and captions that were joined with no space, as in "the talksPolice said".</summary>
internal sealed class GluedText(WordClasses words)
{
    // A shorter start is more likely the prefix of a name, as in "McCoy", "eBay" or "alQaeda".
    private const int ShortestWord = 3;

    public void Separate(TextEditor editor)
    {
        var text = editor.Text;
        for (var at = text.SkipOrdinary(0); at < text.Length; at = text.SkipOrdinary(at + 1))
        {
            if (text.At(at - 1) != ' ' && IsSeam(text, at))
                editor.Insert(at, TextEditor.ParagraphBreak);
        }
    }

    /// <summary>Whether one piece of text ends before this character, and another starts with it.</summary>
    public bool IsSeam(string text, int at)
    {
        var (before, first) = (text.At(at - 1), text[at]);
        if (before.IsStop())
            return (char.IsDigit(first) || char.IsUpper(first)) && EndsSentence(text, at - 1);
        if (before == ')')
            return char.IsUpper(first) && words.Opens(text.WordAfter(at));
        if (first is '“' or '"')
            return char.IsLower(before) && char.IsUpper(text.At(at + 1));
        if (char.IsDigit(first))
            return char.IsLower(before) && IsBeforeCount(text, at);
        if (!char.IsUpper(first) || !char.IsLetterOrDigit(before) || (!char.IsLower(before) && !char.IsLower(text.At(at + 1))))
            return false;

        var start = text.SkipBack(at, char.IsLetterOrDigit);
        var right = text.AsSpan(at..text.Skip(at + 1, char.IsLower));
        if (!char.IsLower(before))
            return at - start > 1 && right.Length > 2 && words.Opens(right) && !words.IsKnown(text.AsSpan(start..(at + right.Length)));
        return SeparatesWords(text, start, at, right);
    }

    private bool SeparatesWords(string text, int start, int at, ReadOnlySpan<char> right)
    {
        // The word on the left may itself be glued to an earlier one.
        var lower = text.SkipBack(at, char.IsLower);
        var left = text.AsSpan(Math.Max(start, lower - 1)..at);
        if (left.Length < ShortestWord || words.IsKnown(text.AsSpan(start..text.Skip(at, char.IsLetter))))
            return false;
        if (!left.IsCapitalized())
            return words.IsKnown(left) || words.IsCommon(right);

        // Brands end in short words too: "LinkedIn", "GoFundMe".
        var mayBeBrand = right.Length < ShortestWord && words.IsCommon(left);
        var isOpening = words.Opens(right) && !mayBeBrand && !char.IsLetter(text.At(at + right.Length));
        var followsTown = words.Has(left, BuiltIn.City) && !words.IsCommon(left) && words.IsCommon(right);
        return isOpening || followsTown || words.Closes(left);
    }

    /// <summary>Whether this stop follows a whole word in small letters, and is not that of an abbreviation or a file's name.</summary>
    private bool EndsSentence(string text, int stop)
    {
        var word = text.WordBefore(stop);
        return word.Length >= ShortestWord && char.IsLower(text[stop - 1]) && !words.Has(word, BuiltIn.Abbreviation)
            && (words.IsKnown(word) || char.IsLower(text.At(stop + 2)));
    }

    /// <summary>"On Monday12 people died", and not "covid19" or "Boeing737".</summary>
    private bool IsBeforeCount(string text, int at)
    {
        var left = text.WordBefore(at);
        var end = text.Skip(at, c => char.IsDigit(c) || c == ',');
        return left.Length >= ShortestWord && text.At(end) == ' ' && text.WordAfter(end).IsLowerCase()
            && (left.IsCapitalized() ? words.Closes(left) : words.IsCommon(left));
    }
}
