using FastusStream.Streaming.Monitoring;

namespace FastusStream.Streaming.Clustering;

/// <summary>A message between nodes. Each has a manifest in <see cref="ClusterSerializer"/>.</summary>
internal interface IClusterMessage;

internal sealed record AskWorker : IClusterMessage;

internal sealed record WorkerAnswer(WorkerStatus Status) : IClusterMessage;

internal sealed record AskCluster : IClusterMessage;

internal sealed record ClusterAnswer(ClusterStatus Status) : IClusterMessage;

/// <summary>Sent to a seed that is no member, in case it has formed a cluster of its own. The addresses are in order.</summary>
internal sealed record OurMembers(string[] Addresses, bool IsReply) : IClusterMessage;
