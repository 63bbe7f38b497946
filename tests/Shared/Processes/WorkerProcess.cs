using System.Net.Http.Json;
using FastusStream.Streaming.Monitoring;

namespace FastusStream.Tests;

/// <summary>A real <c>fastus run</c>, watched through its HTTP routes.</summary>
internal sealed class WorkerProcess(TestKafka kafka, params IEnumerable<string> options) : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private string? url;

    public ChildProcess Process { get; } = ChildProcess.Fastus(["run", "--http-port", "0", "--packs-topic", kafka.PacksTopic, .. kafka.Options, .. options]);

    public async Task<string> UrlAsync() => url ??= await Process.SaysAsync(@"health checks on (http://[\d.:]+)");

    public Task<string> ClusterAddressAsync() => Process.SaysAsync(@"Cluster node listening on ([\d.]+:\d+)");

    public async Task<HttpResponseMessage> GetAsync(string route) => await Http.GetAsync(await UrlAsync() + route);

    public async Task<ClusterStatus> ClusterAsync() => await (await GetAsync("/status")).Content.ReadFromJsonAsync<ClusterStatus>(ClusterStatus.Json);

    /// <summary>The value of a series, such as <c>fastus_partitions</c>, or null if there is none.</summary>
    public async Task<double?> MetricAsync(string series) =>
        (await (await GetAsync("/metrics")).Content.ReadAsStringAsync()).Split('\n').Where(line => line.StartsWith($"{series} ", StringComparison.Ordinal))
            .Select(line => (double?)double.Parse(line[series.Length..], System.Globalization.CultureInfo.InvariantCulture)).SingleOrDefault();

    public Task ReachesAsync(string series, double least, TimeSpan? patience = null) =>
        Eventually.HoldsAsync(async () => await MetricAsync(series) >= least, $"{series} to reach {least}", patience);

    /// <summary>Waits until its cluster has so many members, all up and answering.</summary>
    public Task SeesAsync(int members) => Eventually.HoldsAsync(
        async () => (await ClusterAsync()).Members is var all && all.Count == members && all.All(member => member is { State: "up", Worker: not null }),
        $"a cluster of {members}",
        Eventually.Patience * 2);

    public void Dispose() => Process.Dispose();
}
