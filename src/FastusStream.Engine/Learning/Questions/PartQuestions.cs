using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a thing fills a slot in any wanted event of the article.</summary>
internal sealed class PartQuestions(Panel panel, List<Incident> reports)
{
    // So many of an article's first victims and targets say what its main event was aimed at.
    private const int FirstHarmed = 3;

    private readonly ILookup<Phrase, (Incident Report, Filler Filler)> _found =
        reports.SelectMany(report => report.Fillers.SelectMany(filler => filler.Mentions.Select(mention => (mention, report, filler)))).ToLookup(each => each.mention, each => (each.report, each.filler));

    private readonly List<Filler> _things = [.. reports.SelectMany(report => report.Fillers).Where(filler => filler is { Slot.Kind: SlotKind.Entity, Mentions.Count: > 0 }).Take(Limits.Candidates)];

    private readonly Anchors _anchors = new(reports);
    private readonly Dictionary<SlotDefinition, int> _foundInSlot = [];

    private string[]? _harmed;
    private string[]? _dateline;

    private Describer Describer => panel.Describer;

    public Signs Part(Filler candidate, List<Filler> candidates)
    {
        var signs = new Signs();
        var sentences = Describer.SentencesOf(candidate);
        Describer.AddFill(signs, candidate);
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
        Describer.AddGap(signs, "", candidate, _anchors);
        signs.AddCount("spread", candidate.Mentions.Max(panel.Cohesion.Spread));
        signs.AddCount("article-sentences", panel.Situation.Document.Sentences.Count);
        signs.AddAll("dateline:", Describer.Dateline(panel.Situation), 0.5);
        signs.AddAll("lead-topic:", Describer.Topics(panel.Situation.Document.Sentences[0]), Signs.Faint);
        signs.AddCount("found-in-slot", FoundIn(candidate.Slot));
        AddOthers(signs, candidate, sentences);
        if (!candidate.Slot.Identifies)
            AddSide(signs, candidate);
        var found = 0;
        foreach (var (report, filler) in Finds(candidate))
        {
            signs.Add($"found-as:{filler.Slot.Name}{(report.IsDependent ? " dependent" : "")}", Signs.Strong / 2);
            if (filler.Slot != candidate.Slot)
                continue;
            found++;
            signs.AddAll("rule:", filler.Witnesses.Select(witness => witness.Rule));
            Describer.AddIncident(signs, "report ", report);
            foreach (var other in report.Fillers.Latest().Where(other => other != filler))
                signs.AddAll($"beside {other.Slot.Name}:", Describer.Sorts(other.Features), 0.5);
            if (report.Fillers.Find(other => other.Date is not null)?.Date is { } date)
                signs.AddCount("age", panel.Situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1, 2);
        }
        signs.AddCount("found", found, 2);
        return signs;
    }

    /// <summary>The patterns' other fills that share a sentence or a head word with it, or that its sentences speak of again.</summary>
    private void AddOthers(Signs signs, Filler candidate, List<Sentence> sentences)
    {
        var heads = candidate.Mentions.ConvertAll(mention => Mentions.HeadWord(mention, panel.Situation.Document));
        foreach (var other in _things.Where(other => !Sameness.ShareMention(other, candidate)))
        {
            if (sentences.Contains(other.Sentence))
                signs.Add($"sentence-has:{other.Slot.Name}");
            else if (panel.Cohesion.Echoes(sentences, other))
                signs.Add($"sentence-echoes:{other.Slot.Name} {Describer.Kind(other)}");
            if (heads.Contains(Mentions.HeadWord(other.Mentions[0], panel.Situation.Document)))
                signs.Add($"same-head-as:{other.Slot.Name}", 2);
        }
    }

    /// <summary>Who is blamed depends on whose side the other fills are on, on who was harmed, and on who tells of it.</summary>
    private void AddSide(Signs signs, Filler candidate)
    {
        var others = _things.Where(other => !Sameness.ShareMention(other, candidate)).ToLookup(other => other.Slot, other => Describer.Sorts(other.Features));
        _harmed ??= [.. _things.Where(other => other.Slot.Identifies).Take(FirstHarmed).SelectMany(other => Describer.Sorts(other.Features)).Distinct()];
        _dateline ??= [.. Describer.Dateline(panel.Situation).Distinct()];
        foreach (var sort in Describer.Sorts(candidate.Features))
        {
            foreach (var slot in others)
            {
                if (slot.Count(sorts => sorts.Contains(sort)) is > 0 and var alike)
                    signs.Add($"like-{slot.Key.Name}:{sort}", 2.0 * (1 + alike) / (1 + slot.Count()));
            }
            signs.AddAll($"with-dateline:{sort} ", _dateline, 0.5);
            signs.AddAll($"with-harmed:{sort} ", _harmed, 0.5);
        }
    }

    private int FoundIn(SlotDefinition slot) => _foundInSlot.TryGetValue(slot, out var known) ? known
        : _foundInSlot[slot] = _things.Where(other => other.Slot == slot).DistinctBy(other => other.Mentions[0]).Count();

    private IEnumerable<(Incident Report, Filler Filler)> Finds(Filler candidate) => candidate.Mentions.SelectMany(mention => _found[mention]).Distinct();
}
