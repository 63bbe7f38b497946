using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>Puts one document's open decisions to a domain's models. Rules propose, and weights choose.</summary>
internal sealed class Chooser(Model[] models, Situation situation)
{
    private readonly Describer _describer = new(situation.Document);
    private readonly Beliefs _beliefs = new();

    /// <summary>Whether a model, and not the <c>apart</c> rules alone, has something to say about a decision.</summary>
    public bool Decides(Decision decision) => InUse(decision).Any();

    public bool Overrules(string rule) => Array.Exists(models, model => model.Overruled.Contains(rule) && IsInUse(model));

    /// <summary>Weighs the article, its sentences and the things in it, before any incident is merged.</summary>
    public void Survey(List<Incident> reports)
    {
        reports = [.. reports.Take(Limits.ArticleCandidates)];
        var (text, fills) = (new TextQuestions(situation, _describer, _beliefs), new FillQuestions(situation, _describer, _beliefs));
        foreach (var model in InUse(Decision.Article))
            _beliefs.Article = Ask(new Question(model, () => text.Article(reports)));
        foreach (var (model, sentence) in InUse(Decision.Sentence).SelectMany(model => situation.Document.Sentences.Select(sentence => (model, sentence))))
        {
            if (Ask(new Question(model, () => text.Sentence(sentence, reports)) { Sentence = sentence }) is { } probability)
                _beliefs.Sentences[sentence] = probability;
        }
        foreach (var model in InUse(Decision.Part))
        {
            var candidates = Candidates.InArticle(model, reports, situation);
            foreach (var candidate in candidates)
            {
                if (Ask(new Question(model, () => fills.Part(candidate, candidates, reports)) { Filler = candidate }) is { } probability)
                    _beliefs.SetPart(candidate, probability);
            }
        }
    }

    /// <summary>By how much the probability that two incidents are one passes the threshold. Null leaves it to the rules.</summary>
    public double? Margin(Decision decision, Incident earlier, Incident later, IEnumerable<string> reasonsApart, int rank)
    {
        var model = InUse(decision).First();
        var questions = new PairQuestions(situation, _describer, _beliefs);
        return Ask(new Question(model, () => questions.Merge(earlier, later, reasonsApart, rank)) { Incident = earlier, Later = later }) - model.Threshold(0);
    }

    /// <summary>All questions are asked before any answer is applied, so that no model's signs depend on another's answers.</summary>
    public void ChooseFills(List<Incident> incidents)
    {
        var questions = new FillQuestions(situation, _describer, _beliefs);
        var answers = new List<(Model Model, Incident Incident, List<Filler> Candidates)>();
        foreach (var (model, incident) in Each(Decision.Fill, incidents))
        {
            var candidates = Candidates.For(model, incident, situation);
            foreach (var candidate in candidates)
                candidate.Probability = Ask(new Question(model, () => questions.Fill(candidate, candidates, incident, incidents)) { Incident = incident, Filler = candidate }) ?? 0;
            if (HasWeights(model))
                answers.Add((model, incident, candidates));
        }
        var found = incidents.Take(Limits.MergeWindow).SelectMany(incident => incident.Fillers).ToList();
        foreach (var (model, incident, candidates) in answers)
            Accept(model, incident, candidates, found);
    }

    public void ChooseTypes(List<Incident> incidents)
    {
        foreach (var (model, incident) in Each(Decision.Type, incidents).Where(pair => pair.Incident.Type == pair.Model.Type))
        {
            if (Ask(new Question(model, () => new IncidentQuestions(situation, _describer, _beliefs).Type(incident)) { Incident = incident }) < model.Threshold(0))
                incident.Type = incident.Type.Parent!;
        }
    }

    public void ChooseIncidents(List<Incident> incidents)
    {
        var questions = new IncidentQuestions(situation, _describer, _beliefs);
        foreach (var model in InUse(Decision.Keep))
        {
            var answers = incidents.Select((incident, at) => Ask(new Question(model, () => questions.Keep(incident, Around(incidents, at))) { Incident = incident })).ToList();
            foreach (var (incident, answer) in incidents.Zip(answers))
                incident.Confidence = answer ?? incident.Confidence;
            if (HasWeights(model))
                incidents.RemoveAll(incident => incident.Confidence < model.Threshold(0));
        }
    }

