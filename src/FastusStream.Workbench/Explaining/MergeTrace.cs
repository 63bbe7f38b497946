using FastusStream.Engine;
using FastusStream.Engine.Abduction;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining;

/// <summary>Takes notes during the merge stage: each screen and filter that applied, each merge made or refused, and each answer of a model.</summary>
internal sealed class MergeTrace(PackSet packs) : IObserver
{
    // A field has many values, and those less likely than this are passed over.
    private const double LeastShown = 0.2;
    private const int SignsShown = 3;

    private readonly Dictionary<string, RuleSource> _rules =
        RuleSource.In(packs.All).DistinctBy(rule => rule.Name).ToDictionary(rule => rule.Name);
    private readonly OrderedDictionary<Incident, Note> _screens = [], _merges = [], _filters = [];
    private readonly HashSet<Incident> _absorbed = [];

    /// <summary>The pairs that a model would merge.</summary>
    private readonly HashSet<(Incident Earlier, Incident Later)> _likely = [];

    public List<Note> Proofs { get; } = [];

    public List<Note> Screens => [.. _screens.Values];

    public List<Note> Merges => [.. _merges.Values];

    public List<Note> Filters => [.. _filters.Values];

    public void Proved(Interpretation interpretation, Document document) => Proofs.Add(new ProofNotes(interpretation, document).Write());

    public void Reached(Filter filter, Incident incident, Situation situation)
    {
        if (Condition.AllHold(filter.Conditions, incident, situation) && _rules[filter.Name] is var rule)
            Add(rule.Kind == "screen" ? _screens : _filters, incident, situation, new Note("", Remark: string.Join(' ', rule.Lines(keyword => keyword == "=>").Select(line => line.Text)), Rule: rule.Name));
    }

    public void Reached(Merger merger, IReadOnlyList<Incident> events, Incident incident, Situation situation)
    {
        _merges.TryAdd(incident, situation.Document.Note(incident));

        // A model that ranks has the last word, and notes its own reasons.
        foreach (var earlier in situation.Document.Grammar!.Domain.Rows is null ? events.TakeLast(Limits.MergeWindow) : [])
        {
            var name = situation.Document.Name(earlier);
            if (earlier.Type.Unify(incident.Type) is null)
            {
                Add(_merges, incident, situation, new Note("apart from", Remark: $"{name}: neither type is a kind of the other"));
                continue;
            }
            foreach (var reason in merger.Separations.Where(separation => separation.Holds(earlier, incident, situation)))
                Add(_merges, incident, situation, new Note("apart from", Remark: $"{name}{Differences(reason, earlier, incident, situation.Document)}", Rule: reason.Name));
        }
    }

    public void Merged(Incident earlier, Incident later, Situation situation)
    {
        var document = situation.Document;
        var shared = later.Fillers.Find(one => one.Slot.Identifies && earlier.Fillers.Exists(other => other.Slot == one.Slot && Sameness.Of(one, other, document) == Likeness.Same));
        var reason = later.Event is not null && later.Event == earlier.Event ? "the proof has them as one event"
            : _likely.Contains((earlier, later)) || document.Grammar!.Domain.Rows is not null ? "the model finds that the likeliest"
            : shared is not null ? $"both have the {shared.Slot.Name} \"{document.Words(shared)}\""
            : earlier.Sentences[^1] == later.Sentences[0] ? "they share a sentence, and nothing keeps them apart"
            : "it is the latest that nothing keeps apart";
        Add(_merges, later, situation, new Note("merged into", Remark: $"{document.Name(earlier)}: {reason}"));
        _absorbed.Add(later);
    }

