using System.Runtime.InteropServices;

namespace FastusStream.Streaming.Publishing;

/// <summary>Asks the system whether a file is still being written.</summary>
internal static partial class OpenFiles
{
    private const int SetSignal = 10, SetLease = 1024, ReadLease = 0, TryAgain = 11, SigUrg = 23;

    /// <summary>False also where it cannot be known: on macOS, on a network share, or for another user's file on Linux.</summary>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public static bool HasWriter(string path)
    {
        try
        {
            // Windows refuses this while the file has a writer. Linux refuses a read lease, and closing gives the lease back.
            using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);
            var descriptor = (int)file.DangerousGetHandle();

            // A writer that comes meanwhile is announced by a signal, which must be one that is ignored.
            return OperatingSystem.IsLinux() && Control(descriptor, SetSignal, SigUrg) == 0
                && Control(descriptor, SetLease, ReadLease) < 0 && Marshal.GetLastPInvokeError() == TryAgain;
        }
        catch (IOException)
        {
            return true;
        }
    }

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(int descriptor, int command, int argument);
}
