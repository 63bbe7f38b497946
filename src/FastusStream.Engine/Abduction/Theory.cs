using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Abduction;

/// <summary>A domain's axioms, schemas and <c>unify</c> rules. <paramref name="anchor"/> is the label <c>this</c>.</summary>
internal sealed class Theory(Axiom[] axioms, Reference[] identities, Role anchor)
{
    private readonly ILookup<string, Axiom> _byPredicate = axioms.Where(axiom => axiom.Head is not null).ToLookup(axiom => axiom.Head!.Predicate);

    public IReadOnlyList<Axiom> Axioms => axioms;

    /// <summary>The best proof of a parsed document that so many steps can find.</summary>
    public Interpretation Interpret(Document document, int budget = Limits.ProofSteps) =>
        new Prover(_byPredicate, new Unifier(identities, document), Observation.In(document, axioms, anchor), budget).Run();

    /// <summary>Adds what the text implies to the incidents that the patterns found.</summary>
    public void Infer(List<Incident> incidents, Situation situation)
    {
        var interpretation = Interpret(situation.Document);
        situation.Document.Observer?.Proved(interpretation, situation.Document);
        new Reporter(interpretation.Proof, situation).AddTo(incidents);
    }
}
