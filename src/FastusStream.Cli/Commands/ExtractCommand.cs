using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Output;
using FastusStream.Streaming;
using FastusStream.Streaming.Cascade;

namespace FastusStream.Cli.Commands;

internal static class ExtractCommand
{
    public static Command Create()
    {
        var (format, workers) = (CommonOptions.Output(), CommonOptions.Workers());
        var command = new Command("extract", "Find the events in files, and print them in input order.") { format, workers };
        var (input, packs) = (new InputOptions(command), new PackOptions(command));
        command.SetAction(async (call, _) =>
        {
            DynamicCode.Forgo();
            var files = input.Read(call);
            var system = Task.Run(StreamSystem.Create, CancellationToken.None); // It starts while the packs compile.
            var extractor = packs.LoadForEvents(call);

            using var output = StandardOutput.Open();
            var writer = ResultFormats.ByName[call.GetRequiredValue(format)](output, extractor.Domains);
            var problems = new InputProblems();
            await FileExtraction.RunAsync(await system, files.Read(), files.MayWait ? 1 : Lanes.BatchSize, extractor, call.GetValue(workers)!.Value, batch =>
            {
                foreach (var job in batch)
                {
                    if (job.Failure is not { } failure)
                        writer.Write(job.Result!);
                    else
                        problems.Report(job.Place, job.Article is { } article ? $"article {article.Id} failed in {failure.StageName}: {failure.Reason}" : failure.Reason);
                }

                output.Flush();
            });
            writer.Finish();
            return problems.ExitStatus;
        });
        return command;
    }
}
