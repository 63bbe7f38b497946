using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Rewrites thousands that are set off in another way, as in "1 200", with the mark that the tokenizer knows.</summary>
/// <param name="marks">The language's marks. A space stands for a space of any width.</param>
/// <param name="usualMark">The comma or the full stop, whichever is not the decimal mark.</param>
/// <param name="words">The lexicon.</param>
/// <param name="numbering">Words that a number of their own follows, as the day does in "March 3 200 people marched".</param>
internal sealed class DigitGroups(string marks, char usualMark, WordClasses words, List<FeatureTest> numbering)
{
    private const int GroupLength = 3;

    public void Join(TextEditor editor)
    {
        var text = editor.Text;
        for (var at = 0; at < text.Length;)
        {
            var distance = text.AsSpan(at).IndexOfAnyInRange('0', '9');
            if (distance < 0)
                return;
            var start = at + distance;
            var leadEnd = text.Skip(start, char.IsAsciiDigit);
            at = leadEnd;
            while (IsMark(text.At(at)) && text.Skip(at + 1, char.IsAsciiDigit) == at + 1 + GroupLength)
                at += 1 + GroupLength;
            if (at == leadEnd || !CanStart(text, start, leadEnd) || !CanEnd(text, at))
                continue;
            for (var mark = leadEnd; mark < at; mark += 1 + GroupLength)
                editor.Replace(mark, mark + 1, usualMark.ToString());
        }
    }

    private bool IsMark(char c) => marks.Contains(c.IsSpace() && c != '\t' ? ' ' : Spelling.Fold(c));

    /// <summary>The first digits must not be the last of a date, a time, a name such as "F-16", or a telephone number.</summary>
    private bool CanStart(string text, int start, int leadEnd)
    {
        if (leadEnd - start > GroupLength || text[start] == '0')
            return false;
        var (before, earlier) = (text.At(start - 1), text.At(start - 2));
        var digitsBefore = start == 0 ? 0 : start - 1 - text.SkipBack(start - 1, char.IsAsciiDigit);
        var isRange = before.IsDash() && digitsBefore == GroupLength;
        if (before is '.' or ',' or ':' or '/' or '-' && char.IsLetterOrDigit(earlier) && !isRange)
            return false;

        // No number of its own starts with a zero.
        if (text[leadEnd + 1] == '0')
            return true;
        var followsCode = before == ' ' && digitsBefore > 0 && text[start - 1 - digitsBefore] == '0';
        var word = text.WordBefore(earlier == '.' ? start - 2 : start);
        return !char.IsLetter(before) && before != '+' && !followsCode && !words.Passes(word, numbering);
    }

    /// <summary>The last digits must not be the first of a size, as in "3 500-pound bombs", or of a telephone number.</summary>
    private static bool CanEnd(string text, int end)
    {
        var digitsAfter = end + 1 >= text.Length ? 0 : text.Skip(end + 1, char.IsAsciiDigit) - end - 1;
        if (text.At(end) is ' ' or '-' && digitsAfter > GroupLength)
            return false;
        var isSize = char.IsLetter(text.At(end)) || (text.At(end) == '-' && char.IsLetter(text.At(end + 1)));
        return !isSize || text[end - GroupLength] == '0';
    }
}
