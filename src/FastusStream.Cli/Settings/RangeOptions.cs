using System.CommandLine;
using System.Globalization;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Replaying;

namespace FastusStream.Cli.Settings;

/// <summary>The part of a topic that a replay covers.</summary>
internal sealed class RangeOptions
{
    private readonly Option<string> from = new("--from") { Description = "Only records stamped at or after this time, such as 2026-03-01. UTC unless it has an offset.", HelpName = "TIME" };
    private readonly Option<string> to = new("--to") { Description = "Only records stamped before this time.", HelpName = "TIME" };
    private readonly Option<string[]> fromOffsets = new("--from-offset") { Description = "The first offset, in one partition or in all. May be repeated.", HelpName = "[PARTITION:]OFFSET" };
    private readonly Option<string[]> toOffsets = new("--to-offset") { Description = "The offset to stop before. May be repeated.", HelpName = "[PARTITION:]OFFSET" };
    private readonly Option<string> name = new("--name") { Description = "Start afresh under this name, where the same replay has run before.", HelpName = "NAME" };

    public RangeOptions(Command command)
    {
        foreach (var option in (Option[])[from, to, fromOffsets, toOffsets, name])
            command.Add(option);
    }

    public ReplayRequest Read(ParseResult call, Topics topics)
    {
        var request = new ReplayRequest(topics)
        {
            From = Time(call, from),
            To = Time(call, to),
            FromOffsets = Offsets(call, fromOffsets),
            ToOffsets = Offsets(call, toOffsets),
            Name = call.GetValue(name),
        };
        return request.From >= request.To ? throw new UsageException("--from must be earlier than --to.") : request;
    }

    private static DateTimeOffset? Time(ParseResult call, Option<string> option) =>
        call.GetValue(option) is not { } text ? null
        : Timestamp.TryParse(text, out var time) ? time
        : throw new UsageException($"{option.Name} takes a time such as 2026-03-01 or 2026-03-01T09:00:00+01:00, not '{text}'.");

    private static Dictionary<int, long> Offsets(ParseResult call, Option<string[]> option)
    {
        var offsets = new Dictionary<int, long>();
        foreach (var text in (call.GetValue(option) ?? []).SelectMany(list => list.Split(',')))
        {
            var (partition, offset) = text.Split(':').Select(Number).ToArray() switch
            {
                [{ } only] => (ReplayRequest.EveryPartition, only),
                [{ } first and <= int.MaxValue, { } second] => ((int)first, second),
                _ => throw new UsageException($"{option.Name} takes OFFSET or PARTITION:OFFSET, not '{text}'."),
            };
            offsets[partition] = offset;
        }

        return offsets;
    }

    private static long? Number(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
