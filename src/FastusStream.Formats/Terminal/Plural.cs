using System.Globalization;

namespace FastusStream.Formats.Terminal;

internal static class Plural
{
    /// <summary>"1 article", "1,300 articles".</summary>
    public static string Of(long count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
