using System.Text;

namespace FastusStream.Streaming.Feeds;

/// <summary>A document as it was served, from the address that the redirects led to.</summary>
internal sealed record Download(Uri Address, byte[] Body, Encoding? Encoding, string? MediaType, string? Etag, string? LastModified);
