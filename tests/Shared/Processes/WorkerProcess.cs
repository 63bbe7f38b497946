using System.Net.Http.Json;
using FastusStream.Streaming.Monitoring;

namespace FastusStream.Tests;

/// <summary>A real <c>fastus run</c>, watched through its HTTP routes.</summary>
internal sealed class WorkerProcess(IEnumerable<string> options, IReadOnlyDictionary<string, string>? variables = null) : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private string? url;

    public WorkerProcess(TestKafka kafka, params IEnumerable<string> options)
        : this([.. kafka.WorkerOptions, .. options])
    {
    }

    public ChildProcess Process { get; } =
        new(ChildProcess.Tool[0], [ChildProcess.Tool[1], "run", "--http-port", "0", .. options], variables);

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

    public Task IsReadyAsync() => Eventually.HoldsAsync(async () => (await GetAsync("/health/ready")).IsSuccessStatusCode, "readiness");

    /// <summary>Waits until it is not ready, for a reason that has these words.</summary>
    public Task IsNotReadyAsync(string words) => Eventually.HoldsAsync(
        async () =>
        {
            var answer = await GetAsync("/health/ready");
            return !answer.IsSuccessStatusCode && (await answer.Content.ReadAsStringAsync()).Contains(words, StringComparison.Ordinal);
        },
        $"a worker not to be ready, and to say '{words}'");

    /// <summary>Waits until it knows its lag, and that is none.</summary>
    public Task HasNoLagAsync() => Eventually.HoldsAsync(
        async () =>
        {
            if (!Process.IsAlive)
                throw new InvalidOperationException($"The worker has died. It said: {Process.Errors}");
            var series = (await (await GetAsync("/metrics")).Content.ReadAsStringAsync()).Split('\n');
            var lags = series.Where(line => line.StartsWith("fastus_lag_records{", StringComparison.Ordinal)).ToList();
            return lags.Count > 0 && lags.TrueForAll(line => line.EndsWith(" 0", StringComparison.Ordinal));
        },
        "a lag of 0");

    /// <summary>Waits until its cluster has so many members, all up and answering.</summary>
    public Task SeesAsync(int members) => Eventually.HoldsAsync(
        async () => (await ClusterAsync()).Members is var all && all.Count == members && all.All(member => member is { State: "up", Worker: not null }),
        $"a cluster of {members}",
        Eventually.Patience * 2);

    public void Dispose() => Process.Dispose();
}
