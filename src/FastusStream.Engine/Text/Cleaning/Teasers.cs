using FastusStream.Engine.Features;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Finds how far a pointer to other stories runs: "READ MORE:" with its headline, or a heading with its list.</summary>
internal sealed class Teasers(WordClasses words, GluedText glue)
{
    private const int LongestHeadline = 200;
    private const int WordsAfterOpenLabel = 4;

    // Where a headline runs into the story with no mark between, it has at least so many words, and the story's sentence too.
    private const int ShortestHeadline = 3;
    private const int UsualHeadline = 7;
    private const int ShortestSentence = 25;

    /// <summary>The end of the teaser that this label starts, or -1 if the label is ordinary wording here.</summary>
    public int End(string text, int start, Label label)
    {
        var end = start + label.Phrase.Length;
        if (label.Kind == LabelKind.Block)
        {
            var closing = text.Find(label.Closing, end, Limits.MarkupLength);
            return closing < 0 ? -1 : closing + label.Closing.Length;
        }
        if (label.Kind == LabelKind.Insert && !text.EndsLine(end))
            return text.WordAfter(end).IsLowerCase() ? -1 : HeadlineEnd(text, end, hasOwnLine: false);

        var mark = text.SkipSpaces(end);
        for (var more = 0; label.IsOpen && more < WordsAfterOpenLabel && char.IsLetterOrDigit(text.At(mark)); more++)
            mark = text.SkipSpaces(text.Skip(mark, c => char.IsLetterOrDigit(c) || c is '-' or '\'' or '’'));
        var isMarked = text.At(mark) is ':' or '|' or '>' or '»' || (text.At(mark).IsDash() && mark == end + 1 && text.At(mark + 1) == ' ');
        var headline = isMarked ? text.Skip(mark + 1, c => c == '>') : mark;
        var hasOwnLine = text.At(text.SkipBack(start, c => !char.IsLetterOrDigit(c) && !c.IsLineBreak()) - 1).IsLineBreak();
        if (text.EndsLine(headline))
            return isMarked || hasOwnLine ? ListEnd(text, headline, isMarked) : -1;
        if (isMarked)
            return HeadlineEnd(text, headline, hasOwnLine);

        // With no mark, a label must stand out by its capitals.
        var next = text.WordAfter(end);
        var standsOut = text.AsSpan(start..end).IsAllCapitals() && next.IsCapitalized() && !next.IsAllCapitals() && next.Length > 1;
        return standsOut && label.Phrase.Contains(' ') ? HeadlineEnd(text, end, hasOwnLine) : -1;
    }

    /// <summary>A line that the next one continues in small letters has only been wrapped.</summary>
    private static int LineEnd(string text, int start)
    {
        var end = text.Skip(start, c => !c.IsLineBreak());
        while (text.At(end) == '\n' && char.IsLower(text.At(end + 1)) && end - start < LongestHeadline)
            end = text.Skip(end + 1, c => !c.IsLineBreak());
        return end;
    }

    /// <summary>The items of a list are the short lines that have a bullet, end with no full stop, or come right under a colon.</summary>
    private static int ListEnd(string text, int start, bool followsColon)
    {
        var end = start;
        while (true)
        {
            var item = text.Skip(end, char.IsWhiteSpace);
            var itemEnd = LineEnd(text, item);
            var hasBullet = text.At(item).IsDash() || text.At(item) is '+' or '*' or '•' || IsNumbered(text, item);
            var isAnnounced = followsColon && end == start && text.AsSpan(end..item).Count('\n') == 1;
            var isSentence = text.At(text.SkipBack(itemEnd, c => c.IsSpace() || c.IsQuote() || c == ')') - 1) is '.' or ':' or ',';
            if (itemEnd == item || itemEnd - item > LongestHeadline || (isSentence && !hasBullet && !isAnnounced))
                return end;
            end = itemEnd;
        }
    }

    private static bool IsNumbered(string text, int item)
    {
        var end = text.Skip(item, char.IsAsciiDigit);
        return end > item && text.At(end) is '.' or ')' && text.At(end + 1) == ' ';
    }

    private int HeadlineEnd(string text, int start, bool hasOwnLine)
    {
        var lineEnd = LineEnd(text, start);
        var end = text.SkipSpaces(start) + 1;
        while (end < lineEnd && !EndsSentence(text, end) && !glue.IsSeam(text, end))
            end++;
        end = Math.Min(end, lineEnd);
        var isWholeLine = lineEnd - start <= LongestHeadline && (!text.FollowsStop(lineEnd) || text.At(lineEnd - 1) == '?');
        if (hasOwnLine && isWholeLine)
            return lineEnd;
        var runsOn = text.FollowsStop(end) || end - start > LongestHeadline;
        return runsOn ? StoryStart(text, start, end, mayGuess: !hasOwnLine || end - start > LongestHeadline) : end;
    }

    private bool EndsSentence(string text, int at)
    {
        if (text[at] != ' ' || text.At(text.SkipBack(at, c => c.IsQuote()) - 1) != '.')
            return false;
        var word = text.WordBefore(at - 1);
        return word.Length != 1 && !words.Has(word, BuiltIn.Abbreviation);
    }

    /// <summary>Guesses where the story goes on: at a word that opens sentences, else at a capital that nothing calls for.</summary>
    private int StoryStart(string text, int start, int end, bool mayGuess)
    {
        var count = 0;
        int? guess = null;
        for (var at = text.SkipSpaces(start); at < end; at = text.Skip(text.Skip(at, c => !char.IsWhiteSpace(c)), char.IsWhiteSpace))
        {
            count++;
            var isQuotation = text[at] is '“' or '"';
            var word = text.WordAfter(isQuotation ? at + 1 : at);
            var previous = text.WordBefore(at);
            if (count <= ShortestHeadline || !word.IsCapitalized() || words.Leads(previous) || text.At(at - 2) is ':' or ',')
                continue;
            var isTitleCase = previous.IsCapitalized() && text.WordAfter(at + word.Length).IsCapitalized();
            if (isQuotation || text.FollowsStop(at) || (words.Opens(word) && !isTitleCase && !word.IsAllCapitals()))
                return at;
            if (mayGuess && guess is null && count > UsualHeadline && !previous.IsCapitalized() && end - at > ShortestSentence)
                guess = at;
        }
        return guess ?? (end - start > LongestHeadline ? start : end);
    }
}
