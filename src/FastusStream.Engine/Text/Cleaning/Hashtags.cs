using System.Buffers;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Reads a hashtag inside a sentence as its words, and leaves out those that only label the text. So too with "@name".</summary>
internal sealed class Hashtags(WordClasses words)
{
    private static readonly SearchValues<char> Signs = SearchValues.Create("#@");

    public void Read(TextEditor editor)
    {
        var text = editor.Text;

        // The ends of the last tag, and of the last one that was left out.
        var (lastTag, lastLabel) = (-1, -1);
        for (var at = text.Next(Signs, 0); at >= 0; at = text.Next(Signs, at + 1))
        {
            if (!char.IsLetter(text.At(at + 1)) || (text[at] == '@' && char.IsLetterOrDigit(text.At(at - 1))))
                continue;
            var end = TagEnd(text, at);
            var previous = text.SkipSpacesBack(at);
            var isFirst = text.StartsLine(at) || text.FollowsStop(at) || previous == lastLabel;
            if (isFirst ? LabelsWhatFollows(text, at, end) : LabelsWhatPrecedes(text, at, end, followsTag: previous == lastTag))
            {
                lastLabel = isFirst && text.At(end) == ':' ? end + 1 : end;
                editor.Remove(at, lastLabel);
            }
            else
            {
                Spell(editor, at, end);
            }
            lastTag = end;
        }
    }

    private static int TagEnd(string text, int sign) => text.Skip(sign + 1, c => char.IsLetterOrDigit(c) || c == '_');

    /// <summary>The offset of the first thing from here on that is not a tag.</summary>
    private static int AfterTags(string text, int start)
    {
        var at = text.SkipSpaces(start);
        while (text.At(at) is '#' or '@' && at - start < Limits.NoteLength)
            at = text.SkipSpaces(TagEnd(text, at));
        return at;
    }

    /// <summary>"#BREAKING Gunmen killed" has a label, and "#Israeli Forces killed" and "#Gunmen killed" have none.</summary>
    private bool LabelsWhatFollows(string text, int sign, int end)
    {
        var tag = text.AsSpan((sign + 1)..end);
        var rest = AfterTags(text, end);
        if (text.At(rest).IsLineBreak() || char.IsDigit(text.At(rest)) || text.At(rest) is '"' or '“')
            return true;
        if (text.At(end) == ':')
            return words.IsCommon(tag);

        var following = text.SkipSpaces(end);
        var next = text.WordAfter(text.At(following) == '#' ? following + 1 : following);
        if (!next.IsCapitalized() || words.IsKnown($"{tag} {next}"))
            return false;
        if (words.Has(tag, BuiltIn.Nationality) && !words.Has(tag, BuiltIn.Country))
            return false;
        return words.IsCommon(next) || words.IsCommon(tag) || tag.IsAllCapitals() || words.Has(tag, BuiltIn.Country);
    }

    /// <summary>"In #Jos #Nigeria" has one label, and so has "on Monday #BREAKING".</summary>
    private bool LabelsWhatPrecedes(string text, int sign, int end, bool followsTag)
    {
        var tag = text.AsSpan((sign + 1)..end);
        var previous = text.WordBefore(sign);
        var isShouted = tag.IsAllCapitals() && words.IsCommon(tag) && !words.MayBeName(tag) && !previous.IsAllCapitals();
        if (isShouted && !words.Leads(previous))
            return true;
        var after = text.At(AfterTags(text, end));
        if (!after.IsLineBreak() && !after.IsStop())
            return words.Has(tag, BuiltIn.Country) && previous.IsCapitalized() && !words.IsCommon(previous);
        if (followsTag)
            return (after.IsLineBreak() || !words.IsKnown(tag)) && !words.IsKnown($"{previous} {tag}");
        return after.IsLineBreak() && !words.Leads(previous) && (previous.IsCapitalized() || (tag.IsCapitalized() && words.IsCommon(tag)));
    }

    /// <summary>"#BokoHaram" and "#Khan_Younis" are two words each.</summary>
    private void Spell(TextEditor editor, int sign, int end)
    {
        var text = editor.Text;
        var tag = text.AsSpan((sign + 1)..end);
        var opensSentence = tag.IsCapitalized() && words.Opens(tag) && !words.Leads(text.WordBefore(sign));
        var gap = opensSentence ? TextEditor.ParagraphBreak : " ";
        editor.Replace(sign, sign + 1, char.IsLetterOrDigit(text.At(sign - 1)) ? gap : "");
        var isOneWord = words.IsKnown(tag);
        for (var at = sign + 2; at < end; at++)
        {
            if (text[at] == '_')
                editor.Replace(at, at + 1, " ");
            else if (!isOneWord && char.IsUpper(text[at]) && char.IsLower(text[at - 1]))
                editor.Insert(at, " ");
        }
    }
}
