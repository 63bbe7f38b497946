using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>The models that answer for one document, with their own weights or with a judge's, and what they have come to believe.</summary>
internal sealed class Panel(Model[] models, Situation situation)
{
    private readonly Dictionary<(Model, Sentence), (Phrase, Sentence)[]> _proposals = [];

    public Situation Situation => situation;

    public Describer Describer { get; } = new(situation.Document, [.. models.Select(model => model.Names).OfType<Features.FeatureTest>()]);

    public Cohesion Cohesion => field ??= new(situation.Document);

    public Beliefs Beliefs { get; } = new();

    public bool Overrules(string rule) => Array.Exists(models, model => model.Overruled.Contains(rule) && IsInUse(model));

    public IEnumerable<Model> InUse(Decision decision) => models.Where(model => model.Decision == decision && IsInUse(model));

    public IEnumerable<(Model Model, Incident Incident)> Each(Decision decision, List<Incident> incidents) =>
        InUse(decision).SelectMany(model => incidents.Take(Limits.MergeWindow).Select(incident => (model, incident)));

    /// <summary>The phrases of a sentence that a model proposes to every incident near it, less the hopeless. No one asks until every part is weighed.</summary>
    public (Phrase, Sentence)[] Proposals(Model model, Sentence sentence) => _proposals.TryGetValue((model, sentence), out var known) ? known
        : _proposals[(model, sentence)] = [.. Candidates.Proposed(model, sentence).Where(group => !(Beliefs.OfPart(model.Slot!, group) < Beliefs.Hopeless)).Select(group => (group, sentence))];

    public bool HasWeights(Model model) => (situation.Document.Judge is { } judge ? judge.WeightsOf(model) : model.Weights) is not null;

    /// <summary>The probability of a yes, or null if the model has no weights.</summary>
    public double? Ask(Question question)
    {
        var answer = situation.Document.Judge is { } judge ? judge.Answer(question, situation.Document) : question.Model.Weights?.Answer(question);
        if (answer is { } probability)
            situation.Document.Observer?.Weighed(question, probability, situation);
        return answer;
    }

    /// <summary>A model in training hears of every option, since it learns from those that it will be spared as well.</summary>
    public bool IsStudied(Model model) => situation.Document.Judge?.Studies(model) == true;

    private bool IsInUse(Model model) => HasWeights(model) || IsStudied(model);
}
