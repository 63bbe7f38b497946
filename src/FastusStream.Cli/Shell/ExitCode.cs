namespace FastusStream.Cli.Shell;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Some input failed and the rest was processed, or the work could not be finished.</summary>
    public const int SomeFailed = 1;

    /// <summary>A wrong call, setting or pack.</summary>
    public const int WrongCall = 2;
}
