using System.CommandLine;
using System.Text.Json;
using FastusStream.Cli.Http;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Formats.Json;
using FastusStream.Workbench.Checking;
using FastusStream.Workbench.Explaining;
using FastusStream.Workbench.Rules;

namespace FastusStream.Cli.Playground;

/// <summary>The other end of <see cref="PlaygroundProcess"/>. It ends with its input, and so with its server.</summary>
internal sealed class PlaygroundCommand
{
    public const string Name = "playground";

    /// <summary>The last trial's packs, so that a change to the article alone compiles nothing.</summary>
    private (string Source, Extractor Extractor, string[] Problems)? compiled;

    public static Command Create()
    {
        var command = new Command(Name, "Try edited rules for the web page.") { Hidden = true };
        command.SetAction(_ =>
        {
            var playground = new PlaygroundCommand();
            while (Task.Run(Console.ReadLine) is var next && next.Wait(HttpLimits.PlaygroundIdle) && next.Result is { } line)
                StandardText.Output.WriteLine(JsonSerializer.Serialize(playground.Try(JsonSerializer.Deserialize<Trial>(line)!)));
        });
        return command;
    }

    /// <summary>What <c>fastus check</c> would say of the edited files.</summary>
    private static string[] Problems(Extractor extractor, string[] edited) => edited.Length == 0 ? [] :
    [
        .. FailedExamples(extractor, edited),
        .. PackChecker.Warnings(extractor).Where(warning => IsEdited(warning.Position.File, edited)).Select(warning => $"{warning}"),
    ];

    /// <summary>Each example runs once: with its own pack if that is in use, else with the first pack that imports it.</summary>
    private static IEnumerable<string> FailedExamples(Extractor extractor, string[] edited)
    {
        var own = extractor.Grammars.SelectMany(grammar => grammar.OwnExamples, (grammar, example) => (grammar, example));
        var all = extractor.Grammars.SelectMany(grammar => grammar.Examples, (grammar, example) => (grammar, example));
        return own.Concat(all)
            .Where(each => IsEdited(each.example.Position.File, edited))
            .DistinctBy(each => each.example.Position)
            .Select(each => each.example.Check(extractor.Only(each.grammar)))
            .OfType<string>();
    }

    private static bool IsEdited(string file, string[] edited) => edited.Contains(file.Replace('\\', '/'));

    private Verdict Try(Trial trial)
    {
        try
        {
            var source = JsonSerializer.Serialize(new { trial.Packs, trial.Edited });
            if (compiled?.Source != source)
            {
                compiled = null; // Two grammars need not fit the heap together.
                var fresh = trial.Packs.Load();
                compiled = (source, fresh, Problems(fresh, trial.Edited));
            }

            var (_, extractor, problems) = compiled.Value;
            var explanation = Explainer.Explain(extractor, trial.Article, trial.WhyNot is { } name ? RuleSource.Find(extractor.Sources, name) : null);
            return new Verdict(
                JsonElement.Parse(JsonOutput.ToBytes(explanation, (json, _) =>
                {
                    json.WriteStartObject();
                    ExplanationJson.WriteProperties(json, explanation);
                    EvidenceSentences.Write(json, explanation.Result, extractor);
                    json.WriteStartArray("problems"u8);
                    Array.ForEach(problems, json.WriteStringValue);
                    json.WriteEndArray();
                    json.WriteEndObject();
                })),
                null);
        }
        catch (Exception mistake) when (mistake is PackException or LimitException)
        {
            return new Verdict(null, mistake.Message);
        }
    }
}
