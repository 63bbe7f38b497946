using Akka;
using Akka.Actor;
using Akka.Streams;
using Akka.Streams.Dsl;

namespace FastusStream.Streaming.Cascade;

/// <summary>Runs copies of a flow side by side, and keeps the order of the input.</summary>
internal static class Lanes
{
    /// <summary>Jobs travel between threads in batches of up to this many, so that a hand-over costs each very little.</summary>
    public const int BatchSize = 32;

    /// <summary>Batches that wait on each side of a lane. They even out long and short articles.</summary>
    private const int Slack = 4;

    /// <summary>
    /// Deals batches to the lanes in turn, and collects them in the same turn. No batch may be empty, and
    /// a lane's flow must emit one element for each that it takes.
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

    private static Flow<IReadOnlyList<T>, IReadOnlyList<T>, NotUsed> InLane<T>(Lane lane, Func<Lane, Flow<T, T, NotUsed>> flow)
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
            .Via(flow(lane))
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
            })
            .WithAttributes(Attributes.CreateAsyncBoundary().And(ActorAttributes.CreateDispatcher(lane.Dispatcher)).And(Attributes.CreateInputBuffer(Slack, Slack)));
    }
}
