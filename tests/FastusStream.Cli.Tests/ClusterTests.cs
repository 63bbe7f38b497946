using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FastusStream.Cli.Tests;

public class ClusterTests
{
    private static readonly string[] AnyPort = ["--cluster-port", "0"];

    [UnixFact]
    public async Task Status_shows_every_member_and_a_downed_one_rejoins()
    {
        using var kafka = new TestKafka(partitions: 6);
        using var first = new WorkerProcess(kafka, AnyPort);
        string[] seed = ["--seed-node", await first.ClusterAddressAsync()];
        using WorkerProcess second = new(kafka, [.. AnyPort, .. seed]), odd = new(kafka, [.. AnyPort, .. seed, "--set", "weak-location=off"]);
        await first.SeesAsync(3);
        await kafka.SendAsync("Gunmen kidnapped two aid workers.", "{poison");
        await Eventually.HoldsAsync(
            async () => (await second.ClusterAsync()).Members.Select(member => member.Worker).ToList() is var all && all.All(worker => worker is { Partitions.Count: 2, Lag: 0 })
                && (all.Sum(worker => worker.Articles), all.Sum(worker => worker.DeadLetters)) == (2, 1),
            "the work to be shared and done");

        var status = await StatusAsync(seed, run => run.Output.Count(line => line.Contains("violence")) == 3);
        Assert.Equal(3, status.Output.Count(line => line.Contains("│ up ") && line.Contains("violence")));
        Assert.Equal($"{await odd.ClusterAddressAsync()}: Its packs differ from the other workers'.", Assert.Single(status.Output, line => line.Contains("differ")));

        await odd.Process.SignalAsync("STOP");
        await first.Process.SaysAsync("was removed");
        await odd.Process.SignalAsync("CONT");
        await first.SeesAsync(3);

        Assert.Equal(0, await second.Process.StopAsync());
        await first.SeesAsync(2);
    }

    [UnixFact]
    public async Task The_poller_moves_when_its_node_dies_and_a_seed_that_restarts_alone_is_taken_back()
    {
        using var kafka = new TestKafka(partitions: 3);
        using var web = new TestWebServer();
        kafka.CreateTopic("in-seen", 1);
        web.Serve("/feed", TestWebServer.Rss(("a", "One.")));
        string[] feed = ["--feed", web["/feed"].AbsoluteUri, "--poll-seconds", "1"];
        string[] firstPort = ["--cluster-port", $"{Ports.Unused()}"];
        using var first = new WorkerProcess(kafka, [.. firstPort, .. feed]);
        var address = await first.ClusterAddressAsync();
        using WorkerProcess second = new(kafka, [.. AnyPort, .. feed, "--seed-node", address]), third = new(kafka, [.. AnyPort, .. feed, "--seed-node", address]);
        await second.SeesAsync(3);
        await kafka.ReadAsync(kafka.Topics.Output, 1);
        await first.Process.SaysAsync("Polling 1 feed");
        Assert.Equal([true, false, false], new[] { first, second, third }.Select(worker => worker.Process.Errors.Contains("Polling 1 feed")));

        // The feed changes, fails, and is still down when the next poller starts.
        web.Serve("/feed", TestWebServer.Rss(("a", "One."), ("b", "Two.")));
        await kafka.ReadAsync(kafka.Topics.Input, 2);
        web.Serve("/feed", "", 503);
        await first.Process.SaysAsync("answered 503");
        await first.Process.SignalAsync("KILL");
        await Eventually.HoldsAsync(() => (second.Process.Errors + third.Process.Errors).Contains("answered 503"), "the next poller");
        web.Serve("/feed", TestWebServer.Rss(("a", "One."), ("b", "Two, corrected."), ("c", "Three.")));

        var articles = await kafka.ReadAsync(kafka.Topics.Input, 4);
        await Eventually.HoldsAsync(
            async () => (await kafka.ReadAsync(kafka.Topics.Output)).Select(result => (result.Key(), result.Header("source-offset"))).ToHashSet()
                .IsSupersetOf(articles.Select(article => (article.Key(), $"{article.Offset.Value}"))),
            "a result for every version of every item",
            Eventually.Patience * 2);
        Assert.Single([second, third], worker => worker.Process.Errors.Contains("Polling 1 feed"));
        Assert.Equal(["urn:a", "urn:b", "urn:b", "urn:c"], (await kafka.ReadAsync(kafka.Topics.Input)).Select(article => article.Key()).Order());

        using var again = new WorkerProcess(kafka, firstPort);
        await again.SeesAsync(3);
    }

    [Fact]
    public async Task With_mutual_TLS_only_the_authoritys_certificates_are_heard()
    {
        using var kafka = new TestKafka();
        using var scratch = new Scratch();
        var (ours, theirs) = (Certificates(scratch, "ours"), Certificates(scratch, "theirs"));
        using var worker = new WorkerProcess(kafka, [.. AnyPort, .. ours]);
        string[] status = ["--json", "--seed-node", await worker.ClusterAddressAsync()];

        // The stranger trusts our authority, so only the worker's own check can keep it out.
        File.AppendAllText(theirs[^1], File.ReadAllText(ours[^1]));
        var member = await StatusAsync([.. status, .. ours], run => run.Output.Any(line => line.Contains(kafka.Settings.Group)));
        var strangers = await Task.WhenAll(ChildProcess.RunAsync(["status", .. status, .. theirs]), ChildProcess.RunAsync(["status", .. status]));

        Assert.Equal((0, 1, ""), (member.ExitCode, member.Output.Length, member.Errors));
        Assert.All(strangers, run => Assert.Equal((1, 0), (run.ExitCode, run.Output.Length)));
    }

    /// <summary>A member gets only seconds to answer, so on a busy machine it may have to be asked again.</summary>
    private static async Task<Outcome> StatusAsync(string[] options, Func<Outcome, bool> isComplete)
    {
        Outcome run = null;
        await Eventually.HoldsAsync(async () => isComplete(run = await ChildProcess.RunAsync(["status", .. options])), "every member to answer");
        return run;
    }

    /// <summary>The options for a node's certificate, signed by a new authority.</summary>
    private static string[] Certificates(Scratch scratch, string name)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var request = new CertificateRequest($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(from, to);
        using var node = new CertificateRequest("CN=worker", key, HashAlgorithmName.SHA256).Create(authority, from, to, [1]);
        return
        [
            "--cluster-cert", scratch.Write($"{name}.pem", node.ExportCertificatePem()),
            "--cluster-key", scratch.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            "--cluster-ca", scratch.Write($"{name}-ca.pem", authority.ExportCertificatePem() + "\n"),
        ];
    }
}
