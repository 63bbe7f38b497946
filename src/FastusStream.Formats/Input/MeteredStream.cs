namespace FastusStream.Formats.Input;

/// <summary>Tells how many bytes have been read so far, after every read.</summary>
internal sealed class MeteredStream(Stream stream, Action<long> onRead) : ForwardStream
{
    private long total;

    public override int Read(Span<byte> buffer)
    {
        var count = stream.Read(buffer);
        onRead(total += count);
        return count;
    }
}
