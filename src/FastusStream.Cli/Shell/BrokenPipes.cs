namespace FastusStream.Cli.Shell;

/// <summary>A filter ends when the reader of its results has gone, and never because the reader of its log has.</summary>
internal static class BrokenPipes
{
    private static readonly Lock Gate = new();
    private static bool endProcess;

    /// <summary>.NET ignores a broken pipe, so without this <c>fastus extract archive | head</c> would read the whole archive.</summary>
    public static void EndProcess()
    {
        lock (Gate)
        {
            endProcess = true;
            Unix.SetEndOnBrokenPipe(true);
        }
    }

    /// <summary>Writes with SIGPIPE ignored. A signal's action is the whole process's, so it is put back at once.</summary>
    public static void WriteIgnoring(Stream stream, ReadOnlySpan<byte> bytes)
    {
        lock (Gate)
        {
            Unix.SetEndOnBrokenPipe(false);
            try
            {
                stream.Write(bytes);
            }
            finally
            {
                Unix.SetEndOnBrokenPipe(endProcess);
            }
        }
    }
}
