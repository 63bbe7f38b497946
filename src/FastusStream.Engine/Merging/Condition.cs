using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Merging;

/// <summary>Something that a filter or a separation asks about an incident.</summary>
internal abstract class Condition
{
    public static bool AllHold(List<Condition> conditions, Incident incident, Situation situation)
    {
        foreach (var condition in conditions)
        {
            if (!condition.Holds(incident, situation))
                return false;
        }
        return true;
    }

    public abstract bool Holds(Incident incident, Situation situation);

    public sealed class Not(Condition condition) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) => !condition.Holds(incident, situation);
    }

    /// <summary>Its type is exactly one of these.</summary>
    public sealed class OfType(IncidentType[] types) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) => Array.IndexOf(types, incident.Type) >= 0;
    }

    public sealed class When(FeatureTest test) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) => test.Passes(incident.Features);
    }

    /// <summary>Some fill of the slots passes the test or, with <paramref name="every"/>, there are fills and all do.</summary>
    public sealed class Filled(SlotDefinition[] slots, FeatureTest test, bool every) : Condition
    {
        public override bool Holds(Incident incident, Situation situation)
        {
            var (passed, failed) = (false, false);
            foreach (var filler in incident.Fillers)
            {
                if (Array.IndexOf(slots, filler.Slot) >= 0)
                    (passed, failed) = test.Passes(filler.Features) ? (true, failed) : (passed, true);
            }
            return passed && !(every && failed);
        }
    }

    /// <summary>Some fill of the slot counts more than a number, and is a multiple of another.</summary>
    public sealed class Counts(SlotDefinition slot, double over, double multiple) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) =>
            incident.Fillers.Exists(filler => filler.Slot == slot && filler.Count > over && filler.Count % multiple == 0);
    }

    /// <summary>It ended more than so many days before the article's day.</summary>
    public sealed class Older(int days) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) =>
            incident.Fillers.Exists(filler => situation.Scene.Today?.DayNumber - filler.Date?.To.DayNumber > days);
    }

    /// <summary>It has a place in one of the countries that the packs focus on.</summary>
    public sealed class InFocus : Condition
    {
        public override bool Holds(Incident incident, Situation situation) =>
            incident.Fillers.Exists(filler => filler.Place is { } place && situation.Gazetteer.Focus.Contains(place.Country));
    }

    public sealed class Below(double confidence) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) => incident.Confidence < confidence;
    }

    /// <summary>At least so many words pass the test, in the article or in the sentence that first reports the incident.</summary>
    public sealed class Words(bool inArticle, int least, WordCounter words) : Condition
    {
        public override bool Holds(Incident incident, Situation situation) =>
            (inArticle ? situation.WordsInArticle(words) : words.In(incident.Sentences[0], situation.Document)) >= least;
    }
}
