using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>Puts one document's open decisions to a domain's models. Rules propose, and weights choose.</summary>
internal sealed class Chooser(Model[] models, Situation situation)
{
    private readonly Questions _questions = new(situation);

    /// <summary>Whether a model, and not the <c>apart</c> rules alone, has something to say about merging.</summary>
    public bool Merges => InUse(Decision.Merge).Any();

    public bool Overrules(string rule) => InUse(Decision.Keep).Concat(InUse(Decision.Merge)).Any(model => model.Overruled.Contains(rule));

    /// <summary>By how much the probability that two incidents are one passes the threshold. Null leaves it to the rules.</summary>
    public double? Merge(Incident earlier, Incident later, IEnumerable<string> reasonsApart, int rank) => InUse(Decision.Merge).First() is var model
        ? Ask(new Question(model, _questions.Merge(earlier, later, reasonsApart, rank), earlier, Later: later)) - model.Threshold(0) : null;

    /// <summary>All questions are asked before any answer is applied, so that no model's signs depend on another's answers.</summary>
    public void ChooseFills(List<Incident> incidents)
    {
        var answers = new List<(Model Model, Incident Incident, List<Filler> Candidates)>();
        foreach (var (model, incident) in InUse(Decision.Fill).SelectMany(model => incidents.Take(Limits.MergeWindow).Select(incident => (model, incident))))
        {
            var candidates = Candidates.For(model, incident, situation);
            foreach (var candidate in candidates)
                candidate.Probability = Ask(new Question(model, _questions.Fill(candidate, candidates, incident, incidents), incident, Filler: candidate)) ?? 0;
            if (WeightsOf(model) is not null)
                answers.Add((model, incident, candidates));
        }
        foreach (var (model, incident, candidates) in answers)
            Accept(model, incident, candidates);
    }

    public void ChooseIncidents(List<Incident> incidents)
    {
        foreach (var model in InUse(Decision.Keep))
        {
            var answers = incidents.ConvertAll(incident => Ask(new Question(model, _questions.Keep(incident, incidents), incident)));
            foreach (var (incident, answer) in incidents.Zip(answers))
                incident.Confidence = answer ?? incident.Confidence;
            if (WeightsOf(model) is not null)
                incidents.RemoveAll(incident => incident.Confidence < model.Threshold(0));
        }
    }

    private void Accept(Model model, Incident incident, List<Filler> candidates)
    {
        var accepted = new List<Filler>();
        foreach (var candidate in candidates.OrderByDescending(candidate => candidate.Probability))
        {
            var isProposal = !incident.Fillers.Contains(candidate);
            if (candidate.Probability >= model.Threshold(accepted.Count)
                && !(isProposal && accepted.Exists(other => Sameness.Of(other, candidate, situation.Document) != Likeness.Different)))
                accepted.Add(candidate);
        }
        incident.Fillers.RemoveAll(filler => filler.Slot == model.Slot);
        incident.Fillers.AddRange(candidates.Where(accepted.Contains));
    }

    private IEnumerable<Model> InUse(Decision decision) =>
        models.Where(model => model.Decision == decision && (WeightsOf(model) is not null || situation.Document.Judge?.Studies(model) == true));

    private Weights? WeightsOf(Model model) => situation.Document.Judge is { } judge ? judge.WeightsOf(model) : model.Weights;

    private double? Ask(Question question)
    {
        if (situation.Document.Judge is { } judge && judge.Studies(question.Model))
            judge.Hear(question, situation);
        if (WeightsOf(question.Model)?.Probability(question.Signs) is not { } probability)
            return null;
        situation.Document.Observer?.Weighed(question, probability, situation);
        return probability;
    }
}
