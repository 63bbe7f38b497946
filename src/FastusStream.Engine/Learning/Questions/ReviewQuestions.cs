using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for a second look at a candidate: what the first made of its rivals, of the incident's other slots, and of the same thing in other incidents.</summary>
internal sealed class ReviewQuestions(Panel panel, List<Contest> contests)
{
    private readonly ILookup<Incident, Contest> _byIncident = contests.ToLookup(contest => contest.Incident);

    private readonly ILookup<(Model, Phrase), (Incident Incident, Filler Candidate)> _byMention =
        (from contest in contests from candidate in contest.Candidates from mention in candidate.Mentions select (contest, candidate, mention))
        .ToLookup(each => (each.contest.Model, each.mention), each => (each.contest.Incident, each.candidate));

    private Describer Describer => panel.Describer;

    public Signs Review(Filler candidate, Contest contest)
    {
        var (signs, incident, chance) = (new Signs(), contest.Incident, candidate.Probability);
        var rivals = contest.Candidates.Where(other => other != candidate).OrderByDescending(other => other.Probability).ToList();
        signs.AddOdds("first", chance);
        signs.AddOdds("part", panel.Beliefs.OfPart(candidate));
        signs.AddOdds("best-rival", rivals.FirstOrDefault()?.Probability ?? 0);
        signs.AddCount("likelier", rivals.Count(other => other.Probability > chance), 2);
        signs.Add("rivals", Math.Min(3, rivals.Sum(other => other.Probability)));
        signs.AddAll("", [incident.Fillers.Contains(candidate) ? "found" : "proposed", $"kind:{Describer.Kind(candidate)}", $"type:{incident.Type.Name}"]);
        signs.AddAll("is:", Describer.Sorts(candidate.Features), 0.5);
        foreach (var rival in rivals)
        {
            signs.AddAll(rival.Probability > chance ? "likelier-rival:" : "lesser-rival:", Ties(candidate, rival), 2 * rival.Probability);
            signs.Add($"rival-kinds:{Describer.Kind(candidate)} {Describer.Kind(rival)} {Sameness.Of(rival, candidate, panel.Situation.Document)} {rival.Probability > chance}", 2 * rival.Probability);
        }
        if (candidate is { Name: null, Count: > 1 and var count } && rivals.Where(rival => rival.Probability > 0.3 && Size(rival) < count).Sum(Size) is > 0 and var others)
            signs.Add(others == count ? "counts-rivals:all" : others > count ? "counts-rivals:fewer" : "counts-rivals:more", 2);
        foreach (var other in _byIncident[incident].Where(other => other != contest))
            AddOtherSlot(signs, candidate, other);
        var elsewhere = candidate.Mentions.SelectMany(mention => _byMention[(contest.Model, mention)]).Where(twin => twin.Incident != incident)
            .DistinctBy(twin => twin.Candidate).Select(twin => (twin.Incident, twin.Candidate.Probability)).OrderByDescending(twin => twin.Probability).ToList();
        foreach (var (other, probability) in elsewhere)
            signs.Add($"elsewhere:{(other.IsDependent ? "dependent" : other.Type.Unify(incident.Type) is null ? "unlike" : "like")} {(probability > chance ? "likelier" : "lesser")}", 2 * probability);
        signs.Add("lead", 2 * (chance - elsewhere.Select(twin => twin.Probability).DefaultIfEmpty().Max()));
        return signs;
    }

    private static double Size(Filler filler) => filler.Name is not null ? 1 : filler.Count ?? (filler.Features.Has(BuiltIn.Plural) ? 0 : 1);

    private void AddOtherSlot(Signs signs, Filler candidate, Contest other)
    {
        var slot = other.Model.Slot!.Name;
        foreach (var (rank, thing) in other.Candidates.OrderByDescending(thing => thing.Probability).Index())
        {
            signs.AddAll($"{slot}-tie:", Ties(candidate, thing), 2 * thing.Probability);
            if (rank > 0)
                continue;
            signs.Add($"best-{slot}", 2 * thing.Probability);
            signs.AddAll($"{slot}-lacks:", Describer.Sorts(candidate.Features).Except(Describer.Sorts(thing.Features)), thing.Probability);
            signs.AddAll($"{slot}-shares:", Describer.Sorts(candidate.Features).Intersect(Describer.Sorts(thing.Features)), thing.Probability);
        }
    }

    /// <summary>How the mentions of two things stand to each other.</summary>
    private List<string> Ties(Filler one, Filler other)
    {
        var ties = new List<string>();
        foreach (var mine in one.Mentions)
        {
            var sentence = Describer.SentenceOf(mine);
            foreach (var theirs in other.Mentions)
            {
                if (theirs.Head >= sentence.First && theirs.Head < sentence.End)
                    ties.AddRange(Ties(mine, theirs));
            }
        }
        return ties;
    }

    private IEnumerable<string> Ties(Phrase mine, Phrase theirs) =>
    [
        mine == theirs ? "same words" : mine.First <= theirs.Last && theirs.First <= mine.Last ? "overlap" : Math.Max(mine.First - theirs.Last, theirs.First - mine.Last) > 4 ? "same sentence" : mine.First < theirs.First ? "just before" : "just after",
        .. Describer.Roles(mine, theirs).Select(role => "has " + role),
        .. Describer.Roles(theirs, mine).Select(role => "is " + role),
        .. Describer.SharedOwners(mine, theirs),
    ];
}
