using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>Arithmetic on number words.</summary>
internal static class Numerals
{
    private const double Thousand = 1000;

    /// <summary>A larger word multiplies what stands before it, and a smaller one adds: 2, 100, 5, 1000 is 205,000. NaN if no word has a value.</summary>
    public static double Compose(ReadOnlySpan<Phrase> words)
    {
        var (total, part, any) = (0.0, 0.0, false);
        foreach (var word in words)
        {
            if (!double.IsFinite(word.Value))
                continue;
            part = part > 0 && word.Value > part ? part * word.Value : part + word.Value;
            if (word.Value >= Thousand)
                (total, part) = (total + part, 0);
            any = true;
        }
        return any && double.IsFinite(total + part) ? total + part : double.NaN;
    }

    /// <summary>The last word over the denominator, plus the whole number that any others spell. NaN if there is no such number.</summary>
    public static double Fraction(double denominator, ReadOnlySpan<Phrase> words) =>
        words is [.. var whole, var numerator] && denominator > 0 ? (whole.IsEmpty ? 0 : Compose(whole)) + numerator.Value / denominator : double.NaN;
}
