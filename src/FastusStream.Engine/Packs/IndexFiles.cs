using FastusStream.Engine.Places.Index;

namespace FastusStream.Engine.Packs;

/// <summary>Opens a pack's gazetteer indexes, and lets them travel among its texts.</summary>
internal static class IndexFiles
{
    // An index that every copy of this release has travels as its digest. Any other travels whole, in Base64.
    private const string DigestPrefix = "built-in:";

    private static readonly Lazy<Dictionary<string, PlaceIndex>> Embedded = new(() => typeof(IndexFiles).Assembly.GetManifestResourceNames()
        .Where(IsIndex)
        .ToDictionary(name => name, OpenResource));

    public static bool IsIndex(string path) => path.EndsWith(IndexFormat.Extension, StringComparison.Ordinal);

    public static PlaceIndex OfResource(string name) => Embedded.Value[name];

    /// <summary>A file is read whole, with no parsing. If it were mapped, overwriting it would crash a running worker.</summary>
    /// <exception cref="InvalidDataException">The file is no sound index.</exception>
    public static PlaceIndex OfFile(string path) => PlaceIndex.Checked(File.ReadAllBytes(path));

    public static string ToText(PlaceIndex index) =>
        BuiltIn(index.Digest) is null ? Convert.ToBase64String(index.Bytes.Span) : DigestPrefix + index.Digest;

    /// <exception cref="InvalidDataException">The text is no sound index, or names one that this release lacks.</exception>
    public static PlaceIndex OfText(string text)
    {
        if (text.StartsWith(DigestPrefix, StringComparison.Ordinal))
        {
            return BuiltIn(text[DigestPrefix.Length..])
                ?? throw new InvalidDataException("This index is built into another release. Deploy the packs with this release.");
        }
        return System.Buffers.Text.Base64.IsValid(text)
            ? PlaceIndex.Checked(Convert.FromBase64String(text))
            : throw new InvalidDataException("This index is not in Base64.");
    }

    private static PlaceIndex? BuiltIn(string digest) => Embedded.Value.Values.FirstOrDefault(index => index.Digest == digest);

    private static PlaceIndex OpenResource(string name)
    {
        using var resource = (UnmanagedMemoryStream)typeof(IndexFiles).Assembly.GetManifestResourceStream(name)!;
        return new PlaceIndex(new ResourceMemory(resource).Memory);
    }
}
