namespace FastusStream.Cli.Shell;

/// <summary>
/// The only writers that reach standard output and standard error. Libraries write to <see cref="Console"/> when they
/// think that no one else is listening, as Akka does while it shuts down, and such a line would land among results or JSON logs.
/// </summary>
internal static class StandardText
{
    static StandardText() => (Output, Errors) = (Console.Out, Console.Error);

    /// <summary>For results that are lines of text. <see cref="StandardOutput"/> is for records.</summary>
    public static TextWriter Output { get; }

    public static TextWriter Errors { get; }

    /// <summary>From now on, whatever is written to <see cref="Console"/> is dropped.</summary>
    public static void Reserve()
    {
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);
    }
}
