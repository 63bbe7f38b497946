using System.Globalization;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Workers;
using Prometheus;

namespace FastusStream.Cli.Http;

/// <summary>A worker's figures for Prometheus. They are copied when it asks, so an article pays nothing for them.</summary>
internal static class WorkerMetrics
{
    public static Task WriteAsync(LiveWorker worker, Stream output, CancellationToken stop)
    {
        // A fresh registry has no series left over from a partition or a pack that has gone.
        var registry = Metrics.NewCustomRegistry();
        var metrics = Metrics.WithCustomRegistry(registry);
        var (counters, status) = (worker.Counters, worker.Status());

        metrics.CreateCounter("fastus_articles_total", "Input records whose result, tombstone or dead letter Kafka has acknowledged.").IncTo(status.Articles);
        metrics.CreateCounter("fastus_templates_total", "Templates in acknowledged results.").IncTo(status.Templates);
        metrics.CreateCounter("fastus_tombstones_total", "Tombstones passed on.").IncTo(counters.Tombstones);
        var deadLetters = metrics.CreateCounter("fastus_dead_letters_total", "Dead letters, by the stage that failed.", "stage");
        var seconds = metrics.CreateCounter("fastus_stage_seconds_total", "Time that the lanes have spent in each stage.", "stage");
        foreach (var stage in Enum.GetValues<Stage>())
        {
            deadLetters.WithLabels(stage.Name()).IncTo(counters.DeadLettersFrom(stage));
            if (stage != Stage.Deliver)
                seconds.WithLabels(stage.Name()).IncTo(counters.Clock[stage].TotalSeconds);
        }

        var lag = metrics.CreateGauge("fastus_lag_records", "Uncommitted records in each partition that this worker holds.", "partition");
        foreach (var (partition, records) in worker.Lag ?? new Dictionary<int, long>())
            lag.WithLabels(partition.ToString(CultureInfo.InvariantCulture)).Set(records);
        var packs = metrics.CreateGauge("fastus_pack_info", "The packs in use.", "pack", "hash");
        foreach (var (name, hash) in status.Packs)
            packs.WithLabels(name, hash).Set(1);

        metrics.CreateGauge("fastus_partitions", "Partitions that this worker holds.").Set(status.Partitions.Count);
        metrics.CreateGauge("fastus_in_flight_records", "Records that are consumed, and whose output is not yet acknowledged.").Set(worker.InFlight);
        metrics.CreateGauge("fastus_ready", "1 if the worker can read and write, else 0.").Set(status.Problem is null ? 1 : 0);
        metrics.CreateGauge("process_resident_memory_bytes", "Memory in use.").Set(Environment.WorkingSet);
        metrics.CreateCounter("process_cpu_seconds_total", "Processor time used.").IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);
        metrics.CreateCounter("dotnet_gc_pause_seconds_total", "Time for which the garbage collector has stopped the lanes.").IncTo(GC.GetTotalPauseDuration().TotalSeconds);
        return registry.CollectAndExportAsTextAsync(output, stop);
    }
}
