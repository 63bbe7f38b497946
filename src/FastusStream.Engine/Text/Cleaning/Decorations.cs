using System.Buffers;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Takes out markup, web addresses, emoji and invisible characters, and leaves the words as a reader sees them.</summary>
internal sealed class Decorations(WordClasses words)
{
    // No decoration starts with one of these.
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ \n\r\t.,;:'\"()-?$%");

    public void Remove(TextEditor editor)
    {
        var text = editor.Text;
        var markdown = new Markdown(text);
        for (var at = 0; at < text.Length;)
        {
            var plain = text.AsSpan(at).IndexOfAnyExcept(Plain);
            if (plain < 0)
                return;
            at += plain;
            if (text[at] == '/' && Address(text, at) is var (start, end))
            {
                editor.Remove(start, end);
                at = end;
                continue;
            }

            // A bullet stays, since it shows a line to be an item of a list.
            var isBullet = text[at] is '*' or '•' && text.At(at + 1) == ' ' && text.StartsLine(at);
            var run = isBullet ? new Decoration(at, Gap.None) : ReadRun(text, at, markdown);
            if (run.End > at)
                editor.Replace(at, run.End, Replacement(text, at, run));
            at = Math.Max(run.End, at + 1);
        }
    }

    /// <summary>All the decorations that follow each other from here, with the widest of their gaps.</summary>
    private static Decoration ReadRun(string text, int start, Markdown markdown)
    {
        var run = new Decoration(start, Gap.None);
        while (run.End < text.Length)
        {
            var next = text[run.End] == '<' ? HtmlTags.Read(text, run.End) : markdown.Read(run.End) ?? Symbols.Read(text, run.End);
            if (next is not var (end, gap))
                break;
            var isBlankLine = gap == Gap.Line && run.Gap == Gap.Line;
            run = new Decoration(end, isBlankLine ? Gap.Paragraph : gap > run.Gap ? gap : run.Gap);
        }
        return run;
    }

    /// <summary>The web address whose first slash this is, less any punctuation after it.</summary>
    private static (int Start, int End)? Address(string text, int slash)
    {
        int start;
        if (text.At(slash - 1) == ':' && text.At(slash + 1) == '/')
        {
            start = text.SkipBack(slash - 1, char.IsAsciiLetterLower);
        }
        else
        {
            var domain = text.SkipBack(slash, char.IsAsciiLetterLower);
            if (slash - domain is not (2 or 3) || text.At(domain - 1) != '.' || !char.IsAsciiLetterLower(text.At(domain - 2)))
                return null;
            start = text.SkipBack(domain, c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '.' or '-');
        }
        var end = text.Skip(slash, c => char.IsAscii(c) && !char.IsWhiteSpace(c) && c is not ('<' or '"' or ')' or ']'));
        return (start, text.SkipBack(end, c => c.IsStop() || c is ',' or ';' or ':'));
    }

    private string Replacement(string text, int start, Decoration run)
    {
        var (before, after) = (text.At(start - 1), text.At(run.End));
        if (run.Gap == Gap.Paragraph || (run.Gap == Gap.Line && StartsSentence(text, start, run.End)))
            return TextEditor.ParagraphBreak;
        if (!char.IsLetterOrDigit(after))
            return "";
        if (run.Gap != Gap.None)
            return char.IsLetterOrDigit(before) || before.IsStop() || before is ',' or ';' or ':' ? " " : "";
        if (!char.IsLetterOrDigit(before) || !SeparatesWords(text, start, run.End))
            return "";
        return char.IsLetter(before) && StartsSentence(text, start, run.End) ? TextEditor.ParagraphBreak : " ";
    }

    private bool StartsSentence(string text, int start, int end)
    {
        var next = text.WordAfter(end);
        return next.IsCapitalized() && !next.IsAllCapitals() && words.Opens(next) && !words.Leads(text.WordBefore(start));
    }

    /// <summary>Whether something invisible between two letters or digits stands for a space, and is not inside a word.</summary>
    private bool SeparatesWords(string text, int start, int end)
    {
        var left = text.WordBefore(start);
        var right = text.WordAfter(end);

        // One or two letters beside a figure are its ending, as in "21st".
        if (char.IsDigit(text[start - 1]) || char.IsDigit(text[end]))
            return left.Length > 1 || right.Length > 2 || (right.Length == 2 && words.Leads(right));
        if (text[start] == '\u00AD')
            return false;

        var wholeStart = text.SkipBack(start, IsInWord);
        var wholeEnd = text.Skip(end, IsInWord);
        if (words.IsKnown(string.Concat((text[wholeStart..start] + text[end..wholeEnd]).Where(char.IsLetter))))
            return false;
        return (char.IsLower(text[start - 1]) && right.IsCapitalized())
            || (left.Length > 1 && right.Length > 1 && words.IsKnown(left) && words.IsCommon(right));

        static bool IsInWord(char c) => char.IsLetter(c) || Symbols.IsInvisible(c);
    }
}
