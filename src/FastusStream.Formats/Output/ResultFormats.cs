using FastusStream.Engine.Records;
using FastusStream.Formats.Csv;
using FastusStream.Formats.Html;
using FastusStream.Formats.Json;
using FastusStream.Formats.Muc;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Output;

/// <summary>The values of <c>--output</c>.</summary>
internal static class ResultFormats
{
    public static IReadOnlyDictionary<string, Func<Stream, IRecordWriter<Result>>> ByName { get; } =
        new Dictionary<string, Func<Stream, IRecordWriter<Result>>>
        {
            ["jsonl"] = output => new JsonLinesWriter<Result>(output, ResultJson.Write),
            ["table"] = output => new TableWriter(TerminalConsole.Create(output)),
            ["muc4"] = output => new Muc4Writer(output),
            ["csv"] = output => new CsvWriter(output),
            ["html"] = output => new HtmlReportWriter(output),
        };
}
