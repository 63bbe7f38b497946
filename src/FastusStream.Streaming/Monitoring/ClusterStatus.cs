using System.Text.Json;

namespace FastusStream.Streaming.Monitoring;

/// <summary>A member of the cluster. Its worker is null if it did not answer.</summary>
internal sealed record MemberReport(string Address, string State, WorkerStatus? Worker);

/// <summary>What <c>fastus status</c> shows. A worker outside any cluster is its only member.</summary>
internal sealed record ClusterStatus(IReadOnlyList<MemberReport> Members)
{
    public const int Version = 1;

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web);

    private static JsonSerializerOptions Strict { get; } = new(Json) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    public int SchemaVersion { get; init; } = Version;

    /// <summary>The addresses of the members whose packs are not those that most of their group run.</summary>
    public IReadOnlyList<string> PacksDiffer =>
    [
        .. Members.Where(member => member.Worker is not null)
            .GroupBy(member => member.Worker!.Group)
            .SelectMany(group => group.GroupBy(member => string.Join(' ', member.Worker!.Packs)).OrderByDescending(same => same.Count()).Skip(1))
            .SelectMany(same => same.Select(member => member.Address)),
    ];

    /// <exception cref="InvalidDataException">The bytes are of another version, or are something else.</exception>
    public static ClusterStatus Parse(byte[] json, string subject) =>
        VersionedJson.Parse<ClusterStatus>(new MemoryStream(json), "schemaVersion", Version, Strict, subject, "a worker");

    public static ClusterStatus Alone(WorkerStatus worker) => new([new(Environment.MachineName, "alone", worker)]);
}
