using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Demos;

/// <summary>The two ends of the stream, a publisher and a reader of the output topics, around a running worker in the same process.</summary>
internal sealed class Demo(KafkaClients clients, Task worker, Action<Result> show, Action<Place, string> report)
{
    /// <summary>Each round is answered before the next is sent, so the embedded broker never has to drop a record.</summary>
    private const int RoundArticles = 256, RoundCharacters = EmbeddedBroker.PartitionBytes / 16;

    public static Topics Topics { get; } = new();

    /// <summary>Makes the topics, and gives the clients for them. The group is the usual one, so that other commands find the worker.</summary>
    public static KafkaClients Prepare(EmbeddedBroker broker, ILogger log)
    {
        // With one partition, an offset is enough to tell an article's answer by.
        foreach (var topic in (string[])[Topics.Input, Topics.Output, Topics.DeadLetters])
            broker.CreateTopic(topic, partitions: 1);
        return new KafkaClients(new KafkaSettings(broker.Address, "fastus") { IsEmbedded = true }, log);
    }

    /// <summary>Shows each article's result, in input order, as it was read from the output topic. Each batch is shown before the next is waited for.</summary>
    public async Task RunAsync(IEnumerable<IEnumerable<(Place Place, Article Article)>> batches, CancellationToken stop)
    {
        using var publisher = new Publisher(clients, Topics.Input);
        using var reader = new TopicReader(clients);
        reader.Start([new(Topics.Output, 0, 0), new(Topics.DeadLetters, 0, 0)]);

        foreach (var round in batches.SelectMany(Rounds))
        {
            var sent = await PublishAsync(publisher, round, stop);
            var answers = Collect(reader, [.. sent.Select(each => each.Offset)]);
            foreach (var (place, article, offset) in sent)
            {
                var answer = answers[offset];
                if (answer.Headers.Text(RecordHeaders.ErrorReason) is { } reason)
                    report(place, $"article {article.Id} failed in {answer.Headers.Text(RecordHeaders.ErrorStage)}: {reason}");
                else
                    show(ResultReader.Parse(answer.Value!, article));
            }
        }
    }

    private static IEnumerable<(Place Place, Article Article)[]> Rounds(IEnumerable<(Place Place, Article Article)> articles)
    {
        var round = new List<(Place, Article)>();
        var characters = 0;
        foreach (var each in articles)
        {
            round.Add(each);
            characters += each.Article.Text.Length + (each.Article.Title?.Length ?? 0);
            if (round.Count < RoundArticles && characters < RoundCharacters)
                continue;
            yield return [.. round];
            round.Clear();
            characters = 0;
        }

        yield return [.. round];
    }

    /// <summary>The answers to the articles at these offsets. Others may publish to the same broker, and their records are passed over.</summary>
    private Dictionary<long, Message<byte[]?, byte[]?>> Collect(TopicReader reader, HashSet<long> offsets)
    {
        var answers = new Dictionary<long, Message<byte[]?, byte[]?>>();
        while (answers.Count < offsets.Count)
        {
            if (worker.IsCompleted)
                throw new OperationCanceledException();
            if (reader.Next()?.Message is { } answer && answer.Headers.Source() is { } source && source.Topic == Topics.Input && offsets.Contains(source.Offset))
                answers[source.Offset] = answer;
        }

        return answers;
    }

    /// <summary>The articles that reached the topic, and where they stand in it.</summary>
    private async Task<(Place Place, Article Article, long Offset)[]> PublishAsync(Publisher publisher, (Place Place, Article Article)[] round, CancellationToken stop)
    {
        var (failures, offsets) = (new SendFailure?[round.Length], new long[round.Length]);
        foreach (var (index, (_, article)) in round.Index())
            await publisher.AttemptAsync(article, failure => failures[index] = failure, stop, arrived: offset => offsets[index] = offset);
        await publisher.FlushAsync(stop);

        foreach (var ((place, _), failure) in round.Zip(failures).Where(each => each.Second is not null))
            report(place, failure!.Reason);
        return [.. round.Select((each, index) => (each.Place, each.Article, offsets[index])).Where((_, index) => failures[index] is null)];
    }
}