    public void Weighed(Question question, double probability, Situation situation)
    {
        // What is believed of the whole article shows as signs of the decisions that follow.
        if (question is not { Incident: { } incident, Wording: null, Model.Decision: not Decision.Confidence } || (question.Value is not null && probability < LeastShown))
            return;
        var (model, document) = (question.Model, situation.Document);
        var weighty = question.Describe().All.Select(sign => (Sign: sign.Name, Weight: sign.Strength * model.Weights!.BySign.GetValueOrDefault(sign.Name)))
            .Where(each => each.Sign != Weights.Bias && each.Weight != 0).OrderByDescending(each => Math.Abs(each.Weight)).Take(SignsShown);
        var verdict = $"{probability:0.00}, against {string.Join(" then ", model.Thresholds)} ({string.Join(", ", weighty.Select(each => $"{each.Weight:+0.0;-0.0} {each.Sign.Trim()}"))})";
        var passes = probability >= model.Threshold(0);
        if (passes && question.Later is not null)
            _likely.Add((incident, question.Later));
        if (question.Later is { } later)
            Add(_merges, later, situation, new Note(passes ? "may be" : "apart from", Remark: $"{document.Name(incident)}: {verdict}", Rule: model.Name));
        else if (question is { Value: { } value, Filler: { } bearer })
            Add(_filters, incident, situation, new Note($"{bearer.Slot.Name}.{model.Field!.Value.Name} may be {value}", bearer.Mentions.Count > 0 ? document.Words(bearer) : null, verdict, model.Name));
        else if (question.Filler is { } filler)
            Add(_filters, incident, situation, new Note($"candidate {filler.Slot.Name}", document.Words(filler), verdict, model.Name));
        else
            Add(_filters, incident, situation, new Note(model.Decision == Decision.Type ? $"{(passes ? "is" : "is no")} {model.Type!.Name}" : passes ? "kept" : "discarded", Remark: verdict, Rule: model.Name));
    }

    public void Ranked(RowQuestion question, double[] probabilities, Document document)
    {
        var incident = question.Report?.Incident ?? question.Row!.Incident;
        var notes = question.Model.Decision switch
        {
            RowDecision.Relevance or RowDecision.Timing => _screens,
            RowDecision.Link or RowDecision.Join => _merges,
            _ => _filters,
        };

        // A model that is asked again, or a later one for the same decision, replaces the earlier answer.
        var note = RankingNotes.Of(question, probabilities, document);
        var details = Under(notes, incident, document);
        details.RemoveAll(earlier => earlier.Label == note.Label);
        if (question.Alternatives.Count > 1)
            details.Add(note);
    }

    /// <summary>Notes what became of the incidents that merged into no other.</summary>
    public void EndMerge(Document document)
    {
        foreach (var (incident, note) in _merges.Where(each => !_absorbed.Contains(each.Key)))
        {
            note.Details.Add(new Note("an event of its own"));
            if (incident.IsDependent && !IsJudgedByModel(incident))
                Under(_filters, incident, document).Add(new Note("discarded", Remark: "it is Dependent, and merged with no incident that is not"));
            else if (Math.Round(incident.Confidence, 2) < packs.Settings.MinConfidence)
                Under(_filters, incident, document).Add(new Note("not published", Remark: $"its confidence of {incident.Confidence:0.00} is under --min-confidence"));
        }
        foreach (var (incident, note) in _screens.Concat(_filters))
        {
            foreach (var (index, detail) in note.Details.Index().Where(each => incident.Objections.Contains(each.Item.Rule!)).ToList())
                note.Details[index] = detail with { Remark = $"{detail.Remark}, but a model has the last word" };
        }
    }

    private bool IsJudgedByModel(Incident incident) =>
        _filters.TryGetValue(incident, out var note) && note.Details.Exists(detail => detail.Label == "row");

    private static string Differences(Separation reason, Incident earlier, Incident later, Document document) => string.Concat(reason.Differences.Select(difference =>
    {
        return $": the {difference.Slot.Name} is {Fills(earlier)} there and {Fills(later)} here";

        string Fills(Incident incident) => string.Join(", ", incident.Fillers.Where(filler => filler.Slot == difference.Slot && difference.Test.Passes(filler.Features)).Select(filler => $"\"{document.Words(filler)}\""));
    }));

    private static void Add(OrderedDictionary<Incident, Note> notes, Incident incident, Situation situation, Note note) => Under(notes, incident, situation.Document).Add(note);

    private static List<Note> Under(OrderedDictionary<Incident, Note> notes, Incident incident, Document document) =>
        (notes.TryGetValue(incident, out var note) ? note : notes[incident] = document.Note(incident)).Details;
}
