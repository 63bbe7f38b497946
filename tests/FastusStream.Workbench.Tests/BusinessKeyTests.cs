using FastusStream.Engine;
using FastusStream.Formats.Input;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Workbench.Tests;

/// <summary>Keeps a change to the language pack from quietly undoing the business packs.</summary>
public class BusinessKeyTests
{
    private const double LeastF = 75;

    [CorpusFact]
    public void Each_pack_scores_on_its_key()
    {
        var stories = new InputFiles([Path.Combine(Repository.Shared, "corpora/reuters21578")]).Read().Select(record => record.Article!).ToDictionary(article => article.Id);
        Assert.All(["bonds", "succession", "results"], pack =>
        {
            var (extractor, key) = (Extractor.Load([pack]), KeyFiles.ReadAsWritten([Path.Combine(Repository.Root, $"tests/keys/{pack}.jsonl")], stories.Values));
            var score = Scorer.Run(extractor, key, [.. key.Articles.Keys.Select(id => extractor.Extract(stories[id]))], withCurve: false);
            Assert.Equal(50, score.Articles);
            Assert.InRange(score.Measures[Score.AllTemplates].F, LeastF, 100);
        });
    }
}
