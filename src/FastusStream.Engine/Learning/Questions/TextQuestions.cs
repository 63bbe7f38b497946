using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether an article, or a sentence of it, tells of a wanted event.</summary>
internal sealed class TextQuestions(Panel panel, List<Incident> reports)
{
    // Reports up to so many sentences away are signs for a sentence.
    private const int Reach = 2;

    private readonly ILookup<int, Incident> _bySentence = reports.ToLookup(report => report.Sentences[0].Number);

    private Describer Describer => panel.Describer;

    private Beliefs Beliefs => panel.Beliefs;

    private Document Document => panel.Situation.Document;

    public Signs Article()
    {
        var signs = new Signs();
        Describer.AddArticle(signs, panel.Situation);
        signs.AddAll("lead:", Describer.Words(Document.Sentences[0]), Signs.Faint);
        signs.AddCount("reports", reports.Count(report => !report.IsDependent));
        signs.AddCount("first-report", reports.Find(report => !report.IsDependent)?.Sentences[0].Number ?? -1);
        signs.Add("density", Math.Min(1, (double)reports.Count / Document.Sentences.Count) * Signs.Strong);
        signs.Add(panel.Situation.Scene.Home is { } home && panel.Situation.Gazetteer.Focus.Contains(home.Country) ? "in-focus" : "elsewhere", Signs.Strong / 2);
        foreach (var report in reports)
            AddReport(signs, "", report, Signs.Faint);
        return signs;
    }

    public Signs Sentence(Sentence sentence)
    {
        var signs = new Signs();
        var words = Describer.Words(sentence).ToList();
        signs.AddAll("word:", words, Signs.Faint * 2);
        signs.AddAll("pair:", words.Zip(words.Skip(1), (one, next) => $"{one} {next}"), Signs.Faint);
        signs.AddAll("topic:", Describer.Topics(sentence), Signs.Faint * 2);
        signs.AddCount("number", sentence.Number);
        signs.AddOdds("article", Beliefs.Article);
        foreach (var report in Enumerable.Range(sentence.Number - Reach, (2 * Reach) + 1).SelectMany(number => _bySentence[number]))
        {
            var offset = report.Sentences[0].Number - sentence.Number;
            signs.Add($"{(report.IsDependent ? "dependent" : "report")}-at:{offset}");
            if (offset == 0)
                AddReport(signs, "", report, 1);
        }
        return signs;
    }

    private void AddReport(Signs signs, string prefix, Incident report, double strength)
    {
        signs.AddAll(prefix + "rule:", report.Witnesses.Select(witness => witness.Rule), strength);
        foreach (var filler in report.Fillers)
        {
            signs.AddAll($"{prefix}{filler.Slot.Name}:", Describer.Sorts(filler.Features).Append(filler.Name is null ? "unnamed" : "named"), strength * 0.7);
            if (filler.Date is { } date)
                signs.AddCount(prefix + "age", panel.Situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1);
        }
    }
}
