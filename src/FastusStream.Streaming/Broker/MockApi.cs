using System.Diagnostics;
using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace FastusStream.Streaming.Broker;

/// <summary>The functions of librdkafka's <c>rdkafka_mock.h</c>, which Confluent.Kafka does not bind.</summary>
internal static partial class MockApi
{
    private const string Native = "librdkafka";

    static MockApi() => NativeLibrary.SetDllImportResolver(typeof(MockApi).Assembly, (name, _, _) => name == Native ? LoadedCopy() : 0);

    /// <summary>A silent client that connects to nothing. A cluster needs one for its bookkeeping.</summary>
    public static nint CreateOwner()
    {
        var config = CreateConfig();
        _ = Configure(config, "log_level", "0", 0, 0);
        return CreateClient(type: 0, config, 0, 0);
    }

    [LibraryImport(Native, EntryPoint = "rd_kafka_destroy")]
    public static partial void DestroyOwner(nint owner);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_cluster_new")]
    public static partial nint Create(nint owner, int brokers);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_cluster_destroy")]
    public static partial void Destroy(nint cluster);

    /// <summary>A C string that the cluster owns.</summary>
    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_cluster_bootstraps")]
    public static partial nint Address(nint cluster);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_broker_set_host_port", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void Advertise(nint cluster, int broker, string host, int port);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_set_controller_id")]
    public static partial void SetController(nint cluster, int broker);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_topic_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial ErrorCode CreateTopic(nint cluster, string topic, int partitions, int replicas);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_topic_delete", StringMarshalling = StringMarshalling.Utf8)]
    public static partial ErrorCode DeleteTopic(nint cluster, string topic);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_group_initial_rebalance_delay_ms")]
    public static partial void SetFirstRebalanceDelay(nint cluster, int milliseconds);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_set_group_consumer_session_timeout_ms")]
    public static partial void SetSessionTimeout(nint cluster, int milliseconds);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_set_group_consumer_heartbeat_interval_ms")]
    public static partial void SetHeartbeatInterval(nint cluster, int milliseconds);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_broker_set_down")]
    public static partial ErrorCode SetDown(nint cluster, int broker);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_broker_set_up")]
    public static partial ErrorCode SetUp(nint cluster, int broker);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_push_request_errors_array")]
    public static partial void FailRequests(nint cluster, short apiKey, nuint count, ReadOnlySpan<ErrorCode> errors);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_topic_set_error", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetTopicError(nint cluster, string topic, ErrorCode error);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_partition_set_leader", StringMarshalling = StringMarshalling.Utf8)]
    public static partial ErrorCode SetLeader(nint cluster, string topic, int partition, int broker);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_broker_add")]
    public static partial ErrorCode AddBroker(nint cluster, int broker);

    [LibraryImport(Native, EntryPoint = "rd_kafka_mock_coordinator_set", StringMarshalling = StringMarshalling.Utf8)]
    public static partial ErrorCode SetCoordinator(nint cluster, string kind, string key, int broker);

    [LibraryImport(Native, EntryPoint = "rd_kafka_conf_new")]
    private static partial nint CreateConfig();

    [LibraryImport(Native, EntryPoint = "rd_kafka_conf_set", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Configure(nint config, string name, string value, nint error, nuint errorSize);

    [LibraryImport(Native, EntryPoint = "rd_kafka_new")]
    private static partial nint CreateClient(int type, nint config, nint error, nuint errorSize);

    /// <summary>The library has a file for each kind of Linux. This takes the one that Confluent.Kafka found to work.</summary>
    private static nint LoadedCopy()
    {
        _ = Library.Version;
        using var process = Process.GetCurrentProcess();
        var loaded = process.Modules.Cast<ProcessModule>()
            .FirstOrDefault(module => Path.GetFileNameWithoutExtension(module.FileName).EndsWith(Native, StringComparison.Ordinal));

        // macOS lists no modules, and has only the plain name, which the runtime finds unaided.
        return loaded is null ? 0 : NativeLibrary.Load(loaded.FileName);
    }
}
