using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training;

/// <summary>Listens to one article's questions for one kind of decision, and turns them into lessons by the article's key.</summary>
internal sealed class Student(Domain domain, Decision? studied, Func<Model, Weights?> weights) : IJudge
{
    private readonly List<(Question Question, Template Incident, Template? Later, Fill? Fill)> _heard = [];
    private readonly Dictionary<Incident, Template> _templates = [];

    public Weights? WeightsOf(Model model) => weights(model);

    public bool Studies(Model model) => model.Decision == studied;

    /// <summary>Incidents change after the question, so they are kept as the templates that they are now.</summary>
    public void Hear(Question question, Situation situation)
    {
        if (studied == Decision.Merge || !_templates.ContainsKey(question.Incident))
            _templates[question.Incident] = domain.Writer.Write(question.Incident, situation);
        _heard.Add((
            question,
            _templates[question.Incident],
            question.Later is null ? null : domain.Writer.Write(question.Later, situation),
            question.Filler is null ? null : TemplateWriter.Write(question.Filler, situation)));
    }

    public IEnumerable<(Model Model, Lesson Lesson)> Lessons(int article, List<KeyTemplate> keys, Alignment alignment)
    {
        var paired = _templates.Keys.Zip(alignment.Pair([.. _templates.Values], keys, strict: studied != Decision.Fill)).ToDictionary();
        foreach (var (question, incident, later, fill) in _heard)
        {
            var key = paired[question.Incident];
            var answer = question.Model.Decision switch
            {
                Decision.Merge => AreOne(incident, later!, keys, alignment) is { } same ? (same ? 1 : 0) : null,
                Decision.Keep => key is null ? 0 : 1,
                _ => key?[question.Model.Slot!.Name].Select(wanted => Alignment.Credit(fill!, wanted)).DefaultIfEmpty().Max(),
            };
            if (answer is { } degree)
                yield return (question.Model, new Lesson(article, question.Signs, degree));
        }
    }

    /// <summary>Null if the key cannot tell: neither incident is in it, or one has nothing to be known by and the key has several.</summary>
    private static bool? AreOne(Template earlier, Template later, List<KeyTemplate> keys, Alignment alignment)
    {
        var (one, other) = (alignment.Best(earlier, keys), alignment.Best(later, keys));
        if (one is null && other is null)
            return null;
        if ((one is null && !alignment.IsIdentified(earlier)) || (other is null && !alignment.IsIdentified(later)))
            return keys.Count == 1 ? true : null;
        return ReferenceEquals(one, other);
    }
}
