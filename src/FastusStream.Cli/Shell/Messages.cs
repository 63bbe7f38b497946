using FastusStream.Formats.Input;
using FastusStream.Formats.Terminal;

namespace FastusStream.Cli.Shell;

/// <summary>Lines for the person at the terminal, on standard error.</summary>
internal static class Messages
{
    private static volatile bool hasStatus;

    public static void Error(params string[] lines) => Note([$"fastus: {lines[0]}", .. lines[1..]]);

    public static void Warning(Place place, string text) => Error($"{place}: warning: {text}");

    public static void Note(params string[] lines)
    {
        Status("");
        StandardText.Errors.WriteLine(string.Join(Environment.NewLine, lines.Select(SafeText.Line)));
    }

    /// <summary>A line that the next one replaces. It is for a terminal only.</summary>
    public static void Status(string line)
    {
        if (hasStatus || line.Length > 0)
            StandardText.Errors.Write($"\r\e[K{line}");
        hasStatus = line.Length > 0;
    }
}
