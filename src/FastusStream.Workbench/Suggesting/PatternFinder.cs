using FastusStream.Engine;
using FastusStream.Engine.Features;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Suggesting;

/// <summary>Proposes a pattern for each frame that goes with the key's fills, or with the relevant articles, and that the pack does not read yet.</summary>
/// <param name="domain">The pack.</param>
/// <param name="table">Its features.</param>
/// <param name="least">The fewest articles that must speak for a proposal.</param>
internal sealed class PatternFinder(Domain domain, FeatureTable table, int least)
{
    /// <summary>A frame that is right less often than this does more harm than good.</summary>
    private const double LeastPrecision = 0.25;

    /// <summary>Without a key, a sort is asked for if this share of the frame's groups have it.</summary>
    private const double UsualShare = 0.6;

    /// <summary>The best first. Each is credited only with the fills that neither the pack nor a better proposal finds.</summary>
    public IEnumerable<Proposal> FromKey(List<Sighting> sightings)
    {
        var found = sightings.SelectMany(sighting => sighting.Answers).Where(answer => answer.IsFound).ToHashSet();
        var candidates = new PriorityQueue<(Frame Frame, string Slot, List<Sighting> Open), double>(
            from frame in sightings.GroupBy(sighting => sighting.Frame)
            from slot in frame.SelectMany(sighting => sighting.Answers).Where(answer => !answer.IsFound).Select(answer => answer.Slot).Distinct()
            select ((frame.Key, slot, frame.Where(sighting => !sighting.Fills.Contains(slot)).ToList()), double.NegativeInfinity));

        // A score only falls as more is found, so a candidate needs scoring again only when it comes to the front.
        while (candidates.TryDequeue(out var candidate, out _))
        {
            var (frame, slot, open) = candidate;
            var options = Sorts(open.Where(sighting => IsRight(sighting, slot))).Prepend(null).Select(sort => (Sort: sort, Proposal: ForSlot(frame, slot, sort, open, found)));
            if (options.MaxBy(option => option.Proposal?.Score ?? 0) is not (var sort, { } best))
                continue;
            if (candidates.TryPeek(out _, out var next) && -next > best.Score)
            {
                candidates.Enqueue(candidate, -best.Score);
                continue;
            }
            found.UnionWith(open.Where(sighting => Passes(sighting, sort)).SelectMany(sighting => sighting.Answers).Where(answer => answer.Slot == slot));
            yield return best;
        }
    }

    /// <summary>The best frame of each word, the best first. It counts by how much more often than chance its articles are relevant.</summary>
    public IEnumerable<Proposal> FromSplit(List<Sighting> sightings)
    {
        var chance = (double)Articles(sightings.Where(sighting => sighting.IsRelevant)) / Articles(sightings);
        return
            from word in sightings.Where(sighting => !sighting.IsClauseKnown).GroupBy(sighting => sighting.Frame.Lemma)
            let best = word.GroupBy(sighting => sighting.Frame).Select(frame => ForRelevance(frame.Key, [.. frame], chance)).OfType<Proposal>().MaxBy(proposal => proposal.Score)
            where best is not null
            orderby best.Score descending
            select best;
    }

    private static bool Passes(Sighting sighting, int? sort) => sort is null || sighting.Features.Has(sort.Value);

    private static bool IsRight(Sighting sighting, string slot) => Array.Exists(sighting.Answers, answer => answer.Slot == slot);

    private static int Articles(IEnumerable<Sighting> sightings) => sightings.DistinctBy(sighting => sighting.Article).Count();

    private Proposal? ForSlot(Frame frame, string slot, int? sort, List<Sighting> open, HashSet<Answer> found)
    {
        var tried = open.FindAll(sighting => Passes(sighting, sort));
        var right = tried.FindAll(sighting => IsRight(sighting, slot));
        var gains = right.FindAll(sighting => Array.Exists(sighting.Answers, answer => answer.Slot == slot && !found.Contains(answer)));
        if (Articles(gains) < least || right.Count < LeastPrecision * tried.Count)
            return null;

        // Where the pack has the event and only misses this slot, adding to it is safer than starting another.
        var type = right.TrueForAll(sighting => sighting.IsClauseKnown) ? "add"
            : right.SelectMany(sighting => sighting.Answers).Select(answer => answer.Type).OfType<string>().CountBy(name => name).OrderByDescending(each => each.Value).FirstOrDefault().Key ?? AnyType;
        var counts = $"Right in {right.Count} of {tried.Count} uses, and finds a missed {slot} in {Articles(gains)} articles.";
        return Pattern(frame, slot, sort, type, (double)right.Count / (tried.Count + 1), Proposal.Rank(right.Count, tried.Count, Articles(gains)), counts, gains);
    }

    private Proposal? ForRelevance(Frame frame, List<Sighting> uses, double chance)
    {
        var relevant = uses.FindAll(sighting => sighting.IsRelevant);
        var (right, tried) = (Articles(relevant), Articles(uses));
        var lift = ((right + chance) / (tried + 1) - chance) / (1 - chance);
        if (right < least || lift < LeastPrecision)
            return null;
        var sort = Sorts(relevant).FirstOrDefault(each => relevant.Count(sighting => Passes(sighting, each)) >= UsualShare * relevant.Count);
        var counts = $"In {right} relevant articles and {tried - right} others. Rename the label 'thing' to the slot that it fills.";
        return Pattern(frame, "thing", sort, AnyType, lift, lift * Math.Log2(1 + right), counts, relevant.Where(sighting => Passes(sighting, sort)));
    }

    private string AnyType => domain.Types.Keys.First();

    /// <summary>The sorts that say what the groups are, the commonest first, and of equals the widest.</summary>
    private IEnumerable<int?> Sorts(IEnumerable<Sighting> sightings) => sightings.SelectMany(sighting => sighting.Features.Members()).Where(feature => !table.IsWord(feature) && !table.IsTag(feature))
        .CountBy(feature => feature).Where(each => each.Value >= least && Kinds.Contains(each.Key))
        .OrderByDescending(each => each.Value).ThenBy(each => table.WithAncestors(each.Key).Members().Count()).Select(each => (int?)each.Key);

    /// <summary>The sorts that the pack's patterns ask of a fill, and those under them. Others, such as definiteness, would fit by chance.</summary>
    private HashSet<int> Kinds => field ??= [.. table.WithDescendants([.. domain.Slots.SelectMany(slot => new SlotTests(domain, slot, table).Sorts)]).Members()];

    private Proposal Pattern(Frame frame, string label, int? sort, string type, double weight, double score, string counts, IEnumerable<Sighting> examples)
    {
        var name = string.Join('-', $"{frame.Lemma} {frame.Preposition ?? frame.Role} {label}".Split(' ').Select(word => string.Concat(word.Where(char.IsLetterOrDigit))).Where(word => word.Length > 0));
        FeatureTest[] tests = sort is null ? [] : [new FeatureTest.Has(sort.Value)];
        string[] parts = [.. frame.Preposition is { } word ? [FeatureNames.Word(word)] : (string[])[], .. tests.Select(table.Spell)];
        string[] lines =
        [
            $"pattern {(char.IsLetter(name[0]) ? "" : "the-")}{name}",
            $"  clause {FeatureNames.Word(frame.Lemma)}",
            $"  has {frame.Role} {label}:{parts switch { [] => "_", [var only] => only, _ => $"[{string.Join(' ', parts)}]" }}",
            .. type == "add" ? (string[])[] : [$"  weight {weight:0.0#}"],
            $"  => {type}",
        ];
        return new Proposal(score, counts, lines, Proposal.Shortest(examples)) { Label = label };
    }
}
