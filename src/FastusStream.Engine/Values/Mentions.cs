using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>Comparisons between the phrases that mention things.</summary>
internal static class Mentions
{
    private const int LongName = 6;

    /// <summary>A phrase and all that are linked to it as the same thing, nearest first.</summary>
    public static List<Phrase> Of(Phrase phrase)
    {
        List<Phrase> mentions = [phrase];
        for (var i = 0; i < mentions.Count; i++)
        {
            for (var link = mentions[i].Links; link is not null && mentions.Count < Limits.FillWindow; link = link.Next)
            {
                if (link.Role == Role.Same && !mentions.Contains(link.Target))
                    mentions.Add(link.Target);
            }
        }
        return mentions;
    }

    /// <summary>Whether every word of the shorter name is in the longer, as they stand or in the full forms that a rule has tied them to.</summary>
    public static bool NamesAgree(Phrase one, Phrase other, Document document) => WordsAgree(one, other, document)
        || ((one[Role.Full] ?? other[Role.Full]) is not null && WordsAgree(one[Role.Full] ?? one, other[Role.Full] ?? other, document));

    private static bool WordsAgree(Phrase one, Phrase other, Document document)
    {
        var (shorter, longer) = one.Last - one.First <= other.Last - other.First ? (one, other) : (other, one);
        var tokens = document.Tokens;
        for (var at = shorter.First; at <= shorter.Last; at++)
        {
            var found = false;
            for (var within = longer.First; within <= longer.Last && !found; within++)
                found = IsSpelledAlike(tokens[within].Lexeme.Plain, tokens[at].Lexeme.Plain);
            if (!found)
                return false;
        }
        return true;
    }

    /// <summary>Names are often taken down by ear, so a long one may have one letter wrong, but not its first or last.</summary>
    private static bool IsSpelledAlike(string one, string other)
    {
        if (one.Length != other.Length || (one.Length > 0 && one[0] != other[0]))
            return false;
        var same = one.AsSpan().CommonPrefixLength(other);
        return same == one.Length || (one.Length >= LongName && same < one.Length - 1 && one.AsSpan(same + 1).SequenceEqual(other.AsSpan(same + 1)));
    }

    public static string HeadWord(Phrase phrase, Document document) => document.Tokens[phrase.Head].Lexeme.Lemma;

    /// <summary>The text with one space for each run of spaces and line breaks.</summary>
    public static string Normalize(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.Contains("  ") ? string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) : text;
}
