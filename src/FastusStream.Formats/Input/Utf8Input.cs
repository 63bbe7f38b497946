using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FastusStream.Formats.Input;

/// <summary>The one place where encodings are told apart. Everything after it reads UTF-8.</summary>
internal static class Utf8Input
{
    private const int SignatureBytes = 4;

    /// <summary>Finds an encoding by its name, such as <c>windows-1252</c>.</summary>
    public static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? Encoding.GetEncodings().FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();

    /// <summary>The stream as UTF-8. What the content marks comes before <paramref name="unmarked"/>.</summary>
    public static Stream Open(Stream stream, Encoding? unmarked)
    {
        var head = new byte[SignatureBytes];
        var count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        var whole = new PrefixedStream(head.AsMemory(0, count), stream);
        return (Detect(head.AsSpan(0, count)) ?? unmarked) is { } encoding and not UTF8Encoding
            ? Encoding.CreateTranscodingStream(whole, encoding, Encoding.UTF8)
            : whole;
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
        if (bytes.IndexOf((byte)0) is >= 0 and var zero)
            throw new InvalidDataException($"not text: byte {zero + 1} of the record is zero. Unpack or convert binary data first");
        if (Utf8.IsValid(bytes))
            return;

        var at = 0;
        while (Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done)
            at += length;
        throw new InvalidDataException(
            $"not UTF-8: byte {at + 1} of the record is 0x{bytes[at]:X2}. Save it as UTF-8, or name a file's encoding, as in --encoding windows-1252");
    }
}
