using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace FastusStream.Formats.Input;

/// <summary>The one place where encodings are told apart. Everything after it reads UTF-8.</summary>
internal static partial class Utf8Input
{
    private const int SignatureBytes = 4;

    /// <summary>HTML asks that a declaration stand within 1,024 bytes. Pages are not so careful.</summary>
    private const int DeclarationBytes = 4096;

    /// <summary>Finds an encoding by its name, such as <c>windows-1252</c>.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            name = LooseName().Replace(name.Trim('"', ' '), match => match.Groups["utf"].Success ? "utf-" : match.Groups["iso"].Success ? "iso-8859-" : "windows-");
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Replace("latin-1", "latin1", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// The stream's lines in UTF-8. The encoding is the first of: a byte-order mark, the user's word, the
    /// document's declaration, the server's word, and UTF-8.
    /// </summary>
    /// <exception cref="InvalidDataException">The declared encoding is unknown.</exception>
    public static LineReader Open(Stream stream, ReadContext context)
    {
        var head = new byte[DeclarationBytes];
        var count = stream.ReadAtLeast(head, SignatureBytes, throwOnEndOfStream: false);
        var certain = Detect(head.AsSpan(0, count)) ?? context.Settings.Encoding;

        // Only markup is worth waiting for: a line of JSON from a pipe must be read at once.
        var isMarkup = certain is null && head.AsSpan(0, count).TrimStart(" \t\r\n"u8) is [(byte)'<', ..];
        if (isMarkup)
            count += stream.ReadAtLeast(head.AsSpan(count), head.Length - count, throwOnEndOfStream: false);
        var encoding = certain ?? (isMarkup ? Declared(Encoding.Latin1.GetString(head, 0, count)) : null) ?? context.ServedAs;

        stream = new PrefixedStream(head.AsMemory(0, count), stream);
        if (certain is null && (encoding is null or UTF8Encoding || WesternText.Covers(encoding)))
            return new LineReader(stream, new WesternText(isDeclared: encoding is not (null or UTF8Encoding), context));
        return new LineReader(encoding is UTF8Encoding ? stream : Encoding.CreateTranscodingStream(stream, encoding!, Encoding.UTF8));
    }

    /// <summary>The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <exception cref="InvalidDataException">The bytes are not text in UTF-8.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        Require(bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    /// <exception cref="InvalidDataException">The bytes are not text in UTF-8.</exception>
    public static void Require(ReadOnlySpan<byte> bytes)
    {
        if (Flaw(bytes, "record") is { } flaw)
            throw new InvalidDataException(flaw);
    }

    /// <summary>Why the bytes of a line or record are not text in UTF-8, or null if they are.</summary>
    public static string? Flaw(ReadOnlySpan<byte> bytes, string unit)
    {
        if (bytes.IndexOf((byte)0) is >= 0 and var zero)
            return $"not text: byte {zero + 1} of the {unit} is zero. Unpack or convert binary data first";
        if (Utf8.IsValid(bytes))
            return null;

        var at = 0;
        while (Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done)
            at += length;
        return $"not UTF-8: byte {at + 1} of the {unit} is 0x{bytes[at]:X2}. Save it as UTF-8, or name a file's encoding, as in --encoding windows-1252";
    }

    private static Encoding? Declared(string head)
    {
        if (Declaration().Match(head) is not { Success: true } declaration)
            return null;
        var name = declaration.Groups["name"].Value;
        var encoding = Named(name) ?? throw new InvalidDataException($"the declared encoding \"{name}\" is unknown. Name the right one with --encoding");

        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        return encoding is UnicodeEncoding or UTF32Encoding ? null : encoding;
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*?encoding\s*=\s*["'](?<name>[\w.:-]{1,40})|(?<!<\?xml.*)<meta\s[^>]*?charset\s*=\s*["']?(?<name>[\w.:-]{1,40})""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^((?<utf>utf)_?(?=\d)|(?<iso>iso[_-]?8859[_-]?)|(cp|win|windows)[_-]?(?=125\d))", RegexOptions.IgnoreCase)]
    private static partial Regex LooseName();
}
