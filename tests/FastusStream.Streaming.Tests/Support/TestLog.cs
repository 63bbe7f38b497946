using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Tests.Support;

internal sealed class TestLog : ILogger
{
    public ConcurrentQueue<string> Lines { get; } = [];

    public int Count(string words) => Lines.Count(line => line.Contains(words, StringComparison.Ordinal));

    public Task SaysAsync(string words) => Eventually.HoldsAsync(() => Count(words) > 0, $"the log to say '{words}'");

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Lines.Enqueue(formatter(state, exception));
}
