using System.Threading.Channels;
using Akka;
using Akka.Actor;
using Akka.Streams;
using Akka.Streams.Dsl;
using Akka.Util;

namespace FastusStream.Streaming.Cascade;

/// <summary>Runs copies of a flow side by side, each on a thread of its own.</summary>
internal static class Lanes
{
    /// <summary>Jobs travel between threads in batches of up to this many, so that a hand-over costs each very little.</summary>
    public const int BatchSize = 32;

    /// <summary>Batches that wait on each side of a lane. They even out long and short articles.</summary>
    private const int Slack = 4;

    /// <summary>
    /// Keeps the order of the input: it deals batches to the lanes in turn, and collects them in the same turn. No batch may be
    /// empty, and a lane's flow must emit one element for each that it takes.
    /// </summary>
    public static Flow<IReadOnlyList<T>, IReadOnlyList<T>, NotUsed> Create<T>(ActorSystem system, int count, Func<Lane, Flow<T, T, NotUsed>> flow) =>
        Flow.FromGraph(GraphDsl.Create(graph =>
        {
            if (count == 1)
                return graph.Add(InLane(new Lane(system), flow));

            var turn = -1;
            var deal = graph.Add(new Partition<IReadOnlyList<T>>(count, _ => turn = (turn + 1) % count));
            var collect = graph.Add(Interleave.Create<IReadOnlyList<T>>(count, segmentSize: 1));
            for (var i = 0; i < count; i++)
                graph.From(deal.Out(i)).Via(InLane(new Lane(system), flow)).To(collect.In(i));
            return new FlowShape<IReadOnlyList<T>, IReadOnlyList<T>>(deal.In, collect.Out);
        })).WithAttributes(Attributes.CreateInputBuffer(Slack, Slack));

    /// <summary>
    /// Keeps no order between batches: a lane takes the next from the queue only when it is idle, and hands it on as soon as it is
    /// done. So nothing waits behind a slow batch while another lane is free.
    /// </summary>
    public static Source<IReadOnlyList<T>, NotUsed> Unordered<T>(
        ActorSystem system, int count, ChannelReader<IReadOnlyList<T>> queue, Func<Lane, Flow<T, T, NotUsed>> flow) =>
        Source.FromGraph(GraphDsl.Create(graph =>
        {
            var collect = graph.Add(new Merge<IReadOnlyList<T>>(count));
            for (var i = 0; i < count; i++)
            {
                // The reader is fused into the lane, since a boundary between them would read ahead.
                var lane = new Lane(system);
                var done = Source.UnfoldAsync(queue, TakeAsync).Via(ByBatch(flow(lane))).WithAttributes(OnThreadOf(lane));
                graph.From(done).To(collect.In(i));
            }

            return new SourceShape<IReadOnlyList<T>>(collect.Out);
        }));

    private static async Task<Option<(ChannelReader<T>, T)>> TakeAsync<T>(ChannelReader<T> queue)
    {
        while (await queue.WaitToReadAsync().ConfigureAwait(false))
        {
            if (queue.TryRead(out var batch))
                return (queue, batch);
        }

        return Option<(ChannelReader<T>, T)>.None;
    }

    private static Flow<IReadOnlyList<T>, IReadOnlyList<T>, NotUsed> InLane<T>(Lane lane, Func<Lane, Flow<T, T, NotUsed>> flow) =>
        ByBatch(flow(lane)).WithAttributes(OnThreadOf(lane));

    private static Attributes OnThreadOf(Lane lane) => Attributes.CreateAsyncBoundary()
        .And(ActorAttributes.CreateDispatcher(lane.Dispatcher))
        .And(Attributes.CreateInputBuffer(Slack, Slack));

    /// <summary>Takes each batch apart for the flow, and puts it together again.</summary>
    private static Flow<IReadOnlyList<T>, IReadOnlyList<T>, NotUsed> ByBatch<T>(Flow<T, T, NotUsed> flow)
    {
        // Both ends of the lane are fused, and so touch this state from one thread.
        var sizes = new Queue<int>();
        var done = new List<T>(BatchSize);
        return Flow.Create<IReadOnlyList<T>>()
            .SelectMany(batch =>
            {
                sizes.Enqueue(batch.Count);
                return batch;
            })
            .Via(flow)
            .Where(job =>
            {
                done.Add(job);
                return done.Count == sizes.Peek();
            })
            .Select(IReadOnlyList<T> (_) =>
            {
                T[] batch = [.. done];
                done.Clear();
                sizes.Dequeue();
                return batch;
            });
    }
}
