using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training;

/// <summary>Listens to one article's questions for one kind of decision, and turns them into lessons by the article's key.</summary>
/// <remarks><paramref name="answers"/> are those of the article's earlier readings, in order. A model's questions stay the same once all before it are trained.</remarks>
internal sealed class Student(Decision? studied, Func<Model, Weights?> weights, List<double> answers) : IJudge
{
    // What the key does not list may be another event, or a detail of this one that was not worth listing.
    private const double Unlisted = 0.25;

    private readonly List<Heard> _heard = [];
    private readonly Dictionary<Incident, Sketch> _incidents = [];
    private int _answered;
    private bool _isPastStudy;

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
            return known.Probability(question.Describe());
        if (_answered == answers.Count)
            answers.Add(known.Probability(question.Describe()));
        return answers[_answered++];
    }

    /// <summary>Incidents change after the question, so they are kept as they are now.</summary>
    private void Hear(Question question, Document document)
    {
        if (question.Incident is { } incident && (question.Later is not null || !_incidents.ContainsKey(incident)))
            _incidents[incident] = Sketch.Of(incident, document);
        _heard.Add(new Heard(
            question,
            question.Describe(),
            question.Incident is null ? null : _incidents[question.Incident],
            question.Later is null ? null : Sketch.Of(question.Later, document),
            question.Filler is null ? null : Thing.Of(question.Filler, document),
            question.Wording is { } wording ? document.TextOf(wording.First, wording.Last) : question.Sentence is { } sentence ? document.TextOf(sentence.First, sentence.End - 1) : null));
    }

    public IEnumerable<(Model Model, Lesson Lesson)> Lessons(int article, List<KeyTemplate> keys, Alignment alignment)
    {
        var paired = _incidents.Keys.Zip(alignment.Pair([.. _incidents.Values], keys, strict: studied == Decision.Keep, anyType: studied is Decision.Type or >= Decision.Setting)).ToDictionary();
        foreach (var group in _heard.GroupBy(heard => (heard.Question.Model, heard.Question.Incident, heard.Question.Wording is null ? null : heard.Question.Filler)))
        {
            var (model, key) = (group.Key.Model, group.Key.Incident is null ? null : paired[group.Key.Incident]);
            var degrees = model.Decision switch
            {
                Decision.Article => group.Select(_ => keys.Count == 0 ? 0 : keys.Exists(key => !key.IsOptional) ? 1 : (double?)0.7),
                Decision.Relevance or Decision.Sentence => group.Select(heard => alignment.IsMentioned(heard.Text!, keys) ? 1 : (double?)0),
                Decision.Part => group.Select(heard => keys.SelectMany(key => key[model.Slot!.Name]).Select(wanted => (double?)Credit.For(heard.Thing!, wanted)).DefaultIfEmpty(0).Max()),
                Decision.Merge or Decision.Join => group.Select(heard => AreOne(heard.Incident!, heard.Later!, keys, alignment)),
                Decision.Fill or Decision.Setting => key is null ? [] : Credit.PairOff([.. group.Select(heard => heard.Thing!)], key[model.Slot!.Name]),
                Decision.Type => key is null ? [] : group.Select(heard => key.Types.Contains(heard.Incident!.Type) ? 1 : (double?)0),
                Decision.Keep => group.Select(_ => key is null ? 0 : (double?)1),
                _ => key is null ? [] : Wordings([.. group], key[group.Key.Item3!.Slot.Name]),
            };
            foreach (var (heard, answer) in group.Zip(degrees).Where(pair => pair.Second is not null))
                yield return (model, new Lesson(article, heard.Signs, answer!.Value));
        }
    }

    /// <summary>A fill teaches nothing unless one of its wordings is the key's.</summary>
    private static List<double?> Wordings(List<Heard> wordings, IReadOnlyList<KeyFill> wanted) =>
        wordings.ConvertAll(heard => wanted.Max(fill => (double?)Credit.ForWording(heard.Text!, fill))) is var degrees && degrees.Max() > 0 ? degrees : [];

    /// <summary>Null if the key cannot tell.</summary>
    private static double? AreOne(Sketch earlier, Sketch later, List<KeyTemplate> keys, Alignment alignment) => (alignment.Best(earlier, keys), alignment.Best(later, keys)) switch
    {
        (null, null) => null,
        ({ } one, { } other) => ReferenceEquals(one, other) ? 1 : 0,
        ({ } one, null) => Belongs(later, one, keys, alignment),
        (null, { } other) => Belongs(earlier, other, keys, alignment),
    };

    /// <summary>An incident with no victim or target of the key's is judged by its other fills.</summary>
    private static double? Belongs(Sketch incident, KeyTemplate key, List<KeyTemplate> keys, Alignment alignment)
    {
        var fit = alignment.Fit(incident, key);
        return Alignment.IsMisdated(incident, key) || keys.Exists(other => alignment.Fit(incident, other) > fit) ? 0
            : alignment.IsIdentified(incident) ? (fit > 0 ? 2 * Unlisted : Unlisted)
            : fit > 0 ? 1 : keys.Count > 1 ? null : incident.Slots.Count == 0 ? 1 : 2 * Unlisted;
    }

    private sealed record Heard(Question Question, Signs Signs, Sketch? Incident, Sketch? Later, Thing? Thing, string? Text);
}
