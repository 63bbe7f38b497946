using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;

namespace FastusStream.Workbench.Training;

/// <summary>A question as it stood when it was asked. Its text is the wording's or the sentence's, or else the id of the incident's template.</summary>
internal sealed record Heard(Question Question, Signs Signs, Sketch? Incident, Sketch? Later, Thing? Thing, string? Text);

/// <summary>Listens to one article's questions for one kind of decision.</summary>
/// <remarks><paramref name="answers"/> are those of the article's earlier readings, in order. A model's questions stay the same once all before it are trained.</remarks>
internal sealed class Student(Domain domain, Decision? studied, Func<Model, Weights?> weights, List<double> answers) : IJudge
{
    private int _answered;
    private bool _isPastStudy;

    public List<Heard> Heard { get; } = [];

    /// <summary>Each incident that it was asked about.</summary>
    public Dictionary<Incident, Sketch> Incidents { get; } = [];

    public Weights? WeightsOf(Model model) => weights(model);

    public bool Studies(Model model) => model.Decision == studied;

    public double? Answer(Question question, Document document)
    {
        if (Studies(question.Model))
            Hear(question, document);
        if (weights(question.Model) is not { } known)
            return null;

        // An imported model may come after the one being studied, and will hear other questions once that is trained.
        if (_isPastStudy |= question.Model.Decision >= studied)
            return known.Answer(question);
        if (_answered == answers.Count)
            answers.Add(known.Answer(question));
        return answers[_answered++];
    }

    /// <summary>Incidents change after the question, so they are kept as they are now.</summary>
    private void Hear(Question question, Document document)
    {
        if (question.Incident is { } incident && (question.Later is not null || !Incidents.ContainsKey(incident)))
            Incidents[incident] = Sketch.Of(incident, document);
        Heard.Add(new Heard(
            question,
            question.Describe().Compact(),
            question.Incident is null ? null : Incidents[question.Incident],
            question.Later is null ? null : Sketch.Of(question.Later, document),
            question.Filler is null ? null : Heard is [.., var last] && last.Question.Filler == question.Filler ? last.Thing : Thing.Of(question.Filler, document),
            question switch
            {
                { Wording: { } wording } => document.TextOf(wording.First, wording.Last),
                { Sentence: { } sentence } => document.TextOf(sentence.First, sentence.End - 1),
                { Incident: { } whole, Filler: null } => domain.Writer.Id(whole, document),
                _ => null,
            }));
    }
}
