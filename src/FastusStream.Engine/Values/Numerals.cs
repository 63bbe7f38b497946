using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>Arithmetic on number words.</summary>
internal static class Numerals
{
    private const double Thousand = 1000;

    // The ends of a range that share a scale are close. "Between five and two hundred thousand" starts at five.
    private const double SharedScaleRatio = 20;

    /// <summary>A larger word multiplies what stands before it, and a smaller one adds: 2, 100, 5, 1000 is 205,000. NaN if no word has a value.</summary>
    public static double Compose(ReadOnlySpan<Phrase> words)
    {
        var (total, part, any) = (0.0, 0.0, false);
        foreach (var word in words)
        {
            if (!double.IsFinite(word.Value))
                continue;
            var hadPart = part > 0;
            part = hadPart && word.Value > part ? part * word.Value : part + word.Value;

            // In "two thousand five hundred million", the last word multiplies the thousands too.
            if (word.Value >= Thousand && total > 0 && word.Value > total)
                total = total * word.Value + (hadPart ? part : 0);
            else if (word.Value >= Thousand)
                total += part;
            part = word.Value >= Thousand ? 0 : part;
            any = true;
        }
        return any && double.IsFinite(total + part) ? total + part : double.NaN;
    }

    /// <summary>The low end of a range, which may share the last words of the high end: "two to three hundred" starts at 200.</summary>
    public static double LowEnd(double low, ReadOnlySpan<Phrase> highWords)
    {
        var high = Compose(highWords);
        for (var shared = 1; shared < highWords.Length; shared++)
        {
            var (own, scale) = (Compose(highWords[..shared]), Compose(highWords[shared..]));
            if (low < own && own * scale == high && low * SharedScaleRatio >= own)
                return low * scale;
        }
        return low;
    }

    /// <summary>The last word over the denominator, plus the whole number that any others spell. NaN if there is no such number.</summary>
    public static double Fraction(double denominator, ReadOnlySpan<Phrase> words) =>
        words is [.. var whole, var numerator] && denominator > 0 ? (whole.IsEmpty ? 0 : Compose(whole)) + numerator.Value / denominator : double.NaN;
}
