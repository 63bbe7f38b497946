using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>
/// Serves a POST route, with so many requests at work and a bounded number waiting. A request asks for its turn when its body
/// is whole, and gives it up before the answer is sent, so no turn waits for a client.
/// </summary>
/// <param name="bodies">Receives the request and sends the answer.</param>
/// <param name="atOnce">How many requests are worked on at a time.</param>
/// <param name="work">Makes the answer's JSON from the request's body.</param>
internal sealed class PostHandler(BodyTransfer bodies, int atOnce, Func<byte[], Task<byte[]>> work) : IDisposable
{
    private readonly ConcurrencyLimiter turns = new(new ConcurrencyLimiterOptions
    {
        PermitLimit = atOnce,
        QueueLimit = HttpLimits.Waiting - atOnce,
    });

    public async Task HandleAsync(HttpContext http)
    {
        var answer = await bodies.ReceiveAsync(http, body => WorkInTurnAsync(body, http.RequestAborted));
        await bodies.SendJsonAsync(http, answer);
    }

    public void Dispose() => turns.Dispose();

    private async Task<byte[]> WorkInTurnAsync(byte[] body, CancellationToken aborted)
    {
        using var turn = await turns.AcquireAsync(cancellationToken: aborted);
        if (!turn.IsAcquired)
        {
            throw new Refusal(
                StatusCodes.Status429TooManyRequests,
                $"{HttpLimits.Waiting} requests are in hand already, which is the limit. Try again in a moment.");
        }

        return await work(body);
    }
}
