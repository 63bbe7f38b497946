namespace FastusStream.Formats.Output;

/// <summary>
/// Writes records to a stream, from one thread at a time. The stream's owner buffers and flushes it, so
/// a writer holds nothing back.
/// </summary>
internal interface IRecordWriter<in T>
{
    void Write(T record);

    /// <summary>Writes whatever follows the last record.</summary>
    void Finish()
    {
    }
}
