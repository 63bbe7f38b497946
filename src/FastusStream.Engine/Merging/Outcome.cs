using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>One step of what a filter does to an incident.</summary>
internal abstract class Outcome
{
    public virtual void Apply(Incident incident, string rule, Situation situation)
    {
    }

    /// <summary>The filter itself drops the incident when it comes to this.</summary>
    public sealed class Discard : Outcome;

    public sealed class Retype(IncidentType type) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation) => incident.Type = type;
    }

    public sealed class Weigh(double weight) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation) => incident.Confidence = Certainty.Combine(incident.Confidence, weight);
    }

    public sealed class Edit(FeatureEdit edit) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation)
        {
            incident.Features = edit.Apply(incident.Features);
            incident.IsDependent = edit.Added.Has(BuiltIn.Dependent) || (incident.IsDependent && !edit.Removed.Has(BuiltIn.Dependent));
        }
    }

    public sealed class EditFills(SlotDefinition slot, FeatureTest test, FeatureEdit edit) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation)
        {
            foreach (var filler in incident.Fillers)
            {
                if (filler.Slot == slot && test.Passes(filler.Features))
                    filler.Features = edit.Apply(filler.Features);
            }
        }
    }

    public sealed class Remove(SlotDefinition slot, FeatureTest test) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation) =>
            incident.Fillers.RemoveAll(filler => filler.Slot == slot && test.Passes(filler.Features));
    }

    /// <summary>Fills a slot with the nearest phrase that passes a test: in the incident's sentences, or up to so many before or after them.</summary>
    public sealed class Take(SlotDefinition slot, FeatureTest test, int within, FeatureEdit edit) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation)
        {
            var sentences = situation.Document.Sentences;
            var (nearest, distance) = ((Filler?)null, int.MaxValue);
            var last = Math.Min(sentences.Count - 1, Math.Min(incident.Sentences[^1].Number, incident.Sentences[0].Number + Limits.ReferenceWindow) + within);
            for (var number = Math.Max(0, incident.Sentences[0].Number - within); number <= last; number++)
            {
                foreach (var group in within > 0 || incident.Sentences.Contains(sentences[number]) ? sentences[number].Groups : [])
                {
                    if (Math.Abs(group.Head - incident.Anchor.Head) is var apart && apart < distance && test.Passes(group.Features)
                        && Filler.From(group, slot, rule, sentences[number], situation.Scene, situation.Sets) is { } filler)
                        (nearest, distance) = (filler, apart);
                }
            }
            if (nearest is null)
                return;
            nearest.Features = edit.Apply(nearest.Features);
            incident.Fillers.Add(nearest);
        }
    }

    /// <summary>Adds a date that no words state: the article's day at the incident's place.</summary>
    public sealed class InferToday(SlotDefinition slot) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation)
        {
            if (Filler.Inferred(slot, rule, incident, situation.Scene, situation.Sets, fromDateline: false) is not { } filler)
                return;
            var place = incident.Fillers.Find(other => other.Place is not null)?.Place;
            filler.Date = DateRange.Day(situation.Scene.DayAt(place)!.Value);
            incident.Fillers.Add(filler);
        }
    }

    /// <summary>Takes a date of up to so many days, such as a weekend, to mean its first day.</summary>
    public sealed class Narrow(SlotDefinition slot, int days) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation)
        {
            foreach (var filler in incident.Fillers)
            {
                if (filler.Slot != slot || filler.Date is not { Days: > 1 } range || range.Days > days)
                    continue;
                filler.Date = DateRange.Day(range.From);
                filler.IsInferred = true;
                filler.Witnesses.Add(new Witness(rule, null));
            }
        }
    }

    /// <summary>Adds a fill that no words state: a date up to the article's day, the home country or the dateline's place, or a thing with these features.</summary>
    public sealed class Infer(SlotDefinition slot, bool fromDateline, FeatureEdit edit) : Outcome
    {
        public override void Apply(Incident incident, string rule, Situation situation)
        {
            if (Filler.Inferred(slot, rule, incident, situation.Scene, situation.Sets, fromDateline) is not { } filler)
                return;
            filler.Features = edit.Apply(filler.Features);
            incident.Fillers.Add(filler);
        }
    }
}
