namespace FastusStream.Engine.Text.Cleaning;

/// <summary>The lines of a <c>noise</c> statement that list phrases.</summary>
internal enum LabelKind
{
    /// <summary>Leads to another story, if a colon follows or it stands alone on its line.</summary>
    Teaser,

    /// <summary>Leads to another story or to a caption, with no colon.</summary>
    Insert,

    /// <summary>Opens a list that another phrase closes.</summary>
    Block,

    /// <summary>Leads to the name of a picture's maker.</summary>
    Credit,

    /// <summary>A source of pictures.</summary>
    Agency,

    /// <summary>Joins the names in a credit, as a slash does.</summary>
    Joiner,

    /// <summary>Shows that the square brackets around it hold an editor's note.</summary>
    Note,
}

/// <param name="Kind">What it marks.</param>
/// <param name="Phrase">Its words, in any case.</param>
/// <param name="IsOpen">Whether a few more words may follow, as in "More on Sudan:".</param>
/// <param name="Closing">The phrase that ends a block.</param>
internal sealed record Label(LabelKind Kind, string Phrase, bool IsOpen = false, string Closing = "");

/// <summary>The phrases by which a language marks what is no part of the story.</summary>
internal sealed class Labels
{
    // By first word, the longest first.
    private readonly Dictionary<string, List<Label>> _labels = new(StringComparer.OrdinalIgnoreCase);

    public void Add(Label label)
    {
        var word = FirstWord(label.Phrase, 0).ToString();
        _labels[word] = [.. _labels.GetValueOrDefault(word, []).Append(label).OrderByDescending(other => other.Phrase.Length)];
    }

    /// <summary>The labels that start here, the longest first.</summary>
    public IReadOnlyList<Label> At(string text, int at)
    {
        if (at >= text.Length || !_labels.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(FirstWord(text, at), out var candidates))
            return [];
        return Matching(candidates, text, at);
    }

    /// <summary>The end of the longest label of this kind that starts here, or -1.</summary>
    public int End(string text, int at, LabelKind kind) =>
        At(text, at).FirstOrDefault(label => label.Kind == kind) is { } found ? at + found.Phrase.Length : -1;

    /// <summary>Whether a label of this kind starts at some word of the range.</summary>
    public bool OccursIn(string text, int start, int end, LabelKind kind)
    {
        for (var at = start; at < end; at++)
        {
            if (!char.IsLetter(text.At(at - 1)) && End(text, at, kind) >= 0)
                return true;
        }
        return false;
    }

    private static List<Label> Matching(List<Label> candidates, string text, int at) => candidates.FindAll(label =>
        text.AsSpan(at).StartsWith(label.Phrase, StringComparison.OrdinalIgnoreCase) && EndsWord(text, at + label.Phrase.Length));

    private static ReadOnlySpan<char> FirstWord(string text, int start)
    {
        var end = start + 1;
        while (!EndsWord(text, end) && end - start < Limits.WordLength)
            end++;
        return text.AsSpan(start..end);
    }

    /// <summary>A word also ends where the next is glued to it, as in "ReutersPolice" and "EPAPolice".</summary>
    private static bool EndsWord(string text, int at)
    {
        var (before, next) = (text[at - 1], text.At(at));
        if (!char.IsLetter(before) || !char.IsLetter(next))
            return true;
        return char.IsUpper(next) && (char.IsLower(before) || (char.IsLower(text.At(at + 1)) && char.IsLower(text.At(at + 2))));
    }
}
