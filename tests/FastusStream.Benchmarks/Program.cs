using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FastusStream.Benchmarks;
using FastusStream.Benchmarks.Growth;

if (args is ["growth", .. var filter])
    return GrowthRun.Run(string.Join(' ', filter));

// In process, because the engine's types are internal and a generated project could not see them.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(8);
BenchmarkRunner.Run<StageBenchmarks>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results")), args);
return 0;
