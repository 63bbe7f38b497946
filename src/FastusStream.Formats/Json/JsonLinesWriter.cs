using System.Text.Json;
using FastusStream.Formats.Output;

namespace FastusStream.Formats.Json;

/// <summary>A record on each line.</summary>
internal sealed class JsonLinesWriter<T>(Stream output, Action<Utf8JsonWriter, T> write) : IRecordWriter<T>
{
    public void Write(T record)
    {
        output.Write(JsonOutput.ToScratch(record, write));
        output.WriteByte((byte)'\n');
    }
}
