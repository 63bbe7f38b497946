using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>
/// Bounds the bytes of the requests and answers that a server holds. The start of each body is counted apart from its rest,
/// so that long bodies which have stalled cannot keep short ones out.
/// </summary>
/// <param name="bytes">The bound for the starts of all bodies, and again for their rests.</param>
internal sealed class MemoryBudget(int bytes) : IDisposable
{
    private readonly ConcurrencyLimiter starts = new(new ConcurrencyLimiterOptions { PermitLimit = bytes });
    private readonly ConcurrencyLimiter rests = new(new ConcurrencyLimiterOptions { PermitLimit = bytes });

    /// <summary>An empty reservation for one body.</summary>
    public Reservation Open() => new(this, bytes);

    public void Dispose()
    {
        starts.Dispose();
        rests.Dispose();
    }

    /// <summary>The bytes that one body holds. Disposing gives them back.</summary>
    internal sealed class Reservation(MemoryBudget budget, int limit) : IDisposable
    {
        private readonly List<RateLimitLease> leases = [];
        private int held;

        /// <exception cref="Refusal">Other bodies leave no room.</exception>
        public void Add(int count)
        {
            var ofStart = Math.Clamp(HttpLimits.ShortBodyBytes - held, 0, count);
            Take(budget.starts, ofStart);
            Take(budget.rests, count - ofStart);
            held += count;
        }

        public void Dispose()
        {
            leases.ForEach(lease => lease.Dispose());
            leases.Clear();
        }

        private void Take(ConcurrencyLimiter limiter, int count)
        {
            if (count == 0)
                return;

            // An answer that is longer than the whole budget takes all of it.
            var lease = limiter.AttemptAcquire(Math.Min(count, limit));
            leases.Add(lease);
            if (!lease.IsAcquired)
            {
                throw new Refusal(
                    StatusCodes.Status429TooManyRequests,
                    $"Other requests and answers fill the {limit >> 20} MiB that the server keeps for them. Try again in a moment.");
            }
        }
    }
}
