using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>Puts one document's open decisions about incidents to a domain's models. Rules propose, and weights choose.</summary>
internal sealed class Chooser(Panel panel)
{
    private Situation Situation => panel.Situation;

    public FillChooser Fills { get; } = new(panel);

    public DetailChooser Details { get; } = new(panel);

    /// <summary>Whether a model, and not the <c>apart</c> rules alone, has something to say about a decision.</summary>
    public bool Decides(Decision decision) => panel.InUse(decision).Any();

    public bool Studies(Decision decision) => panel.InUse(decision).Any(panel.IsStudied);

    public bool Overrules(string rule) => panel.Overrules(rule);

    /// <summary>Weighs the article, its sentences and the things in it, before any incident is merged.</summary>
    public void Survey(List<Incident> reports)
    {
        reports = [.. reports.Take(Limits.ArticleCandidates)];
        var (text, parts, beliefs) = (new TextQuestions(panel, reports), new PartQuestions(panel, reports), panel.Beliefs);
        foreach (var model in panel.InUse(Decision.Article))
            beliefs.Article = panel.Ask(new Question(model, text.Article));
        foreach (var (model, sentence) in panel.InUse(Decision.Sentence).SelectMany(model => Situation.Document.Sentences.Select(sentence => (model, sentence))))
        {
            if (panel.Ask(new Question(model, () => text.Sentence(sentence)) { Sentence = sentence }) is { } probability)
                beliefs.Sentences[sentence] = probability;
        }
        foreach (var model in panel.InUse(Decision.Part))
        {
            var candidates = Candidates.InArticle(model, reports, Situation);
            foreach (var candidate in candidates)
            {
                if (panel.Ask(new Question(model, () => parts.Part(candidate, candidates)) { Filler = candidate }) is { } probability)
                    beliefs.SetPart(candidate, probability);
            }
        }
    }

    /// <summary>By how much the probability that two incidents are one passes the threshold. Null leaves it to the rules.</summary>
    public double? Margin(Decision decision, Incident earlier, Incident later, IEnumerable<string> reasonsApart, int rank)
    {
        var model = panel.InUse(decision).First();
        return panel.Ask(new Question(model, () => new PairQuestions(panel).Merge(earlier, later, reasonsApart, rank)) { Incident = earlier, Later = later }) - model.Threshold(0);
    }

    public void ChooseTypes(List<Incident> incidents)
    {
        var answers = panel.Each(Decision.Type, incidents).Where(pair => pair.Incident.Type == pair.Model.Type || pair.Incident.Type == pair.Model.Type!.Parent)
            .Select(pair => (pair.Model, pair.Incident, Probability: panel.Ask(new Question(pair.Model, () => new IncidentQuestions(panel).Type(pair.Incident)) { Incident = pair.Incident }))).ToList();
        foreach (var (model, incident, probability) in answers.Where(answer => answer.Probability is not null))
            incident.Type = probability >= model.Threshold(0) ? model.Type! : incident.Type == model.Type ? model.Type.Parent! : incident.Type;
    }

    public void ChooseIncidents(List<Incident> incidents)
    {
        foreach (var model in panel.InUse(Decision.Keep))
        {
            Weigh(model, incidents, new IncidentQuestions(panel).Keep);
            if (panel.HasWeights(model))
                incidents.RemoveAll(incident => incident.Confidence < model.Threshold(0));
        }
    }

    public void ChooseConfidences(List<Incident> incidents)
    {
        foreach (var model in panel.InUse(Decision.Confidence))
            Weigh(model, incidents, IncidentQuestions.Confidence);
    }

    /// <summary>Each incident is judged among its neighbours as they were before any was judged.</summary>
    private void Weigh(Model model, List<Incident> incidents, Func<Incident, List<Incident>, Signs> describe)
    {
        var answers = incidents.Select((incident, at) => panel.Ask(
            new Question(model, () => describe(incident, [.. incidents.Take(Math.Max(0, at - Limits.MergeWindow)..(at + Limits.MergeWindow))])) { Incident = incident })).ToList();
        foreach (var (incident, answer) in incidents.Zip(answers))
            incident.Confidence = answer ?? incident.Confidence;
    }
}
