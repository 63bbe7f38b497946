using System.Reflection;
using System.Text.RegularExpressions;

namespace FastusStream.Cli.Tests;

/// <summary>Dependencies point one way, from the tool down to the engine. The compiled assemblies say what each really uses.</summary>
public partial class DependencyTests
{
    [Theory]
    [InlineData("FastusStream.Engine", "")]
    [InlineData("FastusStream.Formats", "FastusStream.Engine AngleSharp SmartReader Spectre")]
    [InlineData("FastusStream.Workbench", "FastusStream.Engine FastusStream.Formats")]
    [InlineData("FastusStream.Streaming", "FastusStream.Engine FastusStream.Formats Akka Confluent.Kafka Microsoft.Extensions")]
    public void A_library_uses_only_the_base_library_and_what_lies_below_it(string library, string allowed)
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        var used = Assembly.Load(library).GetReferencedAssemblies().Select(reference => reference.Name).Where(name => !File.Exists(Path.Combine(runtime, $"{name}.dll")));

        Assert.All(used, name => Assert.Contains(allowed.Split(' '), family => $"{name}.".StartsWith($"{family}.", StringComparison.Ordinal)));
    }

    /// <summary>The tool drops what is written to the console, so such a line would be lost.</summary>
    [Fact]
    public void Nothing_writes_to_the_console() => Assert.Empty(
        Directory.GetFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories).Where(file => ConsoleWrite().IsMatch(File.ReadAllText(file))).Select(Path.GetFileName));

    [GeneratedRegex(@"\bConsole\.(Write|Out\b|Error\b)")]
    private static partial Regex ConsoleWrite();
}
