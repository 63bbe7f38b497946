using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Json;

/// <summary>How every record is written: compact UTF-8, in which control characters are escaped and letters are not.</summary>
internal static class JsonOutput
{
    private static readonly JsonEncodedText Start = JsonEncodedText.Encode("start"u8), End = JsonEncodedText.Encode("end"u8);

    [ThreadStatic]
    private static (ArrayBufferWriter<byte> Buffer, Utf8JsonWriter Json)? scratch;

    public static Utf8JsonWriter CreateWriter(IBufferWriter<byte> buffer) =>
        new(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true });

    /// <summary>One record, with the bytes of its line in a JSON Lines file.</summary>
    public static byte[] ToBytes<T>(T record, Action<Utf8JsonWriter, T> write) => ToScratch(record, write).ToArray();

    /// <summary>The same bytes, which hold until the thread writes its next record.</summary>
    public static ReadOnlySpan<byte> ToScratch<T>(T record, Action<Utf8JsonWriter, T> write)
    {
        if (scratch is null)
        {
            var fresh = new ArrayBufferWriter<byte>();
            scratch = (fresh, CreateWriter(fresh));
        }

        var (buffer, json) = scratch.Value;
        buffer.ResetWrittenCount();
        json.Reset();
        write(json, record);
        json.Flush();
        return buffer.WrittenSpan;
    }

    public static void WriteIfPresent(this Utf8JsonWriter json, ReadOnlySpan<byte> name, string? value)
    {
        if (value is not null)
            json.WriteString(name, value);
    }

    public static void WriteOffsets(this Utf8JsonWriter json, Extent extent)
    {
        json.WriteNumber(Start, extent.Start);
        json.WriteNumber(End, extent.End);
    }
}
