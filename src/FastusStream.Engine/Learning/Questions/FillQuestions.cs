using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether a thing fills a slot: in any wanted event of the article, or in one incident.</summary>
internal sealed class FillQuestions(Situation situation, Describer describer, Beliefs beliefs)
{
    // Up to so many tokens between a candidate and a report are signs themselves.
    private const int ShortGap = 5;

    private Document Document => situation.Document;

    public Signs Part(Filler candidate, List<Filler> candidates, List<Incident> reports)
    {
        var signs = new Signs();
        var sentences = candidate.Mentions.Select(describer.SentenceOf).Distinct().ToList();
        describer.AddFill(signs, "", candidate);
        signs.AddAll("topic:", sentences.SelectMany(describer.Topics), 0.5);
        signs.AddAll("says:", sentences.Take(2).SelectMany(describer.Words), Signs.Faint / 2);
        signs.AddOdds("article", beliefs.Article);
        signs.AddOdds("sentence", beliefs.OfSentences(sentences));
        signs.AddCount("first-sentence", sentences.Min(sentence => sentence.Number));
        signs.AddCount("candidates", candidates.Count);
        signs.AddCount("rank", candidates.IndexOf(candidate));
        AddGap(signs, "", candidate, reports);
        var found = 0;
        foreach (var report in reports)
        {
            foreach (var filler in report.Fillers.Where(filler => filler.Mentions.Exists(candidate.Mentions.Contains)))
            {
                signs.Add($"found-as:{filler.Slot.Name}{(report.IsDependent ? " dependent" : "")}", Signs.Strong / 2);
                if (filler.Slot != candidate.Slot)
                    continue;
                found++;
                signs.AddAll("rule:", filler.Witnesses.Select(witness => witness.Rule));
                describer.AddIncident(signs, "report ", report);
                foreach (var other in report.Fillers.Where(other => other != filler))
                    signs.AddAll($"beside {other.Slot.Name}:", describer.Names(Document.Grammar!.Table.Heritable(other.Features)), 0.5);
                if (report.Fillers.Find(other => other.Date is not null)?.Date is { } date)
                    signs.AddCount("age", situation.Scene.Today?.DayNumber - date.To.DayNumber ?? -1, 2);
            }
        }
        signs.AddCount("found", found, 2);
        return signs;
    }

    public Signs Fill(Filler candidate, List<Filler> candidates, Incident incident, List<Incident> all)
    {
        var signs = new Signs();
        var slot = candidate.Slot;
        var origin = incident.Fillers.Contains(candidate) ? "found " : "proposed ";
        var rivals = incident.Fillers.FindAll(other => other.Slot == slot && other != candidate);
        describer.AddFill(signs, "", candidate);
        signs.AddAll(origin, describer.Names(candidate.Features));
        signs.Add(origin, Signs.Strong);
        signs.AddAll(origin, [$"type:{incident.Type.Name}", rivals.Count > 0 ? "rivalled" : "alone"]);
        signs.AddCount(origin + "incidents", all.Count(other => !other.IsDependent));
        signs.AddCount(origin + "candidates", candidates.Count);
        signs.AddCount(origin + "rank", candidates.IndexOf(candidate));
        signs.AddAll(origin + "rival:", rivals.Select(rival => $"{Sameness.Of(rival, candidate, Document)}"));
        signs.AddAll(origin + "incident-has:", incident.Fillers.Select(filler => filler.Slot.Name));
        if (beliefs.OfPart(candidate) is { } belief)
        {
            signs.AddOdds("part", belief);
            signs.AddOdds("article", beliefs.Article);
            signs.AddOdds("best-other", candidates.Where(other => other != candidate).Max(beliefs.OfPart));
            signs.AddOdds("identity", beliefs.OfIdentity(incident));
            var named = candidates.Where(other => other != candidate && other.Name is not null).Sum(beliefs.OfPart) ?? 0;
            signs.Add($"named-others:{(candidate.Name is not null ? "named" : candidate.Count is { } count ? (named > count / 2 ? "most" : "few") : candidate.Features.Has(BuiltIn.Plural) ? "some" : "one")}", Math.Min(named, 2));
            signs.AddCount("likelier", candidates.Count(other => beliefs.OfPart(other) > belief), 2);
            signs.AddAll("likelier:", candidates.Where(other => beliefs.OfPart(other) > belief)
                .Select(other => $"{Sameness.Of(other, candidate, Document)} {(other.Name is null ? "unnamed" : "named")}"), 2);
        }
        if (candidate.Mentions.Count > 0)
        {
            var sentences = candidate.Mentions.Select(describer.SentenceOf).Distinct().ToList();
            var distance = candidate.Mentions.Min(mention => describer.Distance(mention, incident));
            signs.AddAll("topic:", sentences.SelectMany(describer.Topics), 0.5);
            signs.AddCount(origin + "distance", distance, 2);
            signs.AddCount(origin + "first-sentence", sentences.Min(sentence => sentence.Number));
            signs.AddCount(origin + "sentences-shared", sentences.Count(incident.Sentences.Contains));
            signs.AddCount(origin + "nearer-incidents", all.Count(other => !other.IsDependent && candidate.Mentions.Min(mention => describer.Distance(mention, other)) < distance), 2);
            AddGap(signs, origin, candidate, [incident]);
        }
        foreach (var other in all)
        {
            foreach (var filler in other.Fillers.Where(filler => filler != candidate && filler.Mentions.Exists(candidate.Mentions.Contains)))
                signs.Add($"{origin}fills:{(other == incident ? "this" : other.IsDependent ? "a dependent" : other.Type == incident.Type ? "a like" : "an unlike")} {filler.Slot.Name}", 2);
        }
        return signs;
    }

    /// <summary>How far a candidate stands from the nearest word that reports one of the incidents, and what lies between them.</summary>
    private void AddGap(Signs signs, string prefix, Filler candidate, List<Incident> incidents)
    {
        var pairs = incidents.SelectMany(incident => incident.Witnesses).SelectMany(witness => candidate.Mentions.Select(mention => (Report: witness.Phrase!, Mention: mention))).ToList();
        if (pairs.Count == 0)
            return;
        var (report, mention) = pairs.MinBy(pair => Math.Abs(pair.Report.Head - pair.Mention.Head));
        var (side, first, end) = mention.Head < report.Head ? ("before", mention.Last + 1, report.First) : ("after", report.Last + 1, mention.First);
        signs.AddCount($"{prefix}tokens-{side}", Math.Max(0, end - first));
        if (end - first > ShortGap)
            return;
        signs.AddAll($"{side}-report:", describer.Words(report.Head, report.Head + 1));
        signs.AddAll($"between-{side}:", describer.Words(first, end), 0.7);
    }
}
