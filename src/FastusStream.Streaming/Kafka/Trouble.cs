using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Kafka;

/// <summary>A fault that may last. It is logged when it starts and when it ends, and is retried ever more slowly.</summary>
internal sealed partial class Trouble(ILogger log, string recovery)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(200), LongestDelay = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private string? kind;
    private TimeSpan delay;

    /// <summary>What is wrong now, or null.</summary>
    public string? Current { get; private set; }

    /// <summary>The same as an error, if it is that the account lacks a right. Otherwise null.</summary>
    public Error? Denial { get; private set; }

    /// <summary>Notes a failed request about a subject, such as a topic. The error's reason is the message.</summary>
    public TimeSpan Raise(string subject, Error error) =>
        Raise($"{subject} {error.Code}", error.Reason, error.IsAccessDenied() ? error : null);

    /// <summary>Notes one more failure, and says how long to wait. It is logged unless the last was of the same kind.</summary>
    public TimeSpan Raise(string kind, string message, Error? denial = null)
    {
        lock (gate)
        {
            if (this.kind != kind)
                LogTrouble(log, message);
            delay = this.kind is null ? FirstDelay : TimeSpan.FromTicks(Math.Min(delay.Ticks * 2, LongestDelay.Ticks));
            (this.kind, Current, Denial) = (kind, message, denial);
            return delay;
        }
    }

    public void Clear()
    {
        if (Current is null)
            return;
        lock (gate)
        {
            if (kind is not null)
                LogRecovery(log, recovery);
            (kind, Current, Denial) = (null, null, null);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    private static partial void LogTrouble(ILogger log, string trouble);

    [LoggerMessage(LogLevel.Information, "{Recovery}")]
    private static partial void LogRecovery(ILogger log, string recovery);
}
