namespace FastusStream.Formats.Input;

/// <summary>Bounds on the memory that reading takes, whatever the input.</summary>
internal static class InputLimits
{
    /// <summary>Sixteen times Kafka's usual largest record. A longer record is skipped without being held.</summary>
    public const int RecordBytes = 16 << 20;

    /// <summary>How far to look for a sign of the format, past a title or a broken first record.</summary>
    public const int DetectionBytes = 64 << 10;

    /// <summary>How much of a longer line is held at once, in a format that may put a whole archive on one line.</summary>
    public const int PieceBytes = 64 << 10;

    /// <summary>How deep elements may nest. Browsers stop at 512, and code that walks a tree needs stack for each level.</summary>
    public const int Depth = 256;

    /// <summary>The longest text that an XML file may declare as an entity, so that no entity multiplies another.</summary>
    public const int EntityChars = 1 << 10;

    /// <summary>How many times its own size a document may gain from its entities, after a first mebibyte.</summary>
    public const int EntityGrowth = 4;

    /// <summary>Any more on one element are ignored in XML, and refused in a page, whose parser is slow with them.</summary>
    public const int Attributes = 256;

    /// <summary>A page is held whole, at about a kilobyte for each element.</summary>
    public const int PageElements = 100_000;

    /// <summary>Readability takes quadratic time: at worst seconds for so many elements. Of a larger page, the main element is taken whole.</summary>
    public const int ReadabilityElements = 8_000;

    public static string TooLarge(long bytes) => $"the record has {bytes} bytes, and the limit is {RecordBytes}";
}
