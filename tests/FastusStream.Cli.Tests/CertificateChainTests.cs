using System.Text.RegularExpressions;
using FastusStream.Streaming;
using FastusStream.Streaming.Clustering;

namespace FastusStream.Cli.Tests;

public sealed class CertificateChainTests : IDisposable
{
    private static readonly TestCertificate Root = new("root", isAuthority: true);
    private static readonly TestCertificate OtherRoot = new("other root", isAuthority: true);
    private static readonly TestCertificate Intermediate = new("intermediate", Root, isAuthority: true);
    private static readonly TestCertificate Node = new("node", Intermediate);

    private readonly Scratch scratch = new();

    public static TheoryData<string> Mistakes => [.. WrongFiles.Keys];

    /// <summary>By the words that the refusal must hold.</summary>
    private static Dictionary<string, Files> WrongFiles { get; } = MakeWrongFiles();

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_refusal_names_its_cause(string words)
    {
        var options = Write(WrongFiles[words], "node");

        var refusal = Assert.Throws<SettingException>(() => ClusterTls.FromPemFiles(options[1], options[3], options[5]));

        Assert.Contains(words, refusal.Message);
    }

    [UnixFact]
    public async Task Nodes_of_different_intermediates_and_roots_form_a_cluster_that_refuses_a_stranger()
    {
        var secondIntermediate = new TestCertificate("second intermediate", OtherRoot, isAuthority: true);
        var secondNode = new TestCertificate("second node", secondIntermediate);
        var roots = OtherRoot.Pem + Root.Pem;
        using var kafka = new TestKafka(partitions: 2);

        // One has its chain in the certificate's file and one in the authority's. Neither knows the other's intermediate.
        using var first = Start(kafka, "first", new Files(Node.Pem + Intermediate.Pem, Node.KeyPem, roots));
        string[] seed = ["--seed-node", await first.SaysAsync(@"Cluster node listening on ([\d.]+:\d+)")];
        using var second = Start(kafka, "second", new Files(secondNode.Pem, secondNode.KeyPem, roots + secondIntermediate.Pem), seed);

        var thirdIntermediate = new TestCertificate("third intermediate", Intermediate, isAuthority: true);
        var client = new TestCertificate("client", thirdIntermediate);
        var clientFiles = new Files(client.Pem + thirdIntermediate.Pem + Intermediate.Pem + Root.Pem, client.KeyPem, Root.Pem);
        await SeesAsync(2, kafka, "client", clientFiles, seed);

        // The stranger trusts our root and sends its own, so only the worker's check keeps it out.
        var foreignRoot = new TestCertificate("foreign root", isAuthority: true);
        var foreignIntermediate = new TestCertificate("foreign intermediate", foreignRoot, isAuthority: true);
        var stranger = new TestCertificate("stranger", foreignIntermediate);
        var chain = stranger.Pem + foreignIntermediate.Pem + foreignRoot.Pem;
        var refused = await StatusAsync("stranger", new Files(chain, stranger.KeyPem, foreignRoot.Pem + Root.Pem), seed);
        Assert.Equal((1, 0), (refused.ExitCode, refused.Output.Length));
        await first.SaysAsync("certificate of .* was refused: .*CN=foreign root");

        var distrustful = await StatusAsync("distrustful", new Files(chain, stranger.KeyPem, foreignRoot.Pem), seed);
        Assert.Equal(1, distrustful.ExitCode);
        Assert.Matches("certificate of .* was refused: .*CN=root", distrustful.Errors);
    }

    [UnixFact]
    public async Task Nodes_of_one_intermediate_need_no_home_to_write_to()
    {
        var files = new Files(Node.Pem + Intermediate.Pem, Node.KeyPem, Root.Pem);
        scratch.Write("worker/.dotnet", "A file, where a folder would have to be made.");
        scratch.Write("client/.dotnet", "The same.");
        using var kafka = new TestKafka();

        using var worker = Start(kafka, "worker", files);

        await SeesAsync(1, kafka, "client", files, ["--seed-node", await worker.SaysAsync(@"Cluster node listening on ([\d.]+:\d+)")]);
        Assert.Contains("cannot be sent to other nodes", worker.Errors);
    }

