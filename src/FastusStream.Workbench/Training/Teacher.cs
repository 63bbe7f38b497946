using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Workbench.Training;

/// <summary>Answers the questions that a student heard about one article, by that article's key.</summary>
/// <param name="alignment">Finds an incident's template in the key.</param>
/// <param name="comparer">The scorer's own comparisons.</param>
/// <param name="keys">The article's key, in the pack's slots.</param>
/// <param name="grade">The share of a published template's fills that the scorer finds right, by the template's id.</param>
internal sealed class Teacher(Alignment alignment, Comparer comparer, List<KeyTemplate> keys, Func<string, double?> grade)
{
    // What the key does not list may be another event, or a detail of this one that was not worth listing.
    private const double Unlisted = 0.25;

    // A template with this share of its fills right is as good as they come.
    private const double GoodGrade = 0.7;

    // Words that differ from the key's in a number or the like earn in one measure only, and those that overlap it half in that one.
    private const double NearlyExact = 0.3;

    public IEnumerable<(Model Model, Lesson Lesson)> Lessons(int article, Student student, Decision studied)
    {
        var paired = student.Incidents.Keys.Zip(alignment.Pair([.. student.Incidents.Values], keys, anyType: studied is Decision.Type or >= Decision.Setting)).ToDictionary();
        foreach (var group in student.Heard.GroupBy(heard => (heard.Question.Model, heard.Question.Incident, studied >= Decision.Naming ? heard.Question.Filler : null)))
        {
            var (model, key) = (group.Key.Model, group.Key.Incident is null ? null : paired[group.Key.Incident]);
            var degrees = model.Decision switch
            {
                Decision.Article => group.Select(_ => keys.Count == 0 ? 0 : keys.Exists(key => !key.IsOptional) ? 1 : (double?)0.7),
                Decision.Relevance or Decision.Sentence => group.Select(heard => alignment.IsMentioned(heard.Text!, keys) ? 1 : (double?)0),
                Decision.Part => group.Select(heard => keys.SelectMany(key => key[model.Slot!.Name]).Select(wanted => (double?)Credit.For(heard.Thing!, wanted)).DefaultIfEmpty(0).Max()),
                Decision.Merge or Decision.Join => group.Select(heard => AreOne(heard.Incident!, heard.Later!)),
                Decision.Keep => group.Select(heard => grade(heard.Text!) is { } share ? Math.Min(1, share / GoodGrade) : (double?)null),
                Decision.Confidence => group.Select(heard => grade(heard.Text!) is { } share ? Math.Ceiling(share) : (double?)null),
                Decision.Naming or Decision.Wording => Wordings([.. group], model.Decision),
                _ when key is null => [],
                Decision.Type => group.Select(_ => key.Types.Contains(model.Type!.Name) ? 1 : (double?)0),
                Decision.Field => Values([.. group], model, key),
                Decision.Setting when model.Slot!.Kind == SlotKind.Date => group.Select(heard => key[model.Slot.Name].Max(fill => (double?)Credit.For(heard.Thing!, fill))),
                _ => Credit.PairOff([.. group.Select(heard => heard.Thing!)], key[model.Slot!.Name]),
            };
            foreach (var (heard, answer) in group.Zip(degrees).Where(pair => pair.Second is not null))
                yield return (model, new Lesson(article, heard.Signs, answer!.Value));
        }
    }

    /// <summary>A fill teaches nothing unless the key has it. Which template has it does not matter to its words.</summary>
    private IEnumerable<double?> Wordings(List<Heard> wordings, Decision decision)
    {
        var (thing, slot) = (wordings[0].Thing!, wordings[0].Question.Filler!.Slot);
        var wanted = keys.SelectMany(key => key[slot.Name]).Where(fill => Credit.For(thing, fill) > 0).ToList();
        var forms = wanted.SelectMany(fill => decision == Decision.Naming ? fill.Forms : fill.Forms.Concat(fill.Descriptions)).ToList();
        var degrees = wordings.ConvertAll(heard => forms.Select(form => (double?)Exactness(heard.Text!, form)).DefaultIfEmpty(0).Max());

        // Beside a name, a description is published only in a slot that tells events apart, and there the key may want none.
        return decision == Decision.Wording && thing.Name is not null ? (slot.Identifies && wanted.Count > 0 ? degrees : []) : degrees.Max() is > 0 and var best ? degrees.Select(degree => degree / best) : [];
    }

    private double Exactness(string text, string form) =>
        comparer.Plain(text) == comparer.Plain(form) ? 1 : NearlyExact * comparer.Credit(Comparison.Strings, new KeyFill([text]), new KeyFill([form]));

    /// <summary>A fill with no words is judged by all that the key says of its slot.</summary>
    private IEnumerable<double?> Values(List<Heard> values, Model model, KeyTemplate key)
    {
        var (thing, slot) = (values[0].Thing!, model.Slot!);
        var hasWords = values[0].Question.Filler!.Mentions.Count > 0;
        if (hasWords && !key[slot.Name].Any(fill => Credit.For(thing, fill) > 0))
            return [];
        var wanted = slot.Kind == SlotKind.Value ? key[slot.Name] : key[$"{slot.Name}.{model.Field!.Value.Name}"].Where(fill => !hasWords || Credit.For(thing, new KeyFill(fill.Referents)) > 0).ToList();
        return values.Select(heard => wanted.Select(fill => (double?)comparer.Credit(Comparison.Values, new KeyFill([heard.Question.Value!]), hasWords ? new KeyFill(fill.Forms) : fill)).DefaultIfEmpty(0).Max());
    }

    /// <summary>Null if the key cannot tell.</summary>
    private double? AreOne(Sketch earlier, Sketch later) => (alignment.Best(earlier, keys), alignment.Best(later, keys)) switch
    {
        (null, null) => null,
        ({ } one, { } other) => ReferenceEquals(one, other) ? 1 : 0,
        ({ } one, null) => Belongs(later, one),
        (null, { } other) => Belongs(earlier, other),
    };

    /// <summary>An incident with no victim or target of the key's is judged by its other fills.</summary>
    private double? Belongs(Sketch incident, KeyTemplate key)
    {
        var fit = alignment.Fit(incident, key);
        return Alignment.IsMisdated(incident, key) || keys.Exists(other => alignment.Fit(incident, other) > fit) ? 0
            : alignment.IsIdentified(incident) ? (fit > 0 ? 2 * Unlisted : Unlisted)
            : fit > 0 ? 1 : keys.Count > 1 ? null : incident.Slots.Count == 0 ? 1 : 2 * Unlisted;
    }
}
