using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The candidates for one slot of one incident, and the model that last weighed them.</summary>
internal sealed record Contest(Model Model, Incident Incident, List<Filler> Candidates);

/// <summary>Chooses the things that fill each incident's slots.</summary>
internal sealed class FillChooser(Panel panel)
{
    private Situation Situation => panel.Situation;

    /// <summary>All questions of a round are asked before any answer is applied, so that no model's signs depend on another's answers.</summary>
    public void Choose(List<Incident> incidents)
    {
        var questions = new FillQuestions(panel);
        var contests = new List<Contest>();
        foreach (var (model, incident) in panel.Each(Decision.Fill, incidents))
        {
            var candidates = Candidates.For(model, incident, panel);
            var weighed = Candidates.Promising(model, candidates, incident, panel);
            foreach (var candidate in weighed)
                candidate.Probability = panel.Ask(new Question(model, () => questions.Fill(candidate, candidates, incident, incidents)) { Incident = incident, Filler = candidate }) ?? 0;
            if (panel.HasWeights(model))
                contests.Add(new Contest(model, incident, weighed.FindAll(candidate => candidate.Probability >= Math.Min(Beliefs.Hopeless, model.Thresholds.Min()))));
        }
        var found = incidents.Take(Limits.MergeWindow).SelectMany(incident => incident.Fillers).ToList();
        foreach (var contest in Review(contests))
            Accept(contest, found);
    }

    /// <summary>A second look at each candidate, now that all the others have been weighed.</summary>
    private List<Contest> Review(List<Contest> contests)
    {
        var questions = new ReviewQuestions(panel, contests);
        var answers = new List<(Filler Candidate, double? Probability)>();
        var reviewed = contests.ConvertAll(contest =>
        {
            if (panel.InUse(Decision.Review).FirstOrDefault(model => model.Slot == contest.Model.Slot) is not { } model)
                return contest;
            foreach (var candidate in contest.Candidates)
                answers.Add((candidate, panel.Ask(new Question(model, () => questions.Review(candidate, contest)) { Incident = contest.Incident, Filler = candidate })));
            return panel.HasWeights(model) ? contest with { Model = model } : contest;
        });
        foreach (var (candidate, probability) in answers)
            candidate.Probability = probability ?? candidate.Probability;
        return reviewed;
    }

    private void Accept(Contest contest, List<Filler> found)
    {
        var (model, incident, candidates) = contest;
        var accepted = new List<Filler>();
        foreach (var candidate in candidates.OrderByDescending(candidate => candidate.Probability))
        {
            var isProposal = !incident.Fillers.Contains(candidate);
            if (candidate.Probability >= model.Threshold(accepted.Count)
                && !(isProposal && accepted.Exists(other => Sameness.Of(other, candidate, Situation.Document) != Likeness.Different)))
                accepted.Add(candidate);
        }

        // What the patterns said of a thing elsewhere, such as that it died or made a claim, holds here too unless they said something here.
        foreach (var candidate in accepted.Where(candidate => !candidate.Slot.Identifies || !incident.Fillers.Contains(candidate)))
        {
            foreach (var other in found.Where(other => other.Slot == candidate.Slot && Sameness.Of(other, candidate, Situation.Document) == Likeness.Same))
                candidate.Features = Situation.Sets.Union(candidate.Features, other.Features);
        }
        incident.Fillers.RemoveAll(filler => filler.Slot == model.Slot);
        incident.Fillers.AddRange(candidates.Where(accepted.Contains));
    }
}
