using System.Buffers;

namespace FastusStream.Engine.Places.Index;

/// <summary>
/// An embedded resource's bytes where the runtime has mapped them. They stay there for as long as the assembly is
/// loaded.
/// </summary>
internal sealed unsafe class ResourceMemory(UnmanagedMemoryStream resource) : MemoryManager<byte>
{
    private readonly byte* _start = resource.PositionPointer;
    private readonly int _length = checked((int)resource.Length);

    public override Span<byte> GetSpan() => new(_start, _length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_start + elementIndex);

    public override void Unpin()
    {
        // Nothing was pinned: mapped memory does not move.
    }

    protected override void Dispose(bool disposing)
    {
        // The runtime owns the mapping.
    }
}
