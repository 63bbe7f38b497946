using System.IO.Pipelines;
using FastusStream.Cli.Http;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Tests.Web;

/// <summary>Pipes stand for connections, so that a client stalls exactly where a test wants it to.</summary>
public sealed class PostHandlerTests : IDisposable
{
    private const int Budget = 4 << 20;
    private const int Long = HttpLimits.ShortBodyBytes + (Budget * 2 / 5);

    private readonly MemoryBudget budget = new(Budget);

    [Fact]
    public async Task No_more_than_so_many_whole_requests_wait()
    {
        var done = new TaskCompletionSource<byte[]>();
        var started = 0;
        using var handler = Handler(_ =>
        {
            Interlocked.Increment(ref started);
            return done.Task;
        });

        Task[] waiting = [.. Enumerable.Range(0, HttpLimits.Waiting).Select(_ => handler.HandleAsync(Request(0)))];

        Assert.Equal(429, await RefusalAsync(handler.HandleAsync(Request(0))));
        Assert.Equal(1, started);
        done.SetResult([]);
        await Task.WhenAll(waiting);
        await AssertEchoesAsync(handler, 0);
    }

    [Fact]
    public async Task Clients_that_do_not_read_their_answers_keep_nobody_out()
    {
        using var handler = Handler(Task.FromResult);

        var stalled = Enumerable.Range(0, HttpLimits.Waiting + 8).Select(_ => handler.HandleAsync(NotReading(1000))).ToList();

        await AssertEchoesAsync(handler, 10_000);
        Assert.DoesNotContain(stalled, request => request.IsCompleted);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Long_bodies_that_stall_are_bounded_and_leave_room_for_short_ones(bool areUploads)
    {
        using var handler = Handler(Task.FromResult);
        using var leave = new CancellationTokenSource();
        Task Stall()
        {
            var http = areUploads ? NotFinishing(Long) : NotReading(Long);
            http.RequestAborted = leave.Token;
            return handler.HandleAsync(http);
        }

        Task[] stalled = [Stall(), Stall()];

        Assert.Equal(429, await RefusalAsync(Stall()));
        await AssertEchoesAsync(handler, 10_000);
        await leave.CancelAsync();
        await Task.WhenAny(Task.WhenAll(stalled)); // An upload that is given up ends as cancelled.
        await AssertEchoesAsync(handler, Budget);
    }

    [Fact]
    public async Task A_client_that_stalls_is_dropped_at_the_deadline_and_its_memory_is_free_again()
    {
        var bodies = new BodyTransfer(budget, TimeSpan.FromMilliseconds(50));
        using var impatient = new PostHandler(bodies, atOnce: 1, _ => Task.FromResult(new byte[Long]));
        using var patient = Handler(Task.FromResult);

        Assert.Equal(408, await RefusalAsync(impatient.HandleAsync(NotFinishing(Long))));
        await impatient.HandleAsync(NotReading(0)).WaitAsync(Eventually.Patience);

        await AssertEchoesAsync(patient, Budget);
    }

    public void Dispose() => budget.Dispose();

    private static async Task<int> RefusalAsync(Task request) =>
        (await Assert.ThrowsAsync<Refusal>(() => request.WaitAsync(Eventually.Patience))).Status;

    private static byte[] Bytes(int length) => [.. Enumerable.Range(0, length).Select(index => (byte)(index % 251))];

    private static DefaultHttpContext Request(int length) => new() { Request = { Body = new MemoryStream(Bytes(length)) } };

    private static DefaultHttpContext NotFinishing(int length)
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        pipe.Writer.AsStream().Write(Bytes(length));
        return new() { Request = { Body = pipe.Reader.AsStream() } };
    }

    private static DefaultHttpContext NotReading(int length)
    {
        var http = Request(length);
        http.Response.Body = new Pipe(new PipeOptions(pauseWriterThreshold: 1, resumeWriterThreshold: 1)).Writer.AsStream();
        return http;
    }

    private static async Task AssertEchoesAsync(PostHandler handler, int length)
    {
        var http = Request(length);
        var answer = new MemoryStream();
        http.Response.Body = answer;
        await handler.HandleAsync(http);
        Assert.Equal(Bytes(length), answer.ToArray());
    }

    private PostHandler Handler(Func<byte[], Task<byte[]>> work) =>
        new(new BodyTransfer(budget, Timeout.InfiniteTimeSpan), atOnce: 1, work);
}
