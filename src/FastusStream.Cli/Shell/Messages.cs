using FastusStream.Formats.Terminal;

namespace FastusStream.Cli.Shell;

/// <summary>Lines for the person at the terminal, on standard error.</summary>
internal static class Messages
{
    public static void Error(params string[] lines) => Note([$"fastus: {lines[0]}", .. lines[1..]]);

    public static void Note(params string[] lines) => Console.Error.WriteLine(string.Join(Environment.NewLine, lines.Select(SafeText.Line)));
}
