using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Views;
using FastusStream.Formats.Json;

namespace FastusStream.Cli.Commands;

internal static class ReadCommand
{
    public static Command Create()
    {
        var command = new Command("read", "Print the articles as JSON Lines. Evidence counts its offsets in this text.");
        var input = new InputOptions(command);
        command.SetAction(call => ArticleLines.Print(input.Read(call), ArticleJson.Write));
        return command;
    }
}
