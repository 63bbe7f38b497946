namespace FastusStream.Tests;

/// <summary>Where the checkout and the corpora are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of papers, corpora and scorers: <c>FASTUS_SHARED</c>, else <c>shared</c> beside the checkout.</summary>
    public static string Shared { get; } =
        Environment.GetEnvironmentVariable("FASTUS_SHARED") ?? Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    public static bool HasCorpora => Directory.Exists(Path.Combine(Shared, "corpora"));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FastusStream.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException($"No FastusStream.sln above {AppContext.BaseDirectory}.");
        return folder.FullName;
    }
}
