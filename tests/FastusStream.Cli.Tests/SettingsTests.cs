using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Tests;

public sealed class SettingsTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly NumberOption workers = new("--workers", 1, 9, byDefault: 1);
    private readonly Option<string[]> packs = new("--pack");
    private readonly Option<bool> flag = new("--some-flag");
    private readonly PairsOption kafka = new("--kafka", separator: '.');

    [Theory]
    [InlineData("", "", "", 1)]
    [InlineData("", "", "\"workers\": 2", 2)]
    [InlineData("", "FASTUS_WORKERS=3", "\"workers\": 2", 3)]
    [InlineData("--workers 4", "FASTUS_WORKERS=3", "\"workers\": 2", 4)]
    public void An_option_comes_before_a_variable_and_a_variable_before_the_file(string options, string variables, string file, int expected) =>
        Assert.Equal(expected, Parse(options, variables, file).GetValue(workers));

    [Fact]
    public void Lists_are_replaced_and_pairs_are_merged()
    {
        var call = Parse(
            "--kafka c=@option",
            "FASTUS_PACK=b,c FASTUS_KAFKA_SASL_PASSWORD=x,=y FASTUS_KAFKA_C=variable FASTUS_SOME_FLAG=true",
            """ "pack": ["a"], "port": 1, "kafka": {"a": 1, "sasl.password": "file"} """);

        Assert.Equal(["b", "c"], call.GetValue(packs));
        Assert.Equal(new() { ["a"] = "1", ["sasl.password"] = "x,=y", ["c"] = "@option" }, kafka.Read(call));
        Assert.True(call.GetValue(flag));
    }

    [Theory]
    [InlineData("FASTUS_WORKERS=many", "", "FASTUS_WORKERS: --workers takes a whole number from 1 to 9, not 'many'")]
    [InlineData("", "\"workers\": 10", "settings.json: --workers takes")]
    [InlineData("", "\"wrokers\": 2", "Unknown setting 'wrokers'. Did you mean 'workers'?")]
    [InlineData("", "\"version\": 2", "have version 2, and this release reads version 1")]
    [InlineData("", "\"workers\": ", "settings.json:1:")]
    public void A_wrong_setting_is_traced_to_where_it_was_made(string variables, string file, string words) =>
        Assert.Contains(words, Assert.Throws<UsageException>(() => Parse("", variables, file)).Message);

    [Fact]
    public void Only_a_variable_that_is_nearly_a_setting_is_warned_of()
    {
        string[] names = ["FASTUS_WORKRS", "FASTUS_WORKERS", "FASTUS_KAFKA_ACKS", "FASTUS_SETTINGS", "FASTUS_SERVICE_HOST", "FASTUS_SHARED", "WORKRS"];

        var warnings = SettingVariables.Misspelt([new Command("run") { workers, kafka }], names.ToDictionary(name => name, _ => "1"));

        Assert.Equal(["FASTUS_WORKRS is ignored. Unknown setting 'WORKRS'. Did you mean 'WORKERS'?"], warnings);
    }

    public void Dispose() => scratch.Dispose();

    private ParseResult Parse(string options, string variables, string file)
    {
        var run = new Command("run") { workers, packs, kafka, flag };
        run.SetAction(_ => 0);
        var environment = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        environment["FASTUS_SETTINGS"] = scratch.Write("settings.json", $"{{\"version\": 1, {file}}}");
        var root = new RootCommand { run, new Command("broker") { new Option<int>("--port") }, SettingsFile.Option };
        return LayeredSettings.Parse(root, ["run", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)], environment);
    }
}
