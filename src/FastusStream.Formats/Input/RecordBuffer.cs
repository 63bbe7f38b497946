using System.Buffers;

namespace FastusStream.Formats.Input;

/// <summary>Gathers the lines of one record. Past the size limit it only counts.</summary>
internal sealed class RecordBuffer
{
    private readonly ArrayBufferWriter<byte> bytes = new();
    private long size;

    /// <exception cref="InvalidDataException">The record is too large.</exception>
    public ReadOnlySpan<byte> Bytes =>
        size <= InputLimits.RecordBytes ? bytes.WrittenSpan : throw new InvalidDataException(InputLimits.TooLarge(size));

    public void Append(ReadOnlySpan<byte> part)
    {
        size += part.Length;
        if (size <= InputLimits.RecordBytes)
            bytes.Write(part);
    }

    public void AppendLine(LineReader lines)
    {
        size += lines.Size - lines.Line.Length;
        Append(lines.Line);
        Append("\n"u8);
    }

    public void Clear()
    {
        bytes.ResetWrittenCount();
        size = 0;
    }
}
