using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Csv;
using FastusStream.Formats.Html;
using FastusStream.Formats.Json;
using FastusStream.Formats.Muc;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Output;

/// <summary>The values of <c>--output</c>. Each makes a writer for the results of some packs.</summary>
internal static class ResultFormats
{
    public static IReadOnlyDictionary<string, Func<Stream, IEnumerable<Domain>, IRecordWriter<Result>>> ByName { get; } =
        new Dictionary<string, Func<Stream, IEnumerable<Domain>, IRecordWriter<Result>>>
        {
            ["jsonl"] = (output, _) => new JsonLinesWriter<Result>(output, ResultJson.Write),
            ["table"] = (output, _) => new TableWriter(TerminalConsole.Create(output)),
            ["muc4"] = (output, _) => new Muc4Writer(output),
            ["csv"] = (output, domains) => new CsvWriter(output, new CsvColumns(domains)),
            ["html"] = (output, _) => new HtmlReportWriter(output),
        };
}
