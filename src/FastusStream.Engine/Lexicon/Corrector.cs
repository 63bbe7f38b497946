namespace FastusStream.Engine.Lexicon;

/// <summary>
/// Cautious spelling correction. FASTUS found that correcting freely turns new names into words, so an unknown word is
/// only taken for one of a pack's chosen words, and only if it is long, begins the same, and is one slip away from just one.
/// </summary>
internal sealed class Corrector(IEnumerable<string> forms)
{
    private const int Shortest = 7;

    private readonly ILookup<char, string> _forms = forms.Where(form => form.Length >= Shortest && !form.Contains(' ')).Distinct().ToLookup(form => form[0]);

    public string? Correct(string word) => word.Length >= Shortest && _forms[word[0]].Where(form => IsOneSlipApart(word, form)).ToList() is [var only] ? only : null;

    /// <summary>A letter added, left out or changed, or two swapped, before the ending.</summary>
    private static bool IsOneSlipApart(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        var same = one.CommonPrefixLength(other);
        one = one[same..];
        other = other[same..];
        return one.Length > 1 && other.Length > 1 && (one[1..].SequenceEqual(other) || other[1..].SequenceEqual(one) || one[1..].SequenceEqual(other[1..])
            || (one[0] == other[1] && one[1] == other[0] && one[2..].SequenceEqual(other[2..])));
    }
}
