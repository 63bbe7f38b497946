namespace FastusStream.Formats.Input;

/// <summary>
/// Splits UTF-8 into lines at LF, CRLF or CR. It asks its stream for more only when it has no whole
/// line, so a line that comes through a pipe is seen at once.
/// </summary>
internal sealed class LineReader(Stream stream, int capacity = 1 << 16)
{
    private byte[] buffer = new byte[capacity];

    // buffer[next..end] is unread. buffer[kept..next] has been read, but Rewind needs it; kept is -1 otherwise.
    private int next, end, kept = -1;
    private int lineStart, lineLength;
    private bool afterCarriageReturn, exhausted, repeat;

    /// <summary>The current line, without its ending or a byte-order mark. It is valid until the next move.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, lineLength);

    public long Number { get; private set; }

    /// <summary>The line's full size. Past <see cref="InputLimits.RecordBytes"/>, <see cref="Line"/> is only its end.</summary>
    public long Size { get; private set; }

    public bool IsBlank => Size <= InputLimits.RecordBytes && Line.IndexOfAnyExcept(" \t\f\u001a"u8) < 0;

    /// <summary>Keeps the lines from the start of the input, until <see cref="Rewind"/>.</summary>
    public void Keep() => kept = 0;

    /// <summary>Goes back to the first line. If a line was too long to keep, the reader goes back to that one.</summary>
    public void Rewind()
    {
        if (kept < 0)
            (repeat, Number) = (true, Number - 1);
        else
            (next, kept, Number, afterCarriageReturn) = (kept, -1, 0, false);
    }

    public bool MoveNext()
    {
        if (repeat)
        {
            (repeat, Number) = (false, Number + 1);
            return true;
        }

        if (afterCarriageReturn && (next < end || Fill()) && buffer[next] == '\n')
            next++;

        long dropped = 0;
        int length = 0, found;
        while ((found = buffer.AsSpan(next + length, end - next - length).IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            length = end - next;
            if (length > InputLimits.RecordBytes)
                (dropped, next, length, kept) = (dropped + length, end, 0, -1);
            if (!Fill())
                break;
        }

        if (found < 0 && length + dropped == 0)
            return false;

        (lineStart, lineLength) = (next, length + Math.Max(found, 0));
        next += lineLength;
        afterCarriageReturn = found >= 0 && buffer[next++] == '\r';

        // Files joined by `cat` have a mark at the start of each.
        while (Line.StartsWith("\uFEFF"u8))
            (lineStart, lineLength) = (lineStart + 3, lineLength - 3);
        Size = dropped + lineLength;
        Number++;
        return true;
    }

    private bool Fill()
    {
        if (exhausted)
            return false;
        if (kept < 0 && next > 0)
        {
            buffer.AsSpan(next..end).CopyTo(buffer);
            (end, next) = (end - next, 0);
        }

        if (end == buffer.Length)
            Array.Resize(ref buffer, buffer.Length * 2);
        var count = stream.Read(buffer, end, buffer.Length - end);
        end += count;
        exhausted = count == 0;
        return !exhausted;
    }
}
