using System.CommandLine;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using FastusStream.Cli.Commands;
using FastusStream.Cli.Settings;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Rollout;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Cli.Tests;

/// <summary>The calls, files and records of the first release still mean what they meant.</summary>
public class VersionOneTests
{
    private static readonly Article Recall = ArticleReader.ReadValue(VersionOne.Bytes("article.json"), null, ReadSettings.Default);

    private static IEnumerable<Command> Commands =>
        from type in typeof(DemoCommand).Assembly.GetTypes()
        where type.Namespace == typeof(DemoCommand).Namespace && type.GetMethod(nameof(DemoCommand.Create)) is not null
        select (Command)type.GetMethod(nameof(DemoCommand.Create)).Invoke(null, null);

    [Fact]
    public void No_command_or_option_has_gone() => Assert.Empty(
        File.ReadLines(VersionOne.PathOf("commands.txt")).Select(line => line.Split(' ')).SelectMany(words => words.Skip(1).Append("").Select(option => $"{words[0]} {option}"))
            .Except(Commands.SelectMany(command => command.Options.Select(option => option.Name).Append("").Select(option => $"{command.Name} {option}"))));

    [Fact]
    public void No_route_of_the_API_has_gone() => Assert.Superset(
        new HashSet<string> { "/v1/extract", "/v1/explain", "/v1/rules", "/v1/events" },
        JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "config", "schemas", "openapi.json")))["paths"].AsObject().Select(route => route.Key).ToHashSet());

    [Fact]
    public void A_settings_file_is_read()
    {
        RootCommand root = [.. Commands];
        root.Add(SettingsFile.Option);

        var call = LayeredSettings.Parse(root, ["run", "--settings", VersionOne.PathOf("settings.json")], new Dictionary<string, string>());

        Assert.Equal((3, true, "kafka-1.example:9093,kafka-2.example:9093"), (call.GetValue<int?>("--workers"), call.GetValue<bool>("--full-text"), call.GetValue<string>("--bootstrap-servers")));
        Assert.Equal(
            ["violence", "bonds", "weak-location=off", "security.protocol=sasl_ssl", "linger.ms=5"],
            ((string[])["--pack", "--set", "--kafka"]).SelectMany(call.GetValue<string[]>));
    }

    [Fact]
    public void An_article_and_a_result_are_read_and_written_again()
    {
        var article = VersionOne.Json("article.json").AsObject();
        article.Remove("schemaVersion");

        VersionOne.AssertStillWritten(article, JsonOutput.ToBytes(Recall, ArticleJson.Write));
        VersionOne.AssertStillWritten(VersionOne.Json("result.json"), JsonOutput.ToBytes(ResultReader.Parse(VersionOne.Bytes("result.json"), Recall), ResultJson.Write));
        Assert.Empty(Schemas.Faults(Schemas.Article, File.ReadAllText(VersionOne.PathOf("article.json"))));
        Assert.Empty(Schemas.Faults(Schemas.Result, File.ReadAllText(VersionOne.PathOf("result.json"))));
        Assert.Contains("has version 2, and this release reads version 1", Assert.Throws<InvalidDataException>(() => ResultReader.Parse("""{"schemaVersion": 2}"""u8.ToArray())).Message);
    }

    [Fact]
    public void An_article_without_an_id_gets_the_same_one() =>
        Assert.Equal("7e3343f35990a68930b1e402a4d32215", ArticleReader.ReadValue(Encoding.UTF8.GetBytes("""{"text": "Rain fell."}"""), null, ReadSettings.Default).Id);

    [Fact]
    public void A_pack_compiles_and_finds_its_event() => AssertFindsTheRecall(Extractor.Load([VersionOne.PathOf("recalls")]));

    [Fact]
    public void A_deployment_compiles_and_finds_its_event()
    {
        var record = new MemoryStream();
        using (var gzip = new GZipStream(record, CompressionLevel.Fastest))
            gzip.Write(VersionOne.Bytes("deployment.json"));

        var extractor = PackBundle.Parse(record.ToArray()).Load();

        AssertFindsTheRecall(extractor);
        Assert.Single(extractor.Extract(new("a", "200 kettles were recalled.")).Templates); // Only with the deployment's setting.
    }

    [Fact]
    public void A_key_and_a_saved_score_are_read()
    {
        Assert.Single(KeyFiles.Read([VersionOne.PathOf("key.jsonl")], [Recall])["wire-1"]);
        VersionOne.AssertStillWritten(VersionOne.Json("score.json"), Encoding.UTF8.GetBytes(Score.Load(VersionOne.PathOf("score.json")).ToJson()));
    }

    /// <summary>The hashes differ with the release.</summary>
    private static void AssertFindsTheRecall(Extractor extractor)
    {
        var frozen = VersionOne.Json("result.json");
        frozen["packs"].AsObject().Clear();
        frozen["templates"][0].AsObject().Remove("id");

        Assert.Empty(extractor.CheckExamples());
        VersionOne.AssertStillWritten(frozen, JsonOutput.ToBytes(extractor.Extract(Recall), ResultJson.Write));
    }
}
