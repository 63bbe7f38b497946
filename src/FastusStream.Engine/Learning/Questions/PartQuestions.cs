using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a thing fills a slot in any wanted event of the article.</summary>
internal sealed class PartQuestions(Panel panel, List<Incident> reports)
{
    private readonly ILookup<Phrase, (Incident Report, Filler Filler)> _found =
        reports.SelectMany(report => report.Fillers.SelectMany(filler => filler.Mentions.Select(mention => (mention, report, filler)))).ToLookup(each => each.mention, each => (each.report, each.filler));

    private Describer Describer => panel.Describer;

    public Signs Part(Filler candidate, List<Filler> candidates)
    {
        var signs = new Signs();
        var sentences = Describer.SentencesOf(candidate);
        Describer.AddFill(signs, "", candidate);
        signs.AddAll("topic:", sentences.SelectMany(Describer.Topics), 0.5);
        signs.AddAll("says:", sentences.Take(2).SelectMany(Describer.Words), Signs.Faint / 2);
        signs.AddOdds("article", panel.Beliefs.Article);
        signs.AddOdds("sentence", panel.Beliefs.OfSentences(sentences));
        signs.AddCount("first-sentence", sentences.Min(sentence => sentence.Number));
        signs.AddOdds("sentence-before", panel.Beliefs.OfSentences(sentences.Where(sentence => sentence.Number > 0).Select(sentence => panel.Situation.Document.Sentences[sentence.Number - 1])));
        signs.AddOdds("best-sentence", panel.Beliefs.BestSentence);
        signs.AddAll("kind:", [Describer.Kind(candidate)], 2);
        signs.AddCount("sentences", sentences.Count);
        signs.AddCount("candidates", candidates.Count);
        signs.AddCount("rank", candidates.IndexOf(candidate));
        Describer.AddGap(signs, "", candidate, reports);
        var found = 0;
        foreach (var (report, filler) in Finds(candidate))
        {
            signs.Add($"found-as:{filler.Slot.Name}{(report.IsDependent ? " dependent" : "")}", Signs.Strong / 2);
            if (filler.Slot != candidate.Slot)
                continue;
            found++;
            signs.AddAll("rule:", filler.Witnesses.Select(witness => witness.Rule));
            Describer.AddIncident(signs, "report ", report);
            foreach (var other in report.Fillers.Where(other => other != filler))
                signs.AddAll($"beside {other.Slot.Name}:", Describer.Sorts(other.Features), 0.5);
            if (report.Fillers.Find(other => other.Date is not null)?.Date is { } date)
                signs.AddCount("age", panel.Situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1, 2);
        }
        signs.AddCount("found", found, 2);
        return signs;
    }

    private IEnumerable<(Incident Report, Filler Filler)> Finds(Filler candidate) => candidate.Mentions.SelectMany(mention => _found[mention]).Distinct();
}
