namespace FastusStream.Cli.Shell;

/// <summary>Standard error. What cannot be written is dropped, and the next write is tried as usual.</summary>
internal sealed class StandardErrorStream(Stream target) : StandardStream
{
    private bool hasDropped;

    public static StandardErrorStream Open() => new(Unix.WasClosedAtStart(Unix.ErrorDescriptor) ? Null : Console.OpenStandardError());

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            // The disk may have filled in the middle of a line, which must not spoil the next one.
            if (hasDropped)
                BrokenPipes.WriteIgnoring(target, "\n"u8);
            BrokenPipes.WriteIgnoring(target, buffer);
            hasDropped = false;
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            hasDropped = true;
        }
    }
}
