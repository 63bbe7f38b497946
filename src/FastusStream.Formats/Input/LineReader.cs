namespace FastusStream.Formats.Input;

/// <summary>
/// Splits UTF-8 into lines at LF, CRLF or CR. It asks its stream for more only when it has no whole
/// line, so a line that comes through a pipe is seen at once.
/// </summary>
internal sealed class LineReader(Stream stream, WesternText? western = null, int capacity = 4 << 10)
{
    private const int UsualCapacity = 64 << 10;

    private byte[] buffer = new byte[capacity];

    // buffer[next..end] is unread. While keeping, buffer[..next] is all that has been read, for Rewind.
    private int next, end;
    private ArraySegment<byte> line;
    private bool afterCarriageReturn, exhausted, keeping;

    /// <summary>The current line or piece, without its ending or a byte-order mark. It is valid until the next move.</summary>
    public ReadOnlySpan<byte> Line => line;

    public long Number { get; private set; }

    /// <summary>The line's full size. Past <see cref="InputLimits.RecordBytes"/>, <see cref="Line"/> is only its end.</summary>
    public long Size { get; private set; }

    /// <summary>False when the next piece goes on with the same line.</summary>
    public bool EndsLine { get; private set; } = true;

    public bool IsBlank => Size <= InputLimits.RecordBytes && Line.IndexOfAnyExcept(" \t\f\u001a"u8) < 0;

    /// <summary>Keeps the input from its start until <see cref="Rewind"/>. Meanwhile, move only by pieces.</summary>
    public void Keep() => keeping = true;

    public void Rewind() => (next, keeping, Number, afterCarriageReturn, EndsLine) = (0, false, 0, false, true);

    public bool MoveNext() => Move(inPieces: false);

    /// <summary>Like <see cref="MoveNext"/>, but a long line comes in several pieces, cut between characters.</summary>
    public bool MoveNextPiece() => Move(inPieces: true);

    private bool Move(bool inPieces)
    {
        if (afterCarriageReturn && (next < end || Fill()) && buffer[next] == '\n')
            next++;

        long dropped = 0;
        int length = 0, found;
        var isCut = false;
        while ((found = buffer.AsSpan(next + length, end - next - length).IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            length = end - next;
            isCut = inPieces && length >= InputLimits.PieceBytes;
            if (length > InputLimits.RecordBytes)
                (dropped, next, length) = (dropped + length, end, 0);
            if (isCut || !Fill())
                break;
        }

        if (found < 0 && length + dropped == 0)
            return false;

        line = new(buffer, next, isCut ? LastCharacter(buffer.AsSpan(next, length)) : length + Math.Max(found, 0));
        next += line.Count;
        afterCarriageReturn = found >= 0 && buffer[next++] == '\r';

        // Files joined by `cat` have a mark at the start of each.
        while (EndsLine && Line.StartsWith("\uFEFF"u8))
            line = line[3..];
        (Number, EndsLine) = (EndsLine ? Number + 1 : Number, !isCut);
        if (western?.Convert(Line, Number) is { } converted)
            line = converted;
        Size = dropped + line.Count;
        return true;
    }

    /// <summary>Where the last character starts. It may not be whole yet.</summary>
    private static int LastCharacter(ReadOnlySpan<byte> bytes) => bytes.Length - 4 + Math.Max(bytes[^4..].LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF), 0);

    private bool Fill()
    {
        if (exhausted)
            return false;
        var wasFull = end == buffer.Length;
        if (!keeping && next > 0)
        {
            buffer.AsSpan(next..end).CopyTo(buffer);
            (end, next) = (end - next, 0);
        }

        // A Kafka value needs no large buffer, and a file soon earns one.
        if (end == buffer.Length || (wasFull && buffer.Length < UsualCapacity))
            Array.Resize(ref buffer, buffer.Length * 2);
        var count = stream.Read(buffer, end, buffer.Length - end);
        end += count;
        exhausted = count == 0;
        return !exhausted;
    }
}
