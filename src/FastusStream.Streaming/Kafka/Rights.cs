using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>Kafka's refusals, reworded to name the topic or group and the right that the account lacks.</summary>
internal static class Rights
{
    public const string Read = "Read", Write = "Write", Describe = "Describe", Create = "Create";

    /// <summary>Whether the account lacks a right, so that waiting will not help until someone grants it.</summary>
    public static bool IsAccessDenied(this Error error) =>
        error.Code is ErrorCode.TopicAuthorizationFailed or ErrorCode.GroupAuthorizationFailed or ErrorCode.ClusterAuthorizationFailed;

    /// <summary>The error of a request that needs this right on a topic. Any other error is given back as it is.</summary>
    public static Error ForTopic(this Error error, string topic, string right) => error.Code switch
    {
        ErrorCode.TopicAuthorizationFailed => Lacking(error, right, $"the topic {topic}"),

        // Kafka refuses a producer its id when the account may write to no topic at all.
        ErrorCode.ClusterAuthorizationFailed when right == Write =>
            Lacking(error, right, $"the topic {topic} or, before Kafka 2.8, IdempotentWrite on the cluster"),
        _ => error,
    };

    /// <summary>The error of a request that needs this right on a group. Any other error is given back as it is.</summary>
    public static Error ForGroup(this Error error, string group, string right) =>
        error.Code == ErrorCode.GroupAuthorizationFailed ? Lacking(error, right, $"the group {group}") : error;

    private static Error Lacking(Error error, string right, string resource) =>
        new(error.Code, $"Kafka denies access: the account lacks the right {right} on {resource}.", error.IsFatal);
}
