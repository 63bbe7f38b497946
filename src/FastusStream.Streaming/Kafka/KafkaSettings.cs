using System.Globalization;
using System.Text.RegularExpressions;

namespace FastusStream.Streaming.Kafka;

/// <summary>Where Kafka is, and the librdkafka settings of each kind of client: ours first, then the user's.</summary>
internal sealed partial record KafkaSettings(string Servers, string Group)
{
    /// <summary>Where <c>fastus broker</c> listens, and so where clients look.</summary>
    public const string UsualServers = "127.0.0.1:9092";

    /// <summary>What the protocol adds to a record and its batch, rounded up.</summary>
    private const int RecordOverhead = 200;

    /// <summary>The delivery guarantee rests on these.</summary>
    private static readonly string[] Fixed =
        ["enable.auto.commit", "enable.auto.offset.store", "enable.partition.eof", "delivery.report.only.error", "dotnet.producer.enable.delivery.reports", "dotnet.producer.enable.background.poll"];

    /// <summary>librdkafka refuses these under <c>group.protocol=consumer</c>, so whoever sets one means the classic protocol.</summary>
    private static readonly string[] ClassicOnly = ["session.timeout.ms", "heartbeat.interval.ms", "partition.assignment.strategy", "group.protocol.type"];

    public IReadOnlyDictionary<string, string> Overrides { get; init => field = Checked(value); } = new Dictionary<string, string>();

    /// <summary>Whether the broker has been found to be the embedded one, which needs other defaults.</summary>
    public bool IsEmbedded { get; init; }

    /// <summary>The largest record that a producer sends: key, value and headers.</summary>
    public int MaxRecordBytes => Number("message.max.bytes", 1_000_000) - RecordOverhead;

    public TimeSpan MaxPollInterval => TimeSpan.FromMilliseconds(Number("max.poll.interval.ms", 300_000));

    public Dictionary<string, string> ForAdmin(bool createsTopics) => With(new() { ["allow.auto.create.topics"] = createsTopics ? "true" : "false" });

    public Dictionary<string, string> ForProducer(TimeSpan patience) => With(new()
    {
        ["enable.idempotence"] = "true", // Retries neither repeat nor reorder records.
        ["partitioner"] = "murmur2_random", // Java's, so that every client puts a key in the same partition.
        ["message.timeout.ms"] = $"{(long)patience.TotalMilliseconds}", // Zero is for ever.
        ["compression.type"] = "lz4",
        ["batch.size"] = "131072",
        ["queue.buffering.max.kbytes"] = "131072",
        ["dotnet.producer.delivery.report.fields"] = "none",
    });

    public Dictionary<string, string> ForConsumer()
    {
        var protocol = Overrides.GetValueOrDefault("group.protocol")
            ?? (IsEmbedded && !ClassicOnly.Any(Overrides.ContainsKey) ? "consumer" : "classic"); // Its classic rebalance takes a whole session.
        var settings = new Dictionary<string, string>
        {
            ["group.id"] = Group,
            ["group.protocol"] = protocol,
            ["auto.offset.reset"] = "earliest",

            // A partition may end in a transaction's marker, which is no record. Only this event tells that it has been passed.
            ["enable.partition.eof"] = "true",

            // Manual commits fail during a rebalance. The client commits, and we say what it may commit.
            ["enable.auto.offset.store"] = "false",
            ["enable.auto.commit"] = "true",
            ["auto.commit.interval.ms"] = "1000",

            // A prefetch that is small, and topped up promptly.
            ["queued.max.messages.kbytes"] = "8192",
            ["fetch.queue.backoff.ms"] = "20",

            // Kafka answers a fetch as soon as a record comes. The embedded broker always waits this long.
            ["fetch.wait.max.ms"] = IsEmbedded ? "20" : "500",
        };
        if (protocol == "classic")
            settings["partition.assignment.strategy"] = "cooperative-sticky";
        return With(settings);
    }

    /// <summary>
    /// For a consumer that joins no group and commits nothing. The client insists on a group's name and looks it up, so it is
    /// given one that the account is expected to have.
    /// </summary>
    public Dictionary<string, string> ForReader(string group)
    {
        var settings = ForConsumer();
        settings["group.id"] = group;
        settings["enable.auto.commit"] = "false";
        settings["auto.offset.reset"] = "earliest";
        settings.Remove("group.instance.id");
        return settings;
    }

    /// <summary>The text without the value of any secret setting.</summary>
    public string Redact(string text) => Overrides
        .Where(setting => setting.Value.Length > 0 && SecretName().IsMatch(setting.Key))
        .OrderByDescending(setting => setting.Value.Length)
        .Aggregate(text, (redacted, setting) => redacted.Replace(setting.Value, "[secret]", StringComparison.Ordinal));

    /// <summary>Whoever has named no broker may not know that one is needed.</summary>
    public string Unreachable(string cause) =>
        $"Kafka at {Servers} cannot be reached: {Redact(cause)}{(Servers == UsualServers ? ". Give --bootstrap-servers, or start a broker for trials with 'fastus broker'." : "")}";

    public override string ToString() => Servers;

    private static IReadOnlyDictionary<string, string> Checked(IReadOnlyDictionary<string, string> overrides)
    {
        SaslSupport.Check(overrides);
        var refused = Fixed.FirstOrDefault(overrides.ContainsKey)
            ?? Array.Find(["acks", "request.required.acks"], name => overrides.GetValueOrDefault(name) == "0");
        return refused is null ? overrides : throw new SettingException($"--kafka {refused} cannot be changed, since articles could then be lost.");
    }

    private int Number(string name, int byDefault) =>
        int.TryParse(Overrides.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var number) ? number : byDefault;

    private Dictionary<string, string> With(Dictionary<string, string> settings)
    {
        settings["bootstrap.servers"] = Servers;
        settings["client.id"] = "fastus";
        settings["reconnect.backoff.max.ms"] = "3000";
        settings["socket.keepalive.enable"] = "true";
        foreach (var (name, value) in Overrides)
            settings[name] = value;
        return settings;
    }

    [GeneratedRegex(@"password|passphrase|secret|key\.pem|jaas|oauthbearer\.(config|extensions)", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();
}
