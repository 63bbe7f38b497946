using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>Lets so many requests work at once, and a bounded number wait. A slow upload holds up nobody, since it takes its turn only when it is whole.</summary>
internal sealed class WorkQueue(int atOnce) : IDisposable
{
    private readonly SemaphoreSlim turns = new(atOnce);
    private int inHand;

    /// <summary>Answers with the JSON that <paramref name="work"/> makes of the request's body.</summary>
    public RequestDelegate Serve(Func<byte[], Task<byte[]>> work) => http => ServeAsync(http, work);

    public void Dispose() => turns.Dispose();

    private async Task ServeAsync(HttpContext http, Func<byte[], Task<byte[]>> work)
    {
        try
        {
            if (Interlocked.Increment(ref inHand) > HttpLimits.Waiting)
                throw new Refusal(StatusCodes.Status429TooManyRequests, $"{HttpLimits.Waiting} requests are in hand already, which is the limit. Try again in a moment.");
            var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            await http.Response.WriteJsonAsync(await InTurnAsync(() => work(body.ToArray()), http.RequestAborted));
        }
        finally
        {
            Interlocked.Decrement(ref inHand);
        }
    }

    private async Task<byte[]> InTurnAsync(Func<Task<byte[]>> work, CancellationToken gone)
    {
        await turns.WaitAsync(gone);
        try
        {
            return await work();
        }
        finally
        {
            turns.Release();
        }
    }
}
