using Confluent.Kafka;
using FastusStream.Streaming;

namespace FastusStream.Tests;

/// <summary>Waits for a state. The time limit only ends a test that hangs: it measures nothing.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(100);

    public static Task HoldsAsync(Func<bool> condition, string what) => HoldsAsync(() => Task.FromResult(condition()), what);

    public static async Task HoldsAsync(Func<Task<bool>> condition, string what, TimeSpan? patience = null)
    {
        Exception? last = null;
        for (var deadline = Deadline.After(patience ?? Patience); !deadline.HasPassed; await Task.Delay(50))
        {
            try
            {
                if (await condition())
                    return;
            }
            catch (Exception failure) when (failure is KafkaException or HttpRequestException)
            {
                last = failure;
            }
        }

        throw new TimeoutException($"Waited in vain for {what}.", last);
    }
}
