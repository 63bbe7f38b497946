using System.Text;
using Spectre.Console;

namespace FastusStream.Formats.Terminal;

/// <summary>Draws on the bytes of standard output: in colour on a terminal, plainly in a file or a pipe.</summary>
internal static class TerminalConsole
{
    private const int PlainWidth = 100;

    /// <summary>Longer lines are hard to read.</summary>
    private const int WidestLine = 120;

    public static IAnsiConsole Create(Stream output)
    {
        var terminal = !Console.IsOutputRedirected;
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n", AutoFlush = true }),
            Ansi = terminal && Environment.GetEnvironmentVariable("TERM") != "dumb" ? AnsiSupport.Yes : AnsiSupport.No,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = terminal && Console.WindowWidth > 0 ? Math.Min(Console.WindowWidth, WidestLine) : PlainWidth;
        return console;
    }
}
