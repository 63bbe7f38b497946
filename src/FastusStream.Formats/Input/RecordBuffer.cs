using System.Buffers;

namespace FastusStream.Formats.Input;

/// <summary>Gathers the lines of one record. Past the size limit it only counts.</summary>
internal sealed class RecordBuffer
{
    private readonly ArrayBufferWriter<byte> bytes = new();
    private long size;

    /// <summary>Why the record cannot be held, or null.</summary>
    public string? Excess => size <= InputLimits.RecordBytes ? null : InputLimits.TooLarge(size);

    /// <exception cref="InvalidDataException">The record is too large.</exception>
    public ReadOnlySpan<byte> Bytes => Excess is { } excess ? throw new InvalidDataException(excess) : bytes.WrittenSpan;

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
