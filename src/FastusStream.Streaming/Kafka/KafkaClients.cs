using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Kafka;

/// <summary>Makes clients, and keeps their chatter and the user's secrets out of the log.</summary>
internal sealed partial class KafkaClients(KafkaSettings settings, ILogger log)
{
    /// <summary>How long one question to the broker may take.</summary>
    public static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource<Error> fatal = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completed by <see cref="KafkaAdmin"/> when it first reaches the broker.</summary>
    public KafkaSettings Settings { get; set; } = settings;

    /// <summary>Why a connection last failed: refused, a bad certificate, a wrong password.</summary>
    public string? LastConnectionError { get; private set; }

    /// <summary>Completes when a client can never work again.</summary>
    public Task<Error> Fatal => fatal.Task;

    /// <summary>A producer that waits out an outage of any length, unless it is given <paramref name="patience"/>.</summary>
    public IProducer<byte[]?, byte[]?> Producer(TimeSpan patience = default) =>
        Build(new ProducerBuilder<byte[]?, byte[]?>(Settings.ForProducer(patience)).SetLogHandler(OnLog).SetErrorHandler(OnError).Build);

    public IAdminClient Admin(bool createsTopics = false) =>
        Build(new AdminClientBuilder(Settings.ForAdmin(createsTopics)).SetLogHandler(OnLog).SetErrorHandler(OnError).Build);

    /// <param name="config">Its librdkafka settings.</param>
    /// <param name="configure">Adds its handlers.</param>
    /// <param name="disconnected">Called, within a poll, when it has lost every broker.</param>
    public IConsumer<byte[]?, byte[]?> Consumer(
        Dictionary<string, string> config, Action<ConsumerBuilder<byte[]?, byte[]?>>? configure = null, Action? disconnected = null)
    {
        var builder = new ConsumerBuilder<byte[]?, byte[]?>(config).SetLogHandler(OnLog).SetErrorHandler((client, error) =>
        {
            OnError(client, error);
            if (error.Code == ErrorCode.Local_AllBrokersDown)
                disconnected?.Invoke();
        });
        configure?.Invoke(builder);
        return Build(builder.Build);
    }

    /// <summary>A consumer that copies nothing of a record, and tells only where it stands.</summary>
    public IConsumer<Ignore, Ignore> OffsetsOnlyConsumer(Dictionary<string, string> config)
    {
        config["dotnet.consumer.consume.result.fields"] = "topic";
        return Build(new ConsumerBuilder<Ignore, Ignore>(config).SetLogHandler(OnLog).SetErrorHandler(OnError).Build);
    }

    private T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException)
        {
            throw new SettingException($"--kafka: {SaslSupport.Explain(refusal.Message) ?? Settings.Redact(refusal.Message)}");
        }
    }

    private void OnError(IClient client, Error error)
    {
        if (error.IsFatal)
            fatal.TrySetResult(new Error(error.Code, Settings.Redact(error.Reason), isFatal: true));
        else if (error.Code != ErrorCode.Local_AllBrokersDown)
            LastConnectionError = Settings.Redact(error.Reason);
    }

    private void OnLog(IClient client, LogMessage message)
    {
        var text = Settings.Redact(message.Message);
        if (message is { Facility: "OFFSET", Level: <= SyslogLevel.Warning } && text.Contains("out of range", StringComparison.OrdinalIgnoreCase))
        {
            LogOffsetGone(log, text);
            return;
        }

        // A lost connection is said once, by KafkaAdmin. CONFWARN only notes that a consumer's setting reached a producer.
        var level = message.Level > SyslogLevel.Warning || message.Facility is "FAIL" or "ERROR" or "CONFWARN" or "GETPID" or "REQTMOUT" ? LogLevel.Debug : LogLevel.Warning;
        LogClient(log, level, message.Facility, text);
    }

    [LoggerMessage(LogLevel.Error, "Records were deleted from Kafka before they were read, and reading goes on with the oldest that is left: {Detail}")]
    private static partial void LogOffsetGone(ILogger log, string detail);

    [LoggerMessage("Kafka client, {Facility}: {Detail}")]
    private static partial void LogClient(ILogger log, LogLevel level, string facility, string detail);
}