    public void Dispose() => scratch.Dispose();

    private static Dictionary<string, Files> MakeWrongFiles()
    {
        var good = new Files(Node.Pem + Intermediate.Pem, Node.KeyPem, Root.Pem);
        var expired = new TestCertificate("old node", Root, until: -1);
        var early = new TestCertificate("early node", Root, from: 1);
        var expiredIntermediate = new TestCertificate("old intermediate", Root, isAuthority: true, until: -1);
        var underExpired = new TestCertificate("node", expiredIntermediate);
        var underNode = new TestCertificate("child", Node);
        var namesake = new TestCertificate("root", isAuthority: true);
        return new()
        {
            ["'CN=old node' expired on"] = new(expired.Pem, expired.KeyPem, Root.Pem),
            ["'CN=early node' is not valid until"] = new(early.Pem, early.KeyPem, Root.Pem),
            ["'CN=old intermediate' expired on"] = new(underExpired.Pem + expiredIntermediate.Pem, underExpired.KeyPem, Root.Pem),
            ["'CN=node' was signed by 'CN=intermediate', which is neither"] = good with { Certificate = Node.Pem },
            ["'CN=intermediate' was signed by 'CN=root', which is neither"] = good with { Authority = OtherRoot.Pem },
            ["the root 'CN=root', which is not in"] = good with { Certificate = good.Certificate + Root.Pem, Authority = OtherRoot.Pem },
            ["'CN=node' is not allowed to sign"] = new(underNode.Pem + good.Certificate, underNode.KeyPem, Root.Pem),
            ["'CN=intermediate' was not signed by the key of 'CN=root'"] = good with { Authority = namesake.Pem },
            ["holds no root certificate"] = good with { Authority = Intermediate.Pem },
            ["ca.pem holds no PEM certificate"] = good with { Authority = "" },
            ["cert.pem holds no PEM certificate"] = good with { Certificate = Node.KeyPem },
            ["is not the key of 'CN=node'"] = good with { Key = Root.KeyPem },
            ["is not the key of 'CN=intermediate', the first"] = good with { Certificate = Intermediate.Pem + Node.Pem },
            ["is encrypted"] = good with { Key = Node.EncryptedKeyPem },
            ["holds no PEM private key"] = good with { Key = Node.Pem },
        };
    }

    private ChildProcess Start(TestKafka kafka, string name, Files files, params string[] options)
    {
        string[] run = ["run", "--cluster-port", "0", "--packs-topic", kafka.PacksTopic, .. kafka.Options];
        return new ChildProcess(ChildProcess.Tool[0], [ChildProcess.Tool[1], .. run, .. Write(files, name), .. options], Home(name));
    }

    private Task SeesAsync(int members, TestKafka kafka, string name, Files files, string[] seed) => Eventually.HoldsAsync(
        async () =>
        {
            var run = await StatusAsync(name, files, seed);
            return Regex.Count(string.Concat(run.Output), $"\"group\":\"{kafka.Settings.Group}\"") == members;
        },
        $"the status of {members} workers");

    private Task<Outcome> StatusAsync(string name, Files files, string[] seed) =>
        ChildProcess.RunAsync(["status", "--json", .. seed, .. Write(files, name)], variables: Home(name));

    /// <summary>Each process has its own certificate store, as on a machine of its own.</summary>
    private Dictionary<string, string> Home(string name) => new() { ["HOME"] = Path.Combine(scratch.Folder, name) };

    private string[] Write(Files files, string name) =>
    [
        "--cluster-cert", scratch.Write($"{name}/cert.pem", files.Certificate),
        "--cluster-key", scratch.Write($"{name}/key.pem", files.Key),
        "--cluster-ca", scratch.Write($"{name}/ca.pem", files.Authority),
    ];

    private sealed record Files(string Certificate, string Key, string Authority);
}
