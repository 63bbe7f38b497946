using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FastusStream.Engine;

/// <summary>
/// Asks the processor for memory that will be read soon, so that several trips to it overlap. It is only a hint:
/// nothing is read through the address, and it does no harm if the collector moves the object meanwhile.
/// </summary>
internal static class Prefetch
{
    public const int Line = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void At<T>(ref T place, int offset = 0)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref place) + offset);
    }

    /// <summary>The first three lines of an object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Object(object item)
    {
        if (!Sse.IsSupported)
            return;
        var start = (byte*)Unsafe.As<object, nint>(ref item);
        Sse.Prefetch0(start);
        Sse.Prefetch0(start + Line);
        Sse.Prefetch0(start + 2 * Line);
    }
}
