namespace FastusStream.Cli.Shell;

/// <summary>Libraries compile their regular expressions and reflective calls to machine code, which for Akka's settings takes far longer than reading them.</summary>
internal static class DynamicCode
{
    /// <summary>Has them interpreted instead. It is for a command that has no server and no cluster, and works only before the first of them is made.</summary>
    public static void Forgo() => AppContext.SetSwitch("System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported", false);
}
