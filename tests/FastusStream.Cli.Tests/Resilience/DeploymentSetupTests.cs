using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace FastusStream.Cli.Tests.Resilience;

/// <summary>What a machine, an image or a compose file must have.</summary>
public class DeploymentSetupTests
{
    private const string DebianSasl = "/usr/lib/x86_64-linux-gnu/libsasl2.so.2";

    [Fact]
    public void Every_service_of_the_compose_file_restarts()
    {
        var file = File.ReadAllText(Path.Combine(Repository.Root, "docker", "compose.yaml"));
        var services = Regex.Match(file, @"^services:\n(.*?)^\S", RegexOptions.Singleline | RegexOptions.Multiline).Groups[1].Value;

        var policies = Regex.Split(services, @"^  (?=\w)", RegexOptions.Multiline).Skip(1)
            .Select(service => (service.Split(':')[0], Regex.Match(service, @"\n    restart: (\S+)").Groups[1].Value));

        Assert.Equal([("kafka", "unless-stopped"), ("topics", "on-failure"), ("worker", "unless-stopped")], policies);
    }

    [Fact]
    public async Task OAuthBearer_without_a_way_to_get_tokens_is_refused_at_once()
    {
        var run = await StatusAsync("OAUTHBEARER");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("OAUTHBEARER is supported only with OIDC", run.Errors);
    }

    [CyrusSaslFact]
    public async Task Kerberos_says_what_to_install_and_that_is_enough_to_start_it()
    {
        var without = await StatusAsync("GSSAPI");
        Assert.Equal(2, without.ExitCode);
        Assert.Contains("apt-get install libsasl2-modules-gssapi-mit", without.Errors);

        using var scratch = new Scratch();
        File.CreateSymbolicLink(Path.Combine(scratch.Folder, "libsasl2.so.3"), DebianSasl);
        var with = await StatusAsync("GSSAPI", new() { ["LD_LIBRARY_PATH"] = scratch.Folder });
        Assert.Contains("cannot be reached", with.Errors);
    }

    /// <summary>Nothing listens on the port, so a client that could be made only fails to connect.</summary>
    private static Task<Outcome> StatusAsync(string mechanism, Dictionary<string, string>? variables = null) => ChildProcess.RunAsync(
        [
            "status", "--bootstrap-servers", $"127.0.0.1:{Ports.Unused()}", "--kafka", "security.protocol=sasl_plaintext",
            "--kafka", $"sasl.mechanism={mechanism}", "--kafka", "sasl.kerberos.min.time.before.relogin=0",
        ],
        variables: variables);

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class CyrusSaslFactAttribute : FactAttribute
    {
        public CyrusSaslFactAttribute()
        {
            if (!File.Exists(DebianSasl) || NativeLibrary.TryLoad("libsasl2.so.3", out _))
                Skip = "Needs Debian's libsasl2-2 on x64, with no libsasl2.so.3 beside it.";
        }
    }
}
