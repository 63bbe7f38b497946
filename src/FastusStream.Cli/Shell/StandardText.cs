namespace FastusStream.Cli.Shell;

/// <summary>
/// The only writers that reach standard output and standard error. Libraries write to <see cref="Console"/> when they
/// think that no one else is listening, as Akka does while it shuts down, and such a line would land among results or JSON logs.
/// </summary>
internal static class StandardText
{
    /// <summary>Enough for most lines to go out in one write.</summary>
    private const int BufferSize = 4096;

    /// <summary>For results that are lines of text. <see cref="StandardOutput"/> is for records.</summary>
    public static TextWriter Output { get; } = WriterOf(StandardOutput.Unbuffered);

    /// <summary>Writing here never fails.</summary>
    public static TextWriter Errors { get; } = WriterOf(StandardErrorStream.Open());

    /// <summary>From now on, whatever is written to <see cref="Console"/> is dropped.</summary>
    public static void Reserve()
    {
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);
    }

    private static TextWriter WriterOf(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, Console.OutputEncoding, BufferSize) { AutoFlush = true });
}