    /// <summary>With no candidate good enough, the date is some day up to the article's, and the place its country.</summary>
    public void ChooseSettings(List<Incident> incidents)
    {
        var questions = new SettingQuestions(situation, _describer, _beliefs);
        foreach (var (model, incident) in Each(Decision.Setting, incidents).Where(pair => !Splitter.Splits(pair.Incident, pair.Model.Slot!, situation.Document)))
        {
            var candidates = Candidates.Settings(model, incident, situation);
            foreach (var candidate in candidates)
                candidate.Probability = Ask(new Question(model, () => questions.Setting(candidate, candidates, incident, incidents)) { Incident = incident, Filler = candidate }) ?? 0;
            if (!HasWeights(model))
                continue;
            var fallback = incident.Fillers.Find(filler => filler.Place is { } place && situation.Gazetteer.Focus.Contains(place.Country)) is { } stated && model.Slot!.Kind == SlotKind.Place ? stated : null;
            incident.Fillers.RemoveAll(filler => filler.Slot == model.Slot);
            incident.Fillers.AddRange(candidates.OrderByDescending(candidate => candidate.Probability).TakeWhile((candidate, rank) => candidate.Probability >= model.Threshold(rank)));
            if (!incident.Has(model.Slot!) && fallback?.Place!.IsNation == true)
                incident.Fillers.Add(fallback);
            if (!incident.Has(model.Slot!) && Filler.Inferred(model.Slot!, model.Name, incident, situation.Scene, situation.Sets, fromDateline: false) is { } inferred)
                incident.Fillers.Add(inferred);
        }
    }

    public void ChooseWordings(List<Incident> incidents)
    {
        var questions = new WordingQuestions(situation.Document, _describer);
        foreach (var (model, incident) in Each(Decision.Wording, incidents))
        {
            foreach (var filler in incident.Fillers.Where(filler => filler.Slot.Kind == SlotKind.Entity))
            {
                filler.Wording = questions.Wordings(filler)
                    .Select(wording => (Wording: wording, Probability: Ask(new Question(model, () => questions.Signs(filler, wording)) { Incident = incident, Filler = filler, Wording = wording })))
                    .Where(answer => answer.Probability is not null).OrderByDescending(answer => answer.Probability).FirstOrDefault().Wording;
            }
        }
    }

    private static List<Incident> Around(List<Incident> incidents, int at) => [.. incidents.Take(Math.Max(0, at - Limits.MergeWindow)..(at + Limits.MergeWindow))];

    private void Accept(Model model, Incident incident, List<Filler> candidates, List<Filler> found)
    {
        var accepted = new List<Filler>();
        foreach (var candidate in candidates.OrderByDescending(candidate => candidate.Probability))
        {
            var isProposal = !incident.Fillers.Contains(candidate);
            if (candidate.Probability >= model.Threshold(accepted.Count)
                && !(isProposal && accepted.Exists(other => Sameness.Of(other, candidate, situation.Document) != Likeness.Different)))
                accepted.Add(candidate);
        }

        // What the patterns said of a thing elsewhere, such as that it died or made a claim, holds here too unless they said something here.
        foreach (var candidate in accepted.Where(candidate => !candidate.Slot.Identifies || !incident.Fillers.Contains(candidate)))
        {
            foreach (var other in found.Where(other => other.Slot == candidate.Slot && Sameness.Of(other, candidate, situation.Document) == Likeness.Same))
                candidate.Features = situation.Sets.Union(candidate.Features, other.Features);
        }
        incident.Fillers.RemoveAll(filler => filler.Slot == model.Slot);
        incident.Fillers.AddRange(candidates.Where(accepted.Contains));
    }

    private IEnumerable<(Model Model, Incident Incident)> Each(Decision decision, List<Incident> incidents) =>
        InUse(decision).SelectMany(model => incidents.Take(Limits.MergeWindow).Select(incident => (model, incident)));

    private IEnumerable<Model> InUse(Decision decision) => models.Where(model => model.Decision == decision && IsInUse(model));

    private bool IsInUse(Model model) => HasWeights(model) || situation.Document.Judge?.Studies(model) == true;

    private bool HasWeights(Model model) => (situation.Document.Judge is { } judge ? judge.WeightsOf(model) : model.Weights) is not null;

    private double? Ask(Question question)
    {
        var answer = situation.Document.Judge is { } judge ? judge.Answer(question, situation.Document) : question.Model.Weights?.Probability(question.Describe());
        if (answer is { } probability)
            situation.Document.Observer?.Weighed(question, probability, situation);
        return answer;
    }
}
