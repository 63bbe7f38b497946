using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Tables;

/// <summary>Spreads keys over a table's cells.</summary>
internal static class Scatter
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(ulong key) => (int)((key ^ (key >> 32)) * 0x9E3779B97F4A7C15 >> 33);
}
