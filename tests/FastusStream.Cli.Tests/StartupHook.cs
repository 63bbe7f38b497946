/// <summary>
/// A talkative library. The runtime loads it into a process whose <c>DOTNET_STARTUP_HOOKS</c> names this assembly,
/// and requires this name and no namespace.
/// </summary>
internal static class StartupHook
{
    public const string WitnessVariable = "HOOK_WITNESS";

    public static void Initialize() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        Console.WriteLine("[INFO] a library's noise");
        Console.Error.WriteLine("[INFO] a library's noise");
        File.WriteAllText(Environment.GetEnvironmentVariable(WitnessVariable), "spoke");
    };
}
