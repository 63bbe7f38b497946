namespace FastusStream.Streaming.Workers;

/// <summary>Wakes the consumer's thread when a record has been finished or has failed.</summary>
internal sealed class ProgressSignal
{
    private const int LongestWaitMilliseconds = 50;

    private readonly object gate = new();
    private volatile bool isSet;

    /// <summary>Any thread may.</summary>
    public void Set()
    {
        if (isSet)
            return;
        lock (gate)
        {
            isSet = true;
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Returns at once if it has been set since the last wait, and else when it is set or after a moment.</summary>
    public void Wait()
    {
        lock (gate)
        {
            if (!isSet)
                Monitor.Wait(gate, LongestWaitMilliseconds);
            isSet = false;
        }
    }
}
