using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Abduction;

/// <summary>A phrase that is to be proved, with each axiom that fits its words and what that axiom captured.</summary>
internal sealed class Observation(Phrase phrase, Sentence sentence, List<(Axiom Axiom, Dictionary<Role, Term> Captures)> readings)
{
    /// <summary>What it costs to take a phrase on trust. Every other cost is a multiple of it.</summary>
    public const double Cost = 1;

    private int? _reach;

    public Phrase Phrase => phrase;

    public Sentence Sentence => sentence;

    public IReadOnlyList<(Axiom Axiom, Dictionary<Role, Term> Captures)> Readings => readings;

    /// <summary>The first of a document's phrases that some of these axioms fit. <paramref name="anchor"/> is the label of the phrase itself.</summary>
    public static List<Observation> In(Document document, Axiom[] axioms, Role anchor)
    {
        var (match, observations) = (Match.OfThisThread, new List<Observation>());
        foreach (var sentence in document.Sentences)
        {
            for (var at = 0; !sentence.IsGlanced && at < sentence.Groups.Length && observations.Count < Limits.Observations; at++)
            {
                var phrase = sentence.Groups[at];
                Observation? observation = null;
                foreach (var axiom in axioms)
                {
                    if (axiom.Surface is not { } surface || !surface.Test.Passes(phrase.Features))
                        continue;
                    (match.Items, match.Count, match.Left, match.Start, match.End) = (sentence.Groups, sentence.Groups.Length, at - 1, at, at + 1);
                    if (!surface.Matcher.Confirm(match, document))
                        continue;
                    if (observation is null)
                        observations.Add(observation = new Observation(phrase, sentence, []));
                    observation.Add(axiom, [.. match.Bindings.All, new Binding(anchor, phrase)]);
                }
            }
        }
        return observations;
    }

    public int DistanceTo(Observation other) => Math.Abs(sentence.Number - other.Sentence.Number);

    /// <summary>Whether its proof could share a literal with the other's.</summary>
    public bool Reaches(Observation other) => other != this && DistanceTo(other) <= (_reach ??= readings.Max(reading => reading.Axiom.Surface!.Within));

    private void Add(Axiom axiom, Binding[] bindings) => readings.Add(
        (axiom, bindings.GroupBy(binding => binding.Label, binding => binding.Phrase).ToDictionary(label => label.Key, Term (label) => new Term.Thing([.. label.Distinct()], sentence))));
}
