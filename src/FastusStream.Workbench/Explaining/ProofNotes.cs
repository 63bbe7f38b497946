using FastusStream.Engine;
using FastusStream.Engine.Abduction;

namespace FastusStream.Workbench.Explaining;

/// <summary>An abductive proof as an outline: under each explained phrase, the literals that explain it.</summary>
internal sealed class ProofNotes(Interpretation interpretation, Document document)
{
    private readonly Proof _proof = interpretation.Proof;
    private readonly Dictionary<Term, int> _unknowns = [];

    public Note Write() => new("cost", Remark: $"{string.Join(" > ", interpretation.Costs.Select(Figure))} in {interpretation.Steps} steps{(interpretation.IsCutShort ? ", cut short by the budget" : "")}")
    {
        Details =
        [
            .. document.BySentence(_proof.Explanations.OrderBy(step => step.Observation.Phrase.Head).Select(step => (step.Observation.Phrase, Write(step)))),
            .. _proof.Identities.Select(identity => new Note("unified", document.Words(identity.Mention.Phrase), $"with \"{document.Words(identity.Antecedent.Phrase)}\"", identity.Rule)),
        ],
    };

    private static string Figure(double cost) => FormattableString.Invariant($"{cost:0.##}");

    private Note Write(Step step) => step switch
    {
        Step.Assumed assumed => new Note(Write(step.Literal!), Remark: $"assumed for {Figure(assumed.Cost)}"),
        Step.Shared shared => new Note(Write(step.Literal!), Remark: $"shared with \"{document.Words(shared.Source.Observation.Phrase)}\""),
        Step.Derived derived => new Note(
            step.Literal is null ? "" : Write(step.Literal), step.Literal is null ? document.Words(step.Observation.Phrase) : null, derived.Cost > 0 ? $"for {Figure(derived.Cost)}" : null, derived.Axiom.Name)
        {
            Details = [.. derived.Premises.Select(Write)],
        },
        _ => throw new ArgumentOutOfRangeException(nameof(step)),
    };

    private string Write(Literal literal) => $"{literal.Predicate}({string.Join(", ", literal.Arguments.Select(_proof.Resolve).Select(Write))})";

    private string Write(Term term)
    {
        if (term is Term.Thing thing)
            return $"\"{document.Words(thing.Phrase)}\"";
        _unknowns.TryAdd(term, _unknowns.Count + 1);
        return $"{document.Grammar!.Roles.NameOf(((Term.Variable)term).Name)}{_unknowns[term]}";
    }
}
