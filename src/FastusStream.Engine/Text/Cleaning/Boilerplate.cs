namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Takes out teasers and picture credits, and a caption where its credit shows it to be one.</summary>
internal sealed class Boilerplate(WordClasses words, Labels labels, Teasers teasers, Credits credits)
{
    public void Remove(TextEditor editor)
    {
        var text = editor.Text;
        var lastEnd = 0;

        // A label starts with a capital or a bracket, or starts a line.
        for (var at = 0; at < text.Length; at = text[at] == '\n' ? at + 1 : text.SkipOrdinary(at + 1))
        {
            if (Read(text, at, followsRemoval: text.SkipSpacesBack(at) <= lastEnd) is not var (start, end))
                continue;

            // A text that is nothing but a teaser, or whose first paragraph goes on from one, is about that story.
            var goesOn = text[at] is not ('(' or '[') && text.FollowsStop(end) && !text.EndsLine(end);
            if (text.AsSpan(0, start).IsWhiteSpace() && (goesOn || text.AsSpan(end).IsWhiteSpace()))
                continue;
            var isWithinSentence = start == at && text[at] is '(' or '[' && !EndsPassage(text, at, end);
            editor.Replace(start, end, isWithinSentence ? "" : TextEditor.ParagraphBreak);
            lastEnd = end;
            at = end - 1;
        }
    }

    /// <summary>The start of the sentence that ends here, unless it is the text's first. That one is taken for the story.</summary>
    private static int CaptionStart(string text, int credit)
    {
        var end = text.SkipBack(credit, c => c.IsSpace() || c.IsStop());
        var start = end;
        while (!text.At(start - 1).IsLineBreak() && !StartsLaterSentence(text, start))
        {
            if (end - start > Limits.NoteLength)
                return credit;
            start--;
        }
        return start == 0 ? credit : start;
    }

    /// <summary>Whether the sentence before these brackets does not go on after them.</summary>
    private bool EndsPassage(string text, int open, int end)
    {
        if (text.EndsLine(end) || char.IsUpper(text[end]) || text[end] == '“')
            return true;
        var next = text.WordAfter(end);
        return next.IsCapitalized() && !next.IsAllCapitals() && words.IsCommon(next) && !words.Leads(text.WordBefore(open));
    }

    private static bool StartsLaterSentence(string text, int at) => text[at - 1] == ' ' && char.IsUpper(text[at]) && text.FollowsStop(at);

    private (int Start, int End)? Read(string text, int at, bool followsRemoval)
    {
        var (before, first) = (text.At(at - 1), text[at]);
        if (first is '(' or '[')
            return Bracketed(text, at);
        var isGlued = char.IsUpper(first) && (char.IsLower(before) || char.IsDigit(before));
        if (!(char.IsLetter(first) || first == '©') || (char.IsLetter(before) && !isGlued && !followsRemoval))
            return null;

        var startsSentence = followsRemoval || isGlued || text.StartsLine(at) || text.FollowsStop(at);
        foreach (var label in labels.At(text, at))
        {
            if (Labelled(text, at, label, startsSentence) is { } found)
                return found;
        }
        var end = startsSentence ? credits.UnlabelledEnd(text, at) : -1;
        if (end < 0)
            return null;

        // A teaser's picture has a caption that is a whole sentence.
        var isOfTeaser = labels.End(text, text.SkipSpaces(end), LabelKind.Insert) >= 0;
        return (isOfTeaser ? CaptionStart(text, at) : ParagraphStart(text, at, end), end);
    }

    private (int Start, int End)? Labelled(string text, int at, Label label, bool startsSentence)
    {
        var labelEnd = at + label.Phrase.Length;
        if (label.Kind == LabelKind.Credit && (startsSentence || !char.IsLetter(label.Phrase[^1])))
            return WithCaption(text, at, credits.LabelledEnd(text, labelEnd));


        // An agency of two words is seldom the start of another name.
        if (label.Kind == LabelKind.Agency && label.Phrase.Contains(' '))
        {
            var next = text.WordAfter(labelEnd);
            var isCredit = char.IsUpper(text.At(labelEnd)) || (text.StartsLine(at) && next.IsCapitalized() && words.Opens(next));
            return isCredit ? (at, labelEnd) : null;
        }

        // Within a sentence, only capitals among small letters show a teaser to be one.
        var standsOut = text.AsSpan(at..labelEnd).IsAllCapitals() && text.WordBefore(at) is [.., var last] && char.IsLower(last);
        var followsMark = text.At(text.SkipSpacesBack(at) - 1) is '-' or '–' or '—' or '>' or '|' or '+';
        var mayBeTeaser = label.Kind is LabelKind.Insert or LabelKind.Block
            || (label.Kind == LabelKind.Teaser && (startsSentence || standsOut || followsMark));
        var end = mayBeTeaser ? teasers.End(text, at, label) : -1;
        return end < 0 ? null : (at, end);
    }

    private (int Start, int End)? Bracketed(string text, int open)
    {
        var end = credits.BracketedEnd(text, open);
        if (end >= 0)
            return EndsPassage(text, open, end) ? WithCaption(text, open, end) : (open, end);
        var labelEnd = labels.End(text, open + 1, LabelKind.Teaser);
        var close = labelEnd >= 0 && text.At(labelEnd) == ':' ? text.Find(text[open] == '[' ? "]" : ")", open) : -1;
        return close < 0 ? null : (open, close + 1);
    }

    /// <summary>Words that run into a credit with no full stop are the picture's caption.</summary>
    private static (int Start, int End)? WithCaption(string text, int start, int end)
    {
        if (end < 0)
            return null;
        if (text.StartsLine(start))
            return (start, end);
        return (text.FollowsStop(start) ? ParagraphStart(text, start, end) : CaptionStart(text, start), end);
    }

    /// <summary>A paragraph that is one sentence and a credit is a caption. Of any other, only the credit goes.</summary>
    private static int ParagraphStart(string text, int credit, int end)
    {
        if (text.StartsLine(credit) || !text.EndsLine(end) || text[credit] == '©')
            return credit;
        var start = CaptionStart(text, credit);
        return text.StartsLine(start) ? start : credit;
    }
}
