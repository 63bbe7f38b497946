using System.Security.Cryptography;
using System.Text;

namespace FastusStream.Formats;

/// <summary>Names a text by the start of its SHA-256. Ids, keys and groups that Kafka keeps are made so, and it can never change.</summary>
internal static class ShortHash
{
    public static string Of(string text, int bytes = 16) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
