using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Merging.Choosing;

/// <summary>
/// Chooses an incident's date, or its first place, among all that the article mentions nearby. Each mention is scored, and votes
/// for its value with e to the power of its score. The value with most votes wins, if the logarithm of those reaches the threshold.
/// </summary>
internal sealed class Choice(SlotDefinition slot, FeatureTest test, double threshold, List<ScoreLine> lines) : Outcome
{
    /// <summary>A headline is read after the text, and counts as standing beside its first sentence.</summary>
    public static int PositionOf(Sentence sentence) => sentence.Zone == Zone.Title ? 0 : sentence.Number;

    /// <summary>The score that the winner needs.</summary>
    public double Threshold => threshold;

    public override void Apply(Incident incident, string rule, Situation situation)
    {
        if (incident.Settled.Contains(rule))
            return;

        var tallies = new List<Tally>();
        foreach (var candidate in Candidates(incident, rule, situation))
        {
            var score = Score(candidate, situation);
            var tally = tallies.Find(each => HaveOneValue(each.Best.Mention, candidate.Mention));
            if (tally is null)
                tallies.Add(new Tally(candidate, score));
            else
                tally.Add(candidate, score);
        }

        if (tallies.MaxBy(each => each.Votes) is { } winner && Math.Log(winner.Votes) >= threshold)
            Adopt(winner.Best, rule, situation);
    }

    public double Score(in Candidate candidate, Situation situation)
    {
        var score = 0.0;
        foreach (var line in lines)
            score += line.Points(candidate, situation);
        return score;
    }

    /// <summary>The dates or places that a sentence mentions.</summary>
    public List<Filler> MentionsOf(Sentence sentence, string rule, Situation situation) =>
        situation.Mentions(this, sentence, () => MentionsIn(sentence, rule, situation));

    private static bool HaveOneValue(Filler one, Filler other) =>
        one.Date == other.Date && one.Place?.Name == other.Place?.Name && one.Place?.Country == other.Place?.Country;

    private static int DistanceOf(Sentence sentence, Incident incident)
    {
        var nearest = int.MaxValue;
        foreach (var own in incident.Sentences.Take(Limits.ChoiceWindow))
            nearest = Math.Min(nearest, own == sentence ? 0 : Math.Max(Math.Abs(PositionOf(own) - PositionOf(sentence)), 1));
        return nearest;
    }

    /// <summary>
    /// The opening, the headline, and the sentences around the first report. So an incident costs the same in any article.
    /// </summary>
    private static IEnumerable<Sentence> SentencesNear(Incident incident, List<Sentence> all)
    {
        var centre = PositionOf(incident.Sentences[0]);
        var from = Math.Max(centre - Limits.ChoiceWindow, Limits.ChoiceWindow);
        var opening = all.Take(Limits.ChoiceWindow);
        var around = all.Skip(from).Take(centre + Limits.ChoiceWindow + 1 - from);
        var headline = all[^1].Zone == Zone.Title ? all[^1..] : [];
        return opening.Concat(around).Concat(headline).Distinct();
    }

    public IEnumerable<Candidate> Candidates(Incident incident, string rule, Situation situation)
    {
        var stated = incident.Fillers.FindAll(filler => filler.Slot == slot && filler.Mentions.Count > 0 && HasValue(filler));
        var unmet = stated.ToList();
        foreach (var sentence in SentencesNear(incident, situation.Document.Sentences))
        {
            foreach (var mention in MentionsOf(sentence, rule, situation))
            {
                var own = stated.Find(filler => HaveOneValue(filler, mention) && filler.Mentions.Exists(each => Overlap(each, mention)));
                unmet.Remove(own!);
                yield return new Candidate(mention, incident, own, DistanceOf(sentence, incident));
            }
        }

        // What a rule has given the incident is a candidate wherever it stands.
        foreach (var filler in unmet)
            yield return new Candidate(filler, incident, filler, DistanceOf(filler.Sentence, incident));
    }

    private static bool HasValue(Filler filler) => filler.Date is not null || filler.Place is not null;

    private static bool Overlap(Phrase phrase, Filler mention) =>
        phrase.First <= mention.Mentions[0].Last && mention.Mentions[0].First <= phrase.Last;

    /// <summary>
    /// The geocoder's places, as phrases with no features. It also reads the sentences that are not parsed, and finds a town inside
    /// a longer name, such as that of its police. A nationality stands for its country, if the test asks for those.
    /// </summary>
    private IEnumerable<Phrase> Toponyms(Sentence sentence, Situation situation)
    {
        var document = situation.Document;
        for (var at = sentence.First; at < sentence.End; at++)
        {
            if (document.Toponyms?[at] is not { } toponym || toponym.First != at)
                continue;
            var features = toponym.IsNationality ? situation.Sets.Of([(int)BuiltIn.Nationality]) : situation.Sets.Empty;
            if (toponym.IsLikelyPlace || (toponym.IsNationality && test.Passes(features)))
                yield return document.Workspace.NewPhrase(features, at, toponym.Last, toponym.Last, double.NaN);
        }
    }

    /// <summary>A name and the groups around it are one mention, with the words of the widest and the features of all.</summary>
    private List<Filler> MentionsIn(Sentence sentence, string rule, Situation situation)
    {
        var mentions = new List<Filler>();
        var groups = sentence.Groups.Where(each => test.Passes(each.Features)).OrderBy(each => each.First - each.Last);
        foreach (var group in slot.Kind == SlotKind.Place ? groups.Concat(Toponyms(sentence, situation)) : groups)
        {
            if (Filler.From(group, slot, rule, sentence, situation.Scene, situation.Sets) is not { } mention || !HasValue(mention))
                continue;
            if (mentions.Find(other => HaveOneValue(other, mention) && Overlap(group, other)) is { } wider)
                wider.Features = situation.Sets.Union(wider.Features, mention.Features);
            else
                mentions.Add(mention);
        }

        return mentions;
    }

    public void Adopt(Candidate winner, string rule, Situation situation)
    {
        var (mention, incident) = (winner.Mention, winner.Incident);

        // A mention serves every incident of the article, so each gets a fill of its own.
        var chosen = winner.Stated
            ?? incident.Fillers.Find(filler => filler.Slot == slot && HaveOneValue(filler, mention))
            ?? Filler.From(mention.Witnesses[0].Phrase!, slot, rule, mention.Sentence, situation.Scene, situation.Sets)!;
        if (!incident.Fillers.Remove(chosen))
            chosen.IsInferred |= winner.Distance > 0 || slot.Kind == SlotKind.Date || mention.Features.Has(BuiltIn.Nationality);
        if (slot.Kind == SlotKind.Date)
            incident.Fillers.RemoveAll(filler => filler.Slot == slot);
        chosen.IsChosen = true;
        incident.Fillers.Insert(0, chosen);
    }

    /// <summary>The votes for one value, and the mention that scored best.</summary>
    private sealed class Tally(Candidate first, double firstScore)
    {
        private double _bestScore = firstScore;

        public Candidate Best { get; private set; } = first;

        public double Votes { get; private set; } = Math.Exp(firstScore);

        public void Add(Candidate candidate, double score)
        {
            Votes += Math.Exp(score);
            if (score > _bestScore)
                (Best, _bestScore) = (candidate, score);
        }
    }
}
