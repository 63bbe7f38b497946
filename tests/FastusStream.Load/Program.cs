using FastusStream.Formats.Input;
using FastusStream.Load;

// Load runs with real worker processes on loopback. docs/sizing.md has the figures that they gave.
var runs = new Dictionary<string, Func<string[], Task<bool>>>
{
    ["chaos"] = ChaosRun.RunAsync,
    ["memory"] = MemoryRun.RunAsync,
    ["throughput"] = ThroughputRun.RunAsync,
    ["latency"] = LatencyRun.RunAsync,
    ["replay"] = ReplayRun.RunAsync,
};
if (args is not [var name, _, ..] || (name != "all" && !runs.ContainsKey(name)))
{
    Console.Error.WriteLine($"Usage: dotnet run -c Release --project tests/FastusStream.Load -- all|{string.Join('|', runs.Keys)} NEWS...");
    return 2;
}

string[] texts = [.. new InputFiles(args[1..]).Read().Select(record => record.Article?.Text ?? throw new InvalidDataException($"{record.Place}: {record.Error}"))];
Console.WriteLine($"{texts.Length:N0} articles of {texts.Average(text => text.Length):N0} characters on average, repeated as needed. {Environment.ProcessorCount} cores.");
var allMet = true;
foreach (var run in runs.Where(run => name == "all" || name == run.Key))
    allMet &= await run.Value(texts);
return allMet ? 0 : 1;
