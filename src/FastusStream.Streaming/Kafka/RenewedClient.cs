using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>
/// A client for blocking requests, which threads share. It is made on first use and replaced after any failure, so that
/// no state outlives an outage. It is disposed only when no request is using it, since that would crash the process.
/// </summary>
internal sealed class RenewedClient<T>(Func<T> create) : IDisposable
    where T : IDisposable
{
    private readonly Lock gate = new();
    private Shared? current;
    private bool disposed;

    /// <summary>Makes the request on a thread of its own.</summary>
    public Task<TAnswer> AskAsync<TAnswer>(Func<T, TAnswer> request) =>
        Task.Factory.StartNew(() => Ask(request), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Dispose()
    {
        Shared? last;
        lock (gate)
        {
            disposed = true;
            last = current;
        }

        if (last is not null)
            Retire(last);
    }

    private TAnswer Ask<TAnswer>(Func<T, TAnswer> request)
    {
        var shared = Acquire();
        try
        {
            return request(shared.Client);
        }
        catch (KafkaException)
        {
            Retire(shared);
            throw;
        }
        finally
        {
            shared.Release();
        }
    }

    private Shared Acquire()
    {
        lock (gate)
        {
            if (disposed)
                throw new OperationCanceledException();
            current ??= new Shared(create());
            current.Retain();
            return current;
        }
    }

    private void Retire(Shared shared)
    {
        lock (gate)
        {
            if (current != shared)
                return;
            current = null;
        }

        shared.Release();
    }

    /// <summary>Counts a reference for each request, and one for being the current client.</summary>
    private sealed class Shared(T client)
    {
        private int references = 1;

        public T Client => client;

        public void Retain() => Interlocked.Increment(ref references);

        public void Release()
        {
            if (Interlocked.Decrement(ref references) == 0)
                client.Dispose();
        }
    }
}
