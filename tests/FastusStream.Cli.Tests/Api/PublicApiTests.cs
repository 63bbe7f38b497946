using System.Reflection;
using PublicApiGenerator;

namespace FastusStream.Cli.Tests.Api;

/// <summary>Whatever is public is promised. To add to it on purpose, run this test with <c>FASTUS_ACCEPT_API=1</c> and commit the new snapshot.</summary>
public class PublicApiTests
{
    [Theory]
    [InlineData("FastusStream.Engine")]
    [InlineData("FastusStream.Streaming")]
    public void The_public_types_are_those_of_the_snapshot(string library)
    {
        var snapshot = Path.Combine(Repository.Root, "tests", "FastusStream.Cli.Tests", "Api", $"{library}.txt");
        var api = Assembly.Load(library).GeneratePublicApi(new() { IncludeAssemblyAttributes = false }).ReplaceLineEndings("\n").TrimEnd() + "\n";
        if (Environment.GetEnvironmentVariable("FASTUS_ACCEPT_API") == "1")
            File.WriteAllText(snapshot, api);

        Assert.Equal(File.ReadAllText(snapshot), api);
    }

    [Theory]
    [InlineData("FastusStream.Formats")]
    [InlineData("FastusStream.Workbench")]
    public void The_other_libraries_promise_nothing(string library) => Assert.Empty(Assembly.Load(library).GetExportedTypes());
}
