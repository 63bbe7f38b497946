using System.Globalization;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>The normal value of a sum of money, a percentage or any other quantity.</summary>
internal static class Amounts
{
    // A product such as 1.1 × 1,000,000 is off in its last binary digits, which a reader should not see.
    private const int SignificantDigits = 15;

    /// <summary>The part of a group that states the amount, without "about" or "a record".</summary>
    public static Phrase Figure(Phrase amount) => amount[Role.Name] ?? amount[Role.Count] ?? amount;

    public static double? Value(Phrase amount) => Figure(amount).Value is var value && !double.IsFinite(value) ? null : Rounded(value);

    public static double Rounded(double value) =>
        double.Parse(value.ToString($"G{SignificantDigits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The name of the amount's sort under <see cref="BuiltIn.Denomination"/>. Null if it has none, or several.</summary>
    public static string? Currency(Phrase amount, FeatureTable table) =>
        amount.Features.Members().Where(feature => feature != (int)BuiltIn.Denomination && table.Implies(feature, (int)BuiltIn.Denomination)).ToList() is [var only]
            ? table.NameOf(only) : null;
}
