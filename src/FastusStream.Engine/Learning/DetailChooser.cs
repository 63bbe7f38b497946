using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>Chooses the dates, places, words and field values of the incidents that will be published.</summary>
internal sealed class DetailChooser(Panel panel)
{
    private Situation Situation => panel.Situation;

    /// <summary>With no candidate good enough, the date is some day up to the article's, and the place its country.</summary>
    public void ChooseSettings(List<Incident> incidents)
    {
        var questions = new SettingQuestions(panel);
        var contests = new List<Contest>();
        foreach (var (model, incident) in panel.Each(Decision.Setting, incidents).Where(pair => !Splitter.Splits(pair.Incident, pair.Model.Slot!, Situation.Document)))
        {
            var candidates = Candidates.Settings(model, incident, panel);
            var weighed = Candidates.Promising(model, candidates, incident, panel);
            foreach (var candidate in weighed)
                candidate.Probability = panel.Ask(new Question(model, () => questions.Setting(candidate, candidates, incident, incidents)) { Incident = incident, Filler = candidate }) ?? 0;
            if (panel.HasWeights(model))
                contests.Add(new Contest(model, incident, weighed));
        }
        foreach (var (model, incident, candidates) in contests)
        {
            var fallback = incident.Fillers.Find(filler => filler.Place is { } place && Situation.Gazetteer.Focus.Contains(place.Country)) is { } stated && model.Slot!.Kind == SlotKind.Place ? stated : null;
            incident.Fillers.RemoveAll(filler => filler.Slot == model.Slot);
            incident.Fillers.AddRange(candidates.OrderByDescending(candidate => candidate.Probability).TakeWhile((candidate, rank) => candidate.Probability >= model.Threshold(rank)));
            if (!incident.Has(model.Slot!) && fallback?.Place!.IsNation == true)
                incident.Fillers.Add(fallback);
            if (!incident.Has(model.Slot!) && Filler.Inferred(model.Slot!, model.Name, incident, Situation.Scene, Situation.Sets, fromDateline: false) is { } inferred)
                incident.Fillers.Add(inferred);
        }
    }

    /// <summary>A fill that has a name does without a description if none is likely enough.</summary>
    public void ChooseWordings(List<Incident> incidents)
    {
        var questions = new WordingQuestions(panel);
        foreach (var (model, incident, filler) in Things(Decision.Naming, incidents))
        {
            if (Likeliest(WordingQuestions.Namings(filler), wording => new Question(model, () => questions.Naming(filler, wording)) { Incident = incident, Filler = filler, Wording = wording }) is var (best, _))
                filler.Choose("name", Words(best));
        }
        foreach (var (model, incident, filler) in Things(Decision.Wording, incidents))
        {
            if (Likeliest(questions.Wordings(filler), wording => new Question(model, () => questions.Wording(filler, wording)) { Incident = incident, Filler = filler, Wording = wording }) is var (best, probability))
                filler.Choose("description", filler.Name is null || probability >= model.Threshold(0) ? Words(best) : null);
        }
    }

    /// <summary>A field is left out unless its value, its fill and its incident together are likely enough.</summary>
    public void ChooseFields(List<Incident> incidents)
    {
        var questions = new FieldQuestions(panel);
        foreach (var (model, incident) in panel.Each(Decision.Field, incidents))
        {
            var (field, table) = model.Field!.Value;
            foreach (var filler in incident.Fillers.Where(filler => filler.Slot == model.Slot))
            {
                var signs = new Lazy<Signs>(() => questions.Field(filler, incident, table.Lookup(filler.Features)).Compact());
                if (Likeliest(table.Rows.Select(row => row.Value).OfType<string>().Distinct(), value =>
                    new Question(model, () => FieldQuestions.Value(signs.Value, value, table.Lookup(filler.Features))) { Incident = incident, Filler = filler, Value = value }) is var (best, probability))
                    filler.Choose(field, probability * (filler.Probability > 0 ? filler.Probability : 1) * incident.Confidence >= model.Threshold(0) ? best : null);
            }
        }
    }

    private IEnumerable<(Model, Incident, Filler)> Things(Decision decision, List<Incident> incidents) =>
        panel.Each(decision, incidents).SelectMany(pair => pair.Incident.Fillers.Where(filler => filler.Slot.Kind == SlotKind.Entity).Select(filler => (pair.Model, pair.Incident, filler)));

    /// <summary>Null with no options, or no weights.</summary>
    private (T Option, double Probability)? Likeliest<T>(IEnumerable<T> options, Func<T, Question> question)
    {
        (T Option, double Probability)? best = null;
        foreach (var option in options)
        {
            if (panel.Ask(question(option)) is { } probability && !(probability <= best?.Probability))
                best = (option, probability);
        }
        return best;
    }

    private string Words(Wording wording) => Situation.Document.CleanTextOf(wording.First, wording.Last);
}
