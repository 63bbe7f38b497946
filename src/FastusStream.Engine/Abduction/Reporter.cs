using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Abduction;

/// <summary>
/// Turns a proof into incidents. Each explained phrase adds to what the patterns found there, or else makes a report of its own.
/// The reports of one event are marked as such for the merger. An event that no schema accounts for is no incident.
/// </summary>
internal sealed class Reporter(Proof proof, Situation situation)
{
    public void AddTo(List<Incident> incidents)
    {
        var uses = proof.Explanations.SelectMany(root => root.Derivations(borrowed: false), (root, step) => (Root: root, Step: step)).Where(use => use.Step.Axiom.Consequence is not null);
        foreach (var happening in uses.GroupBy(use => proof.Resolve(use.Step.Terms[use.Step.Axiom.Consequence!.Event])))
        {
            var schemas = happening.Select(use => use.Step).Where(step => step.Axiom.Consequence!.Type is not null).ToList();
            if (schemas.Count == 0)
                continue;
            var type = schemas.Select(step => step.Axiom.Consequence!.Type!).Aggregate((one, other) => one.Unify(other) ?? one);
            foreach (var (root, step) in happening)
                Apply(step, root, schemas[0], ReportAt(root.Observation, type, happening.Key, incidents));
        }
    }

    private static Incident ReportAt(Observation observation, IncidentType type, Term happening, List<Incident> incidents)
    {
        var incident = incidents.Find(other => other.Anchor == observation.Phrase && other.Type.Unify(type) is not null);
        if (incident is null)
        {
            incident = new Incident(type, observation.Phrase, observation.Sentence);
            incidents.Insert(incidents.FindLastIndex(other => (other.Sentences[0].Number, other.Anchor.Head).CompareTo((observation.Sentence.Number, observation.Phrase.Head)) <= 0) + 1, incident);
        }
        incident.Type = incident.Type.Unify(type)!;
        incident.Event ??= happening;
        return incident;
    }

    private void Apply(Step.Derived step, Step.Derived root, Step.Derived schema, Incident incident)
    {
        var consequence = step.Axiom.Consequence!;
        incident.Features = consequence.Edit.Apply(incident.Features);
        incident.Confidence = Certainty.Combine(incident.Confidence, consequence.Weight);
        incident.IsDependent &= consequence.Type is null;
        incident.Witnesses.Add(new Witness(step.Axiom.Name, incident.Anchor));

        var grounds = root.Derivations(borrowed: true).Append(schema).Select(use => new Witness(use.Axiom.Name, use.Observation.Phrase)).ToList();
        foreach (var (label, slot, edit) in consequence.Fillings)
        {
            foreach (var filler in Fillers(step.Terms[label], slot, step.Axiom.Name))
            {
                var known = incident.Fillers.Find(other => other.Slot == slot && other.Mentions.Exists(filler.Mentions.Contains));
                if (known is null)
                    incident.Fillers.Add(known = filler);
                known.Features = edit.Apply(known.Features);
                known.Mentions.AddRange([.. filler.Mentions.Except(known.Mentions)]);
                known.Witnesses.AddRange([.. filler.Witnesses.Concat(grounds).Except(known.Witnesses).Take(Limits.FillWindow - known.Witnesses.Count)]);
            }
        }
    }

    /// <summary>A fill for each phrase that a term stands for, with the later mentions that the proof has unified with it.</summary>
    private IEnumerable<Filler> Fillers(Term term, SlotDefinition slot, string rule)
    {
        if (proof.Resolve(term) is not Term.Thing thing)
            yield break;
        foreach (var filler in thing.Phrases.Select(phrase => Filler.From(phrase, slot, rule, thing.Sentence, situation.Scene, situation.Sets)).OfType<Filler>())
        {
            foreach (var (name, mention, _) in proof.Identities.Where(identity => filler.Mentions.Contains(identity.Antecedent.Phrase)))
            {
                filler.Witnesses.Add(new Witness(name, mention.Phrase));
                if (!mention.Phrase.Features.Has(Features.BuiltIn.Pronoun))
                    filler.Mentions.Add(mention.Phrase);
            }
            yield return filler;
        }
    }
}
