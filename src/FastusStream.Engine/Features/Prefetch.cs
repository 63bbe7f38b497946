using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FastusStream.Engine.Features;

/// <summary>Asks the processor for all of an object's cache lines at once, which would otherwise be missed one after another.</summary>
internal static class Prefetch
{
    private const int Line = 64;

    /// <summary>A hint reads nothing and cannot fault, so it does no harm if the collector has just moved the object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe T FourLines<T>(T target)
        where T : class?
    {
        if (Sse.IsSupported)
        {
            var start = (byte*)Unsafe.As<T, nint>(ref target);
            Sse.Prefetch0(start);
            Sse.Prefetch0(start + Line);
            Sse.Prefetch0(start + 2 * Line);
            Sse.Prefetch0(start + 3 * Line);
        }
        return target;
    }
}
