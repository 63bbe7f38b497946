namespace FastusStream.Formats.Input;

/// <summary>Bounds on the memory that reading takes, whatever the input.</summary>
internal static class InputLimits
{
    /// <summary>Sixteen times Kafka's usual largest record. A longer record is skipped without being held.</summary>
    public const int RecordBytes = 16 << 20;

    /// <summary>How far to look for a sign of the format, past a title or a broken first record.</summary>
    public const int DetectionBytes = 64 << 10;

    public static string TooLarge(long bytes) => $"the record has {bytes} bytes, and the limit is {RecordBytes}";
}
