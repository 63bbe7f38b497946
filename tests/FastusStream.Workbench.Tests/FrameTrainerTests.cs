using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Attachments;

namespace FastusStream.Workbench.Tests;

public sealed class FrameTrainerTests : IDisposable
{
    private const string Frames = "format 1\nimport english\nframes \"frames.tsv\"\n  verb VerbGroup\n  case preposition\n  sorts Person Organization Agent Weapon\n";

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("fastus-frames-");
    private readonly string _pack;

    public FrameTrainerTests()
    {
        _pack = _root.CreateSubdirectory("mine").FullName;
        File.WriteAllText(Path.Join(_pack, "pack.rules"), Frames);
    }

    public void Dispose() => _root.Delete(recursive: true);

    [Theory]
    [InlineData("They watched a sailor with a pistol.", "with(e1, x6)")]
    [InlineData("They watched a sailor with a nurse.", "with(x3, x6)")]
    [InlineData("They watched a sailor with a company.", "with(x3, x6)")]
    public void Frames_carry_over_to_unseen_words_of_a_sort_and_of_its_sisters(string text, string relation)
    {
        var extractor = Extractor.Load([_pack]);
        var trainer = new FrameTrainer(extractor, extractor.Frames!);
        AttachmentCase[] cases = [new("hit", "door", "with", "rifle", true), new("broke", "window", "with", "sword", true), new("took", "photo", "with", "knife", true),
            new("saw", "meeting", "with", "farmer", false), new("had", "talk", "with", "teacher", false)];
        trainer.Train(cases);
        trainer.Write(Path.Join(_pack, "frames.tsv"));
        Assert.Contains(relation, Extractor.Load([_pack]).Annotate(new Article("test", text), withTrees: true).Trees![0].Form);
    }

    [Fact]
    public void A_damaged_line_of_cases_or_of_frames_is_named()
    {
        var cases = Path.Join(_root.FullName, "cases");
        File.WriteAllText(cases, "1 hit door with rifle V\n2 hit door with rifle\n");
        Assert.StartsWith($"{cases}:2:", Assert.Throws<InvalidDataException>(() => AttachmentCase.Read(cases)).Message);

        File.WriteAllText(Path.Join(_pack, "frames.tsv"), "verb\thit\twith\t*\t3\t2\n");
        Assert.Contains("frames.tsv:1:", Assert.Throws<PackException>(() => Extractor.Load([_pack])).Message);
    }

    [CorpusFact]
    public void The_built_in_frames_attach_82_in_100_unseen_phrases_rightly()
    {
        var extractor = Extractor.Load(["english"]);
        var score = new FrameTrainer(extractor, extractor.Frames!).Score(AttachmentCase.Read(Path.Join(Repository.Shared, "corpora/attachments/devset")));
        Assert.InRange(score.Frames, 0.82, 1);
        Assert.Equal(0.53, score.Nearest, 2);
    }
}
