using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Engine;
using FastusStream.Workbench.Attachments;

namespace FastusStream.Cli.Commands;

internal static class TrainFramesCommand
{
    public static Command Create()
    {
        var pack = new Argument<string>("PACK_FOLDER") { Description = "The pack with the 'frames' statement. The file that it names is written anew." };
        var training = new Argument<string>("CASES") { Description = "Labelled attachments, one a line: id, verb, noun, preposition, object, and V or N." };
        var test = new Option<string>("--test") { Description = "Other cases, on which the frames are scored beside always choosing the nearest head.", HelpName = "CASES" };
        var command = new Command("train-frames", "Count the case frames that decide where a prepositional phrase attaches.") { pack, training, test };
        command.SetAction(call =>
        {
            var folder = call.GetRequiredValue(pack);
            if (!Directory.Exists(folder))
                throw new UsageException($"{folder}: there is no such folder. Training writes into a pack's folder, so it cannot take a built-in name.");
            if (Array.Find([call.GetRequiredValue(training), call.GetValue(test)], file => file is not null && !File.Exists(file)) is { } missing)
                throw new UsageException($"{missing}: there is no such file");
            var extractor = Extractor.Load([Path.GetFullPath(folder)]);
            if (extractor.Frames is not { } frames || frames.Pack != extractor.Packs[0].Name)
                throw new UsageException($"the pack {extractor.Packs[0].Name} has no 'frames' statement of its own, so there is nothing to train.");
            var (cases, others) = (AttachmentCase.Read(call.GetRequiredValue(training)), call.GetValue(test) is { } path ? AttachmentCase.Read(path) : null);

            var trainer = new FrameTrainer(extractor, frames);
            trainer.Train(cases);
            trainer.Write(Path.Join(folder, frames.File));
            Messages.Note($"{frames.File}: {frames.Counts.Tallies.Count:N0} frames from {cases.Count:N0} cases");
            if (others is not null && trainer.Score(others) is var score)
                StandardText.Output.WriteLine(FormattableString.Invariant($"{score.Cases} cases: frames {100 * score.Frames:F1}% right, nearest head {100 * score.Nearest:F1}%"));
            return ExitCode.Success;
        });
        return command;
    }
}
