using System.Globalization;

namespace FastusStream.Cli.Tests;

public sealed class PlaceCommandTests : IDisposable
{
    private const string Village =
        "11\tQuirbari\tQuirbari\tKwirbari\t12.1\t13.5\tP\tPPL\tNG\t\t27\t\t\t\t0\t\t300\tAfrica/Lagos\t2020-01-01\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task An_imported_village_is_found_under_its_other_spelling_and_in_its_region()
    {
        var pack = Pack("import violence");
        var stream = Village.Replace("11\t", "12\t").Replace("\tP\tPPL", "\tH\tSTM");

        var import = await ChildProcess.RunAsync(["import-places", pack, _scratch.Write("NG.txt", stream + Village)]);
        var extract = await ChildProcess.RunAsync(["extract", "--pack", pack, "-"], "Gunmen killed two people in Kwirbari, Nigeria.");

        Assert.Contains("geonames-NG.gaz: 1 places", import.Errors);
        Assert.Contains(
            """ "name":"Quirbari","id":"geonames:11","precision":"town","country":"NG","region":"Borno","latitude":12.1 """.Trim(),
            Assert.Single(extract.Output));
    }

    [Theory]
    [InlineData("\t2020-01-01", "", "NG.txt:1: expected the 19 columns of a GeoNames dump, but found 18")]
    [InlineData("12.1", "north", "NG.txt:1: the id, latitude, longitude and population must be numbers")]
    [InlineData("12.1", "112.1", "NG.txt:1: 112.1, 13.5 is no latitude and longitude")]
    [InlineData("\tNG\t", "\tNigeria\t", "NG.txt:1: a place needs a name, and its country's ISO code")]
    [InlineData("\tP\t", "\tH\t", "has no populated place")]
    public async Task A_wrong_country_file_is_refused_and_nothing_is_written(string right, string wrong, string message)
    {
        var pack = Pack("import violence");

        var run = await ChildProcess.RunAsync(["import-places", pack, _scratch.Write("NG.txt", Village.Replace(right, wrong))]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
        Assert.Empty(Directory.GetDirectories(pack));
    }

    [Theory]
    [InlineData(48.85, 2.35, 1)]
    [InlineData(33.66, -95.56, -1)]
    public async Task Training_learns_whether_the_capital_is_meant(double latitude, double longitude, int signOfCapital)
    {
        var pack = Pack("import english\ngeocoder \"weights/mine.tsv\"\n  locative: in");
        var ids = Enumerable.Range(0, 30).ToList();
        var lines = ids.Select(id => $$"""{"id": "{{id}}", "text": "It is in Paris."}""");
        var articles = _scratch.Write("a.jsonl", string.Join('\n', lines));
        var town = FormattableString.Invariant($"[9, 14, {latitude}, {longitude}]");
        var key = _scratch.Write("k.jsonl", string.Concat(ids.Select(id => $$"""{"id": "{{id}}", "towns": [{{town}}]}""" + "\n")));

        var training = await ChildProcess.RunAsync(["train-places", pack, "--key", key, articles]);
        var annotation = await ChildProcess.RunAsync(["annotate", "--pack", pack, "-"], "It is in Paris.");

        Assert.Contains("learned from 30 names in 30 articles", training.Errors);
        Assert.Contains(FormattableString.Invariant($"\"latitude\":{latitude}"), Assert.Single(annotation.Output));
        var capital = File.ReadLines(Path.Combine(pack, "weights", "mine.tsv"))
            .Single(line => line.StartsWith("capital\t", StringComparison.Ordinal));
        Assert.Equal(signOfCapital, Math.Sign(double.Parse(capital.Split('\t')[1], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task A_wrong_key_is_named_by_its_line()
    {
        var pack = Pack("import english\ngeocoder \"weights/mine.tsv\"");
        var key = _scratch.Write("k.jsonl", "\n{\"id\": \"a\", \"towns\": [[1, 2]]}\n");

        var run = await ChildProcess.RunAsync(["train-places", pack, "--key", key, Scratch.SampleNews]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("k.jsonl:2: expected an \"id\"", run.Errors);
    }

    private string Pack(string rules) => Path.GetDirectoryName(_scratch.Write("mine/pack.rules", $"format 1\n{rules}\n"))!;
}
