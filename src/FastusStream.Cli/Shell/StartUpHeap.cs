namespace FastusStream.Cli.Shell;

/// <summary>Most of what start-up allocates is the compiled packs, which collections would only move from one generation to the next.</summary>
internal static class StartUpHeap
{
    private const long Bytes = 48 << 20;

    /// <summary>Puts off the first collection until about that much is allocated, unless memory is scarce.</summary>
    public static void Reserve()
    {
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >= 8 * Bytes)
            GC.TryStartNoGCRegion(Bytes);
    }
}
