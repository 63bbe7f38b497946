namespace FastusStream.Engine.Text.Cleaning;

/// <summary>A range of a text that was replaced, and the range of its replacement in the result. Ends are exclusive.</summary>
internal readonly record struct Edit(int SourceStart, int SourceEnd, int Start, int End);

/// <summary>A text that was made by editing another, with the way back to the offsets of the original.</summary>
internal sealed class EditedText(string text, EditedText? source = null, List<Edit>? edits = null)
{
    public string Text => text;

    public bool IsOriginal => source is null;

    /// <summary>Where the character at this offset begins in the original.</summary>
    public int OriginalStart(int offset) => source is null ? offset : source.OriginalStart(SourceOf(offset).Start);

    /// <summary>Where the character before this offset ends in the original.</summary>
    public int OriginalEnd(int offset) => source is null ? offset : source.OriginalEnd(SourceOf(offset - 1).End);

    /// <summary>What has become of a range of the original.</summary>
    public string Slice(int originalStart, int originalEnd) => text[FirstFrom(originalStart)..FirstFrom(originalEnd)].Trim();

    /// <summary>The first character that comes from this offset of the original, or from a later one.</summary>
    private int FirstFrom(int originalOffset)
    {
        var (low, high) = (0, text.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (OriginalStart(middle) < originalOffset)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>The range of the source that one character stands for.</summary>
    private (int Start, int End) SourceOf(int offset)
    {
        // Finds the last edit that starts at the character or before it.
        var (low, high) = (0, edits!.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (edits[middle].Start <= offset)
                low = middle + 1;
            else
                high = middle;
        }
        var edit = low == 0 ? default : edits[low - 1];
        if (offset < edit.End)
            return (edit.SourceStart, edit.SourceEnd);
        var start = edit.SourceEnd + offset - edit.End;
        return (start, start + 1);
    }
}
