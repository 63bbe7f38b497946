using System.Net;
using System.Net.Sockets;
using Akka.TestKit.Xunit2;
using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using FastusStream.Streaming.Tests.Support;

namespace FastusStream.Streaming.Tests;

public class KafkaClientTests() : TestKit(StreamSystem.Settings)
{
    private readonly TestLog log = new();

    [Fact]
    public async Task The_embedded_broker_takes_a_chosen_port_and_is_recognised()
    {
        var port = Ports.Unused();
        using (var taken = new TcpListener(IPAddress.Loopback, port))
        {
            taken.Start();
            Assert.Contains($"127.0.0.1:{port}", Assert.Throws<SettingException>(() => new EmbeddedBroker(port)).Message);
        }

        using var broker = new EmbeddedBroker(port);
        var clients = new KafkaClients(new KafkaSettings($"127.0.0.1:{port}", "group"), log);
        using var admin = new KafkaAdmin(clients, log);
        await admin.WaitForAsync([], ["articles"], Eventually.Patience, CancellationToken.None);

        using var client = clients.Admin();
        Assert.Equal(port, Assert.Single(client.GetMetadata(Eventually.Patience).Brokers).Port);
        Assert.True(clients.Settings.IsEmbedded);
    }

    [Fact]
    public async Task A_broker_that_is_down_and_a_missing_topic_are_each_said_once()
    {
        using var broker = new EmbeddedBroker();
        broker.SetDown(true);
        broker.SetTopicError("articles", ErrorCode.UnknownTopicOrPart);
        using var admin = new KafkaAdmin(new KafkaClients(new KafkaSettings(broker.Address, "group"), log), log);
        var waiting = admin.WaitForAsync(["articles"], [], Eventually.Patience, CancellationToken.None);

        await log.SaysAsync("cannot be reached");
        broker.SetDown(false);
        await log.SaysAsync("does not exist");
        await Task.Delay(TimeSpan.FromSeconds(1));
        broker.SetTopicError("articles", ErrorCode.NoError);
        await waiting;

        Assert.Collection(
            log.Lines,
            line => Assert.StartsWith($"Kafka at {broker.Address} cannot be reached", line),
            line => Assert.StartsWith("The topic articles does not exist", line),
            line => Assert.Equal("Kafka and its topics are available.", line));
    }

    [Theory]
    [InlineData("enable.auto.offset.store", "true")]
    [InlineData("acks", "0")]
    public void A_setting_that_could_lose_articles_is_refused(string name, string value) => Assert.Contains(
        name, Assert.Throws<SettingException>(() => new KafkaSettings("", "") { Overrides = new Dictionary<string, string> { [name] = value } }).Message);

    [Theory]
    [InlineData(KafkaSettings.UsualServers, "refused. Give --bootstrap-servers, or start a broker for trials with 'fastus broker'.")]
    [InlineData("broker.example:9092", "refused")]
    public void Only_whoever_has_named_no_broker_is_told_how_to_get_one(string servers, string ending) =>
        Assert.Equal($"Kafka at {servers} cannot be reached: {ending}", new KafkaSettings(servers, "group").Unreachable("refused"));

    [Fact]
    public void A_secret_is_taken_out_of_any_text()
    {
        var settings = new KafkaSettings("", "") { Overrides = new Dictionary<string, string> { ["sasl.password"] = "hunter2", ["sasl.username"] = "ada" } };

        Assert.Equal("ada:[secret]", settings.Redact("ada:hunter2"));
        Assert.DoesNotContain("hunter2", $"{settings}");
    }

    [Fact]
    public async Task A_publisher_never_outruns_the_embedded_broker()
    {
        const int Count = 1500;
        using var kafka = new TestKafka(embedded: true);
        var clients = new KafkaClients(kafka.Settings with { Overrides = new Dictionary<string, string> { ["compression.type"] = "none" } }, log);
        using var publisher = new Publisher(clients, kafka.Topics.Input, new Backlog(kafka.Admin, kafka.Settings.Group, log));
        var publishing = Task.Run(async () =>
        {
            for (var i = 0; i < Count; i++)
                await publisher.SendAsync(new Article($"{i}", "news") { Language = new string('x', 8000) }, log.Lines.Enqueue, CancellationToken.None);
            await publisher.FlushAsync(CancellationToken.None);
        });
        await log.SaysAsync("Waiting for the group");

        await using var worker = new RunningWorker(Sys, kafka);
        await publishing.WaitAsync(Eventually.Patience);
        await kafka.CaughtUpAsync();

        Assert.Equal(Count, await kafka.CountAsync(kafka.Topics.Output));
    }
}
