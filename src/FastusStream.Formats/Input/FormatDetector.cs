using System.Text;
using System.Text.RegularExpressions;
using FastusStream.Formats.Csv;
using FastusStream.Formats.Html;
using FastusStream.Formats.Json;
using FastusStream.Formats.Muc;
using FastusStream.Formats.Xml;

namespace FastusStream.Formats.Input;

internal delegate IEnumerable<InputRecord> Format(LineReader lines, ReadContext context);

/// <summary>Tells a format by the first lines. It reads no further than it must, since the next line may be long in coming.</summary>
internal static partial class FormatDetector
{
    /// <summary>How many lines of title or notes may stand above a header or a declaration.</summary>
    private const int PreambleLines = 12;

    public static Format Detect(LineReader lines, ReadContext context)
    {
        List<(long Number, string Text)> top = [];
        var count = 0;
        for (long seen = 0; seen < InputLimits.DetectionBytes && lines.MoveNextPiece(); seen += lines.Size + 1)
        {
            if (lines.IsBlank)
                continue;
            var line = lines.Line.Trim(" \t"u8);
            if (MucReader.Header(line) is not null)
                return MucReader.Read;
            if (count == 0 && line is [(byte)'{', ..])
                return IsWholeObject(lines) ? JsonLinesReader.Read : JsonValuesReader.Read;
            if (line is [(byte)'[', .. var rest] && (rest.StartsWith("{\""u8) || (count == 0 && rest.TrimStart(" \t"u8) is [(byte)'{', ..] or [(byte)']'] or [(byte)'"', .., (byte)'"', (byte)']'])))
                return JsonValuesReader.Read;
            if (top.Count == count && (top.LastOrDefault().Text?.Trim(), (char)line[0]) is ("[" or "[{", '{' or ']') or ("[" or "{" or "[{", '"'))
                return JsonValuesReader.Read;
            if (line.StartsWith("{\""u8) && line.EndsWith("}"u8))
                return JsonLinesReader.Read;
            if (count++ >= PreambleLines)
                continue;

            top.Add((lines.Number, Encoding.UTF8.GetString(lines.Line)));
            if (line is [(byte)'<', ..] && (count == 1 || DocumentStart().IsMatch(top[^1].Text)))
                return DetectMarkup(lines);
            if (CsvHeader.Recognize(top, context.Settings.Fields) is { } header)
                return header.Read;
        }

        return CsvHeader.Guess(top, context) is { } guess ? guess.Read : PlainTextReader.Read;
    }

    /// <summary>Whether a format is one that feeds come in, and not what a server's error page or log-in form would be.</summary>
    public static bool SuitsFeeds(Format format) => format == NewsXmlReader.Read || format == JsonLinesReader.Read || format == JsonValuesReader.Read;

    /// <summary>Whether the first line is a record of JSON Lines, whole or broken, and not the start of a longer object.</summary>
    private static bool IsWholeObject(LineReader lines)
    {
        var line = lines.Line.TrimEnd(" \t"u8);
        if (!lines.EndsLine || line[^1] == '}')
            return true;
        if (line[^1] is (byte)'{' or (byte)'[' || line.EndsWith("},"u8))
            return false;
        for (var blanks = 0; blanks < PreambleLines && lines.MoveNextPiece(); blanks++)
        {
            if (!lines.IsBlank)
                return lines.Line.TrimStart(" \t"u8) is [(byte)'{', ..];
        }

        return true;
    }

    private static Format DetectMarkup(LineReader lines)
    {
        var text = new StringBuilder();
        do
            text.Append(Encoding.UTF8.GetString(lines.Line)).Append(lines.EndsLine ? "\n" : "");
        while (text.Length < InputLimits.DetectionBytes && lines.MoveNextPiece());

        var head = text.ToString();
        var tags = Tag().Matches(head).Select(tag => tag.Groups["name"].Value).Where(name => name.Length > 0).Take(2).ToList();
        if (HtmlPageReader.StartsWith(tags) || (tags is not ["rss" or "feed", ..] && HtmlDoctype().IsMatch(head)))
            return HtmlPageReader.Read;

        // Agencies write company names in angle brackets, and a story may start with one.
        return DocumentStart().IsMatch(head) || (tags is [var root, ..] && head.Contains($"</{root}", StringComparison.OrdinalIgnoreCase)) || NewsXmlReader.Knows(tags)
            ? NewsXmlReader.Read
            : PlainTextReader.Read;
    }

    [GeneratedRegex(@"^\s*<(\?xml|!doctype|!--|html[\s>]|rss[\s>]|feed[\s>])", RegexOptions.IgnoreCase)]
    private static partial Regex DocumentStart();

    [GeneratedRegex(@"^\s*(<\?[^>]*>\s*)?<!doctype\s+html", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlDoctype();

    [GeneratedRegex(@"<!--.*?(-->|\z)|<(?<name>[a-z][\w.:-]*)", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Tag();
}
