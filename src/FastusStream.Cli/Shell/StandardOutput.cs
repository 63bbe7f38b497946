namespace FastusStream.Cli.Shell;

/// <summary>Standard output. A failure to write is an <see cref="IOException"/> that says where and why.</summary>
internal sealed class StandardOutput : StandardStream
{
    private readonly Stream? target = Unix.WasClosedAtStart(Unix.OutputDescriptor) ? null : Console.OpenStandardOutput();

    private StandardOutput()
    {
    }

    public static Stream Unbuffered { get; } = new StandardOutput();

    /// <summary>
    /// A buffered stream for a command that prints records. As with any Unix filter, the process ends when its reader has gone,
    /// unless it is a server, whose readers come and go.
    /// </summary>
    public static Stream Open(bool isServer = false)
    {
        if (!isServer)
            BrokenPipes.EndProcess();
        return new BufferedStream(Unbuffered, 1 << 16);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (target is null)
                throw new IOException("it is closed");
            target.Write(buffer);
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            var cause = failure is ArgumentOutOfRangeException ? "the file is at its size limit" : failure.GetBaseException().Message;
            throw new IOException($"cannot write to standard output: {cause}", failure);
        }
    }
}
