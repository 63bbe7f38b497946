using Microsoft.Win32.SafeHandles;

namespace FastusStream.Streaming.Replaying;

/// <summary>Where some bytes stand in a <see cref="Spool"/>.</summary>
internal readonly record struct Spooled(long Position, int Length);

/// <summary>A temporary file for more bytes than memory should hold. No other user can read it, and it goes with the process.</summary>
internal sealed class Spool : IDisposable
{
    private readonly SafeFileHandle file;
    private long length;

    public Spool()
    {
        var path = Path.GetTempFileName();
        file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
    }

    public Spooled Add(byte[] bytes)
    {
        var place = new Spooled(length, bytes.Length);
        RandomAccess.Write(file, bytes, length);
        length += bytes.Length;
        return place;
    }

    public byte[] Read(Spooled place)
    {
        var bytes = new byte[place.Length];
        return RandomAccess.Read(file, bytes, place.Position) == bytes.Length ? bytes : throw new IOException("a temporary file was cut short");
    }

    public void Dispose() => file.Dispose();
}
