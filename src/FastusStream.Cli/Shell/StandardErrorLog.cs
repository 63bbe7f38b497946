using System.Globalization;
using System.Text;
using System.Text.Json;
using FastusStream.Formats.Json;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Shell;

/// <summary>
/// The log: one line for each event, as text or JSON. Every line passes <paramref name="redact"/>, and no
/// text from an article can break a line or reach the terminal as a command.
/// </summary>
internal sealed class StandardErrorLog(LogLevel least, bool asJson, Func<string, string> redact) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
            return;
        var time = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
        var level = logLevel switch { < LogLevel.Information => "debug", LogLevel.Information => "info", LogLevel.Warning => "warning", _ => "error" };
        var message = redact(formatter(state, null) + (exception is null ? "" : $" {exception.Message}"));
        if (!asJson)
        {
            Messages.Note($"{time} {level,-7} {message}");
            return;
        }

        StandardText.Errors.WriteLine(Encoding.UTF8.GetString(JsonOutput.ToBytes(state, (json, _) =>
        {
            json.WriteStartObject();
            json.WriteString("time", time);
            json.WriteString("level", level);
            json.WriteIfPresent("event"u8, eventId.Name is ['L', 'o', 'g', .. var name] ? name : eventId.Name);
            json.WriteString("message", message);
            WriteFields(json, state as IEnumerable<KeyValuePair<string, object?>> ?? []);
            json.WriteEndObject();
        })));
    }

    private void WriteFields(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, object?>> fields)
    {
        foreach (var (key, value) in fields.Where(field => field.Key != "{OriginalFormat}"))
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(key);
            if (value is int or long)
                json.WriteNumber(name, Convert.ToInt64(value, CultureInfo.InvariantCulture));
            else
                json.WriteString(name, redact($"{value}"));
        }
    }
}
