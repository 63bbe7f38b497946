using System.Text;
using FastusStream.Engine;
using FastusStream.Engine.Records;

namespace FastusStream.Benchmarks.Growth;

/// <summary>What ten times as much of one thing costs, as ratios of processor time within one run.</summary>
internal sealed class GrowthRun(string pack, string filter)
{
    private const int Factor = 10, MostForInput = 12, MostForRules = 2, NewsArticles = 30, NewsSentences = 1_000, Rounds = 5;

    private static readonly TimeSpan LeastTime = TimeSpan.FromMilliseconds(25);

    private readonly Extractor _extractor = Extractor.Load([pack]);
    private readonly Article[] _news = [.. News.Read().Take(NewsArticles)];
    private int _missed;

    /// <summary>Prints a row for each shape whose name holds the filter. The result is the exit status.</summary>
    public static int Run(string filter)
    {
        Console.WriteLine($"{"PACK",-9} {"TEN TIMES",-16} {"SHAPE",-32} {"FROM",6} {"TO",6} {"MS",9} {"RATIO",6}");
        return ((string[])["violence", "muc4"]).Sum(pack => new GrowthRun(pack, filter).Measure()) == 0 ? 0 : 1;
    }

    /// <summary>The best of several turns each, taken in alternation, so that a slow spell of the machine falls on both.</summary>
    private static (double Small, double Large) Milliseconds(Work small, Work large)
    {
        var turns = Enumerable.Range(0, Rounds).Select(_ => (Small: Time(small), Large: Time(large))).ToList();
        return (turns.Min(turn => turn.Small), turns.Min(turn => turn.Large));

        static double Time(Work work)
        {
            var (start, count) = (Environment.CpuUsage.TotalTime, 0);
            for (; Environment.CpuUsage.TotalTime - start < LeastTime; count++)
                work.Run();
            return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / count / work.Units;
        }
    }

    private static Work Extract(Extractor extractor, params Article[] articles) => new(() => Array.ForEach(articles, article => extractor.Extract(article)), articles.Length);

    private int Measure()
    {
        // Real sentences differ in cost, so every size reads the same ones, cut into articles of that size.
        var sentences = _news.SelectMany(article => article.Text.ReplaceLineEndings(" ").Split(". ")).ToArray();
        foreach (var size in (int[])[10, 100])
        {
            Row("sentences", "news", size, MostForInput, count =>
            {
                var articles = Enumerable.Range(0, NewsSentences).Chunk(count).Select(some => Prose.Of(string.Concat(some.Select(i => $"{sentences[i % sentences.Length]}. "))));
                return Extract(_extractor, [.. articles]);
            });
        }

        Texts("sentences", Prose.Articles, 10, 100);
        Texts("incidents", Prose.Incidents, 5, 50);
        Texts("sentence's words", Prose.Sentences, 20, 200);
        foreach (var (shape, text, output) in Archives.Shapes)
        {
            Row("articles", shape, NewsArticles, MostForInput, count =>
            {
                var archive = Encoding.UTF8.GetBytes(text(Enumerable.Range(0, count).Select(i => _news[i % _news.Length] with { Id = $"{i}" })));
                return new Work(() => Archives.Extract(_extractor, archive, output), Units: 1);
            });
        }

        var rules = MoreRules.Count(_extractor);
        foreach (var (shape, rule) in MoreRules.Shapes)
            Row("rules", shape, rules, MostForRules, count => Extract(MoreRules.Load(pack, count - rules, rule), _news));

        return _missed;
    }

    private void Texts(string measure, (string Shape, Func<int, string> Text)[] shapes, params int[] sizes)
    {
        foreach (var ((shape, text), size) in shapes.SelectMany(_ => sizes, (shape, size) => (shape, size)))
            Row(measure, shape, size, MostForInput, count => Extract(_extractor, Prose.Of(text(count))));
    }

    private void Row(string measure, string shape, int size, int most, Func<int, Work> prepare)
    {
        if (!$"{pack} {measure} {shape}".Contains(filter, StringComparison.Ordinal))
            return;
        var (small, large) = Milliseconds(prepare(size), prepare(size * Factor));
        var isOver = large > small * most;
        _missed += isOver ? 1 : 0;
        Console.WriteLine($"{pack,-9} {measure,-16} {shape,-32} {size,6} {size * Factor,6} {large,9:0.00} {large / small,6:0.0}{(isOver ? $"  over {most}" : "")}");
    }

    /// <summary>A task, and how many articles or archives it does.</summary>
    private sealed record Work(Action Run, int Units);
}
