using System.Runtime.InteropServices;

namespace FastusStream.Cli.Shell;

/// <summary>What the standard streams need of the C library. The numbers are the same on Linux and macOS.</summary>
internal static partial class Unix
{
    public const int OutputDescriptor = 1;
    public const int ErrorDescriptor = 2;

    private const int SigPipe = 13;
    private const int SigFileTooLarge = 25;
    private const nint DefaultAction = 0;
    private const nint IgnoreAction = 1;
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;

    /// <summary>
    /// Whether the process was started without this descriptor. The runtime then takes the free number for a pipe of its own,
    /// which must not be written to. It marks such a descriptor close-on-exec, as no inherited one can be.
    /// </summary>
    public static bool WasClosedAtStart(int descriptor)
    {
        if (OperatingSystem.IsWindows())
            return false;
        var flags = Fcntl(descriptor, GetDescriptorFlags);
        return flags < 0 || (flags & CloseOnExec) != 0;
    }

    /// <summary>Chooses whether a write to a pipe that has no reader ends the process.</summary>
    public static void SetEndOnBrokenPipe(bool ends)
    {
        if (!OperatingSystem.IsWindows())
            Signal(SigPipe, ends ? DefaultAction : IgnoreAction);
    }

    /// <summary>Makes a write past <c>ulimit -f</c> fail, where it would end the process.</summary>
    public static void SurviveFileSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
            Signal(SigFileTooLarge, IgnoreAction);
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int signal, nint handler);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command);
}
