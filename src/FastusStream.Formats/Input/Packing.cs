using System.IO.Compression;

namespace FastusStream.Formats.Input;

/// <summary>Unpacks gzip, and names the binary formats that people mistake for text.</summary>
internal static class Packing
{
    private const int SignatureBytes = 4;

    /// <summary>A server may compress a file that is compressed already. Any deeper, and a file could unpack to itself.</summary>
    private const int Layers = 2;

    // Without this switch, a gzip file that was cut short ends as if it were whole.
    static Packing() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <exception cref="InvalidDataException">Now or in reading: the stream is binary, damaged or too large.</exception>
    public static Stream Unpack(Stream stream, long limit)
    {
        for (var layer = 0; ; layer++)
        {
            var head = new byte[SignatureBytes];
            var count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            stream = new PrefixedStream(head.AsMemory(0, count), stream);
            if (Refusal(head) is { } refusal)
                throw new InvalidDataException($"not text: this is {refusal}");
            if (layer == Layers || head is not [0x1F, 0x8B, ..])
                return limit == long.MaxValue ? stream : new MeteredStream(stream, size => RequireWithin(size, limit));
            stream = new Gunzipped(stream);
        }
    }

    private static void RequireWithin(long size, long limit)
    {
        if (size > limit)
            throw new InvalidDataException($"it unpacks to more than the limit of {limit} bytes");
    }

    private static string? Refusal(ReadOnlySpan<byte> head) => head switch
    {
        [0x50, 0x4B, 3, 4] => "a zip archive or an Office file. Unpack it, or save it as CSV or text",
        [0xD0, 0xCF, 0x11, 0xE0] => "an Office file. Save it as CSV or text",
        [0x25, 0x50, 0x44, 0x46] => "a PDF. Save its text first",
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39] or [0xFD, 0x37, 0x7A, 0x58] or [0x28, 0xB5, 0x2F, 0xFD] => "bzip2, xz or zstd. Unpack it first: only gzip is read",
        _ => null,
    };

    private sealed class Gunzipped(Stream packed) : ForwardStream
    {
        private readonly GZipStream gzip = new(packed, CompressionMode.Decompress, leaveOpen: true);

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return gzip.Read(buffer);
            }
            catch (InvalidDataException damage)
            {
                throw new InvalidDataException("the gzip data is damaged or cut short", damage);
            }
        }

        protected override void Dispose(bool disposing)
        {
            gzip.Dispose();
            base.Dispose(disposing);
        }
    }
}
