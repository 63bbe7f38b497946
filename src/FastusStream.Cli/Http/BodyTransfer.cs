using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>Receives and sends bodies, within a budget and a deadline. A slow client costs only the memory of its own body.</summary>
internal sealed class BodyTransfer(MemoryBudget budget, TimeSpan timeLimit)
{
    /// <summary>An upload's memory is reserved this much at a time, so one that has only begun holds no more.</summary>
    private const int ReceivedBlock = 4 << 10;

    /// <summary>Kestrel copies whatever it is given, so it gets an answer this much at a time.</summary>
    private const int SentBlock = 16 << 10;

    /// <summary>Receives the whole body of a request, and holds its memory until <paramref name="work"/> has made the answer.</summary>
    /// <exception cref="Refusal">The body comes too slowly, or there is no room for it.</exception>
    public async Task<byte[]> ReceiveAsync(HttpContext http, Func<byte[], Task<byte[]>> work)
    {
        using var reservation = budget.Open();
        var body = await ReadAsync(http, reservation);
        return await work(body);
    }

    /// <summary>Sends an answer, and closes the connection if the client does not read it in time.</summary>
    /// <exception cref="Refusal">There is no room to hold it.</exception>
    public async Task SendJsonAsync(HttpContext http, byte[] json)
    {
        using var reservation = budget.Open();
        reservation.Add(json.Length);
        http.Response.ContentType = "application/json; charset=utf-8";
        http.Response.ContentLength = json.Length;
        using var deadline = StartDeadline(http);
        try
        {
            for (var sent = 0; sent < json.Length; sent += SentBlock)
                await http.Response.Body.WriteAsync(json.AsMemory(sent, Math.Min(SentBlock, json.Length - sent)), deadline.Token);
        }
        catch (OperationCanceledException)
        {
            http.Abort();
        }
    }

    private static byte[] Join(List<ReadOnlyMemory<byte>> blocks)
    {
        var whole = new byte[blocks.Sum(block => block.Length)];
        var offset = 0;
        foreach (var block in blocks)
        {
            block.CopyTo(whole.AsMemory(offset));
            offset += block.Length;
        }

        return whole;
    }

    private async Task<byte[]> ReadAsync(HttpContext http, MemoryBudget.Reservation reservation)
    {
        using var deadline = StartDeadline(http);
        var blocks = new List<ReadOnlyMemory<byte>>();
        try
        {
            while (true)
            {
                reservation.Add(ReceivedBlock);
                var block = new byte[ReceivedBlock];
                var length = await http.Request.Body.ReadAtLeastAsync(block, block.Length, throwOnEndOfStream: false, deadline.Token);
                blocks.Add(block.AsMemory(0, length));
                if (length < block.Length)
                    return Join(blocks);
            }
        }
        catch (OperationCanceledException) when (!http.RequestAborted.IsCancellationRequested)
        {
            throw new Refusal(
                StatusCodes.Status408RequestTimeout,
                $"The request's body did not arrive within the limit of {timeLimit.TotalSeconds:0} s.");
        }
    }

    private CancellationTokenSource StartDeadline(HttpContext http)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        deadline.CancelAfter(timeLimit);
        return deadline;
    }
}
