using System.Net;
using System.Net.Sockets;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Clustering;

/// <summary>An actor system that speaks to other nodes: the part that a member and <c>fastus status</c> share.</summary>
internal static class RemotingHost
{
    private const string Settings = """
        akka {
          stdout-loglevel = OFF
          log-dead-letters = off
          coordinated-shutdown.run-by-clr-shutdown-hook = off
          actor.serialization-settings.allow-unregistered-types = off
          remote.retry-gate-closed-for = 1s
        }
        """;

    /// <exception cref="SettingException">The port cannot be listened on.</exception>
    public static async Task<IHost> StartAsync(ClusterSettings settings, ILogger log, Action<AkkaConfigurationBuilder> configure)
    {
        RequireFree(new IPEndPoint(settings.Host, settings.Port));
        var remoting = new RemoteOptions
        {
            HostName = settings.Host.ToString(),
            PublicHostName = settings.PublicHost.ToString(),
            Port = settings.Port,
            EnableSsl = settings.Tls is not null,
            Ssl = settings.Tls?.Prepare(log) ?? new SslOptions(),
        };

        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, SilentLifetime>();
        builder.Logging.AddProvider(new DebugLog(log));
        builder.Services.AddAkka(ClusterSettings.SystemName, akka => configure(akka
            .AddHocon(Settings, HoconAddMode.Prepend)
            .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
            .WithCustomSerializer("fastus", [typeof(IClusterMessage)], system => new ClusterSerializer(system))
            .WithRemoting(remoting)));
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    /// <summary>Akka would find this out late, and say it in a page of stack traces.</summary>
    private static void RequireFree(IPEndPoint address)
    {
        try
        {
            using var probe = new TcpListener(address);
            probe.Start();
        }
        catch (SocketException failure)
        {
            throw new SettingException($"the cluster cannot listen on {address}: {failure.Message}. Check --cluster-host and --cluster-port.");
        }
    }

    /// <summary>Akka warns at every retry. The node says what matters once, so all of that is detail.</summary>
    private sealed class DebugLog(ILogger log) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => log.IsEnabled(LogLevel.Debug);

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (log.IsEnabled(LogLevel.Debug))
                log.Log(LogLevel.Debug, eventId, formatter(state, exception), exception, static (text, _) => text);
        }

        public void Dispose()
        {
        }
    }
}
