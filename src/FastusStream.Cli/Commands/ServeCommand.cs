using System.CommandLine;
using FastusStream.Cli.Http;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Command("serve", "Serve the web page and POST /v1/extract, without Kafka. The page starts with the events in INPUT.");
        var (http, input, packs) = (new HttpOptions(command, "The port to serve on, or 0 for any free one.", 8080), new InputOptions(command, required: false), new PackOptions(command));
        command.SetAction(async (call, _) =>
        {
            var (access, files, extractor) = (http.Read(call)!, input.Read(call), packs.LoadForEvents(call));
            var (site, problems) = (new Site(() => extractor, input.Settings(call) with { Warn = null }), new InputProblems());
            problems.ForEach(files.Read(), article => site.Events.Add(extractor.Extract(article), extractor));

            using var stop = new StopSignal();
            await using var server = await WebServer.StartAsync(access, site, new StandardErrorLog(LogLevel.Information, asJson: false, text => text));
            await stop.WaitAsync();
            return problems.ExitStatus;
        });
        return command;
    }
}
