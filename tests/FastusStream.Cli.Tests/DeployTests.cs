using System.Text.Json.Nodes;

namespace FastusStream.Cli.Tests;

public sealed class DeployTests : IDisposable
{
    private readonly TestKafka kafka = new();
    private readonly Scratch scratch = new();

    [UnixFact]
    public async Task Workers_switch_to_a_good_pack_keep_it_through_a_restart_and_never_see_a_broken_one()
    {
        using (var worker = new WorkerProcess(kafka))
        {
            Assert.Equal(("violence", 0), await AnswerAsync());

            // The pack imports a folder beside it, which must travel too.
            scratch.Write("slang/pack.rules", "format 1\nimport violence\n" + Rule("Two men greeted a farmer."));
            var pack = Path.GetDirectoryName(scratch.Write("mine/pack.rules", "format 1\nimport slang\n"));
            Assert.Equal(0, (await DeployAsync(pack)).ExitCode);
            await worker.Process.SaysAsync("Switched to the deployed packs: mine");
            Assert.Equal(("mine", 1), await AnswerAsync());

            foreach (var (rules, words) in ((string, string)[])[(Rule("Rain fell."), "1 example failed"), ("patern oops", "pack.rules:3")])
            {
                scratch.Write("mine/pack.rules", "format 1\nimport violence\n" + rules);
                var refused = await DeployAsync(pack);
                Assert.Equal(2, refused.ExitCode);
                Assert.Contains(words, refused.Errors);
            }

            Assert.Equal(1, await kafka.CountAsync(kafka.PacksTopic));
            await kafka.SendToAsync(kafka.PacksTopic, TestKafka.Record(kafka.Settings.Group, "not a bundle"));
            await worker.Process.SaysAsync("A deployment was refused");
            Assert.Equal(("mine", 1), await AnswerAsync());
            await worker.Process.StopAsync();
        }

        using var restarted = new WorkerProcess(kafka);
        Assert.Equal(("mine", 1), await AnswerAsync());
        Assert.Contains("not written by fastus deploy", (await restarted.ClusterAsync()).Members[0].Worker.PackProblem);

        Assert.Equal(0, (await DeployAsync("--withdraw")).ExitCode);
        await restarted.Process.SaysAsync("Switched to the worker's own packs");
        Assert.Equal(("violence", 0), await AnswerAsync());
    }

    public void Dispose()
    {
        scratch.Dispose();
        kafka.Dispose();
    }

    internal static string Rule(string example) => $"pattern greet\n  clause greet\n  has object victim:Victim\n  weight 0.9\n  => attack +Deliberate\n  yes \"{example}\"\n";

    private Task<Outcome> DeployAsync(string argument) =>
        ChildProcess.RunAsync(["deploy", argument, "--bootstrap-servers", kafka.Settings.Servers, "--group", kafka.Settings.Group, "--packs-topic", kafka.PacksTopic]);

    /// <summary>The pack that answers the next article, and how many templates it finds.</summary>
    private async Task<(string Pack, int Templates)> AnswerAsync()
    {
        await kafka.SendAsync("Two gunmen greeted a farmer.");
        await kafka.CaughtUpAsync();
        var result = JsonNode.Parse((await kafka.ReadAsync(kafka.Topics.Output))[^1].Value());
        return (result["packs"].AsObject().Single().Key, result["templates"].AsArray().Count);
    }
}
