using System.Text.Json.Nodes;

namespace FastusStream.Cli.Tests;

/// <summary>The tool's output is copied beside the tests, with its notices and its list of dependencies.</summary>
public class NoticeTests
{
    private static readonly string Notices = Path.Combine(AppContext.BaseDirectory, "notices");

    [Fact]
    public void Every_shipped_package_has_a_notice_and_a_licence_text()
    {
        var libraries = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "fastus.deps.json")))["libraries"];
        var packages = libraries.AsObject().Where(library => (string)library.Value["type"] == "package").ToList();

        Assert.NotEmpty(packages);
        Assert.All(packages, package =>
        {
            var folder = Path.Combine(Notices, "packages", package.Key.Split('/')[0]);
            Assert.StartsWith(package.Key.Replace('/', ' '), File.ReadAllText(Path.Combine(folder, "PACKAGE.txt")));
            Assert.Contains(Directory.GetFiles(folder, "LICENSE*"), file => new FileInfo(file).Length > 500);
        });
    }

    [Theory]
    [InlineData("librdkafka.redist/LICENSES.txt", "Magnus Edenhill")]
    [InlineData("librdkafka.redist/BUNDLED.txt", "OpenSSL")]
    [InlineData("librdkafka.redist/LICENSE.curl.txt", "Daniel Stenberg")]
    [InlineData("librdkafka.redist/LICENSE.zlib.txt", "Mark Adler")]
    [InlineData("librdkafka.redist/LICENSE.zstd.txt", "Zstandard")]
    [InlineData("LightningDB/BUNDLED.txt", "Howard Chu")]
    public void Native_libraries_come_with_the_notices_of_what_they_hold(string file, string words) =>
        Assert.Contains(words, File.ReadAllText(Path.Combine(Notices, "packages", file)));

    [Fact]
    public void Every_folder_of_word_lists_or_weights_has_its_notice_shipped()
    {
        var packs = Path.Combine(Repository.Root, "config", "packs");
        var folders = Directory.GetDirectories(packs, "*", SearchOption.AllDirectories)
            .Where(folder => Path.GetFileName(folder) is "derived" or "weights")
            .Select(folder => Path.GetRelativePath(packs, folder))
            .ToList();

        Assert.NotEmpty(folders);
        Assert.All(folders, folder => Assert.Equal(
            File.ReadAllText(Path.Combine(packs, folder, "NOTICE")),
            File.ReadAllText(Path.Combine(Notices, folder, "NOTICE"))));
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("src/FastusStream.Cli/Http/Page/index.html")]
    public void GeoNames_is_credited_with_its_licence(string file)
    {
        var text = File.ReadAllText(Path.Combine(Repository.Root, file));

        Assert.Contains("https://www.geonames.org", text);
        Assert.Contains("https://creativecommons.org/licenses/by/4.0/", text);
    }
}
