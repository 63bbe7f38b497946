using System.Runtime.InteropServices;

namespace FastusStream.Cli.Shell;

/// <summary>Standard output for a command that prints records.</summary>
internal static partial class StandardOutput
{
    private const int SigPipe = 13;

    /// <summary>A buffered stream. As with any Unix filter, the process ends when its reader has gone, unless it is a server, whose readers come and go.</summary>
    public static Stream Open(bool isServer = false)
    {
        var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);

        // .NET ignores a closed pipe, so `fastus extract archive | head` would read the whole archive.
        if (!OperatingSystem.IsWindows() && !isServer)
            Signal(SigPipe, handler: 0);
        return output;
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int signal, nint handler);
}
