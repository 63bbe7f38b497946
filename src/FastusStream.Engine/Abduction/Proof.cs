using System.Collections.Immutable;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Abduction;

/// <summary>How one literal, or with none the observation itself, came to hold.</summary>
internal abstract record Step(Observation Observation, Literal? Literal)
{
    /// <summary>The uses of axioms in this step. With <paramref name="borrowed"/>, also those behind the literals that it shares.</summary>
    public IEnumerable<Derived> Derivations(bool borrowed)
    {
        var (seen, waiting) = (new HashSet<Step>(ReferenceEqualityComparer.Instance), new Queue<Step>([this]));
        while (waiting.TryDequeue(out var step))
        {
            if (step is Shared shared && borrowed)
                waiting.Enqueue(shared.Source);
            if (step is not Derived derived || !seen.Add(step))
                continue;
            yield return derived;
            foreach (var premise in derived.Premises)
                waiting.Enqueue(premise);
        }
    }

    public sealed record Assumed(Observation Observation, Literal Literal, double Cost) : Step(Observation, Literal);

    /// <summary>Unified with a literal that was already paid for.</summary>
    public sealed record Shared(Observation Observation, Literal Literal, Step Source) : Step(Observation, Literal);

    public sealed record Derived(Observation Observation, Literal? Literal, Axiom Axiom, IReadOnlyDictionary<Role, Term> Terms, ImmutableList<Step> Premises, double Cost) : Step(Observation, Literal);
}

/// <summary>Two phrases that a <c>unify</c> rule let a proof take for one thing.</summary>
internal sealed record Identity(string Rule, Term.Thing Mention, Term.Thing Antecedent);

/// <summary>An interpretation of a whole article. Each observation that it does not explain is assumed, so it is always complete.</summary>
internal sealed record Proof(double Cost)
{
    /// <summary>A step for each observation that is explained.</summary>
    public ImmutableList<Step.Derived> Explanations { get; init; } = [];

    /// <summary>Every literal that holds, the latest first.</summary>
    public ImmutableStack<Step> Known { get; init; } = [];

    public ImmutableDictionary<Term, Term> Bindings { get; init; } = ImmutableDictionary<Term, Term>.Empty;

    public ImmutableList<Identity> Identities { get; init; } = [];

    /// <summary>What a term has come to stand for.</summary>
    public Term Resolve(Term term)
    {
        while (Bindings.TryGetValue(term, out var next))
            term = next;
        return term;
    }

    public Proof Bind(Term term, Term value) => this with { Bindings = Bindings.Add(term, value) };
}

/// <summary>The best proof that a search found.</summary>
/// <param name="Proof">The proof.</param>
/// <param name="Costs">The cost of the proof that assumes everything, and then of each better one.</param>
/// <param name="Steps">The steps that the search took.</param>
/// <param name="IsCutShort">Whether a budget ran out, so that a better proof may have been missed.</param>
internal sealed record Interpretation(Proof Proof, IReadOnlyList<double> Costs, int Steps, bool IsCutShort);
