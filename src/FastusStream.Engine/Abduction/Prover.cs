using System.Collections.Immutable;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Abduction;

/// <summary>
/// Weighted abduction by incremental refinement, as in TACITUS. It starts from the proof that assumes every observation, and explains
/// one at a time wherever that lowers the cost. When none does, it tries two together, since they may share what neither can pay for alone.
/// Each attempt is a backward search by branch and bound. An explanation, once taken, stays.
/// </summary>
internal sealed class Prover(ILookup<string, Axiom> axioms, Unifier unifier, List<Observation> observations, int budget)
{
    // A smaller gain is an error of rounding.
    private const double LeastGain = 1e-9;

    private readonly HashSet<Observation> _explained = [];
    private readonly List<double> _costs = [];
    private Proof _best = new(observations.Count * Observation.Cost);
    private int _steps;
    private int _lastStep;
    private bool _isCutShort;

    public Interpretation Run()
    {
        _costs.Add(_best.Cost);
        Settle(observations);
        foreach (var one in observations)
        {
            foreach (var other in observations.Where(other => other.Reaches(one)))
            {
                if (Improve([one, other]))
                    Settle(observations.Where(near => near.Reaches(one) || near.Reaches(other)));
            }
        }
        return new Interpretation(_best, _costs, _steps, _isCutShort);
    }

    private static Term[] Instantiate(Formula formula, Dictionary<Role, Term> terms) => Array.ConvertAll(formula.Arguments, name => terms[name]);

    private static Dictionary<Role, Term> Fresh(Axiom axiom) => axiom.Variables.ToDictionary(each => each.Key, Term (each) => new Term.Variable(each.Key, each.Value));

    /// <summary>Explains observations singly until none gains. Each success gives those near it another chance.</summary>
    private void Settle(IEnumerable<Observation> some)
    {
        var waiting = new Queue<Observation>(some);
        while (waiting.TryDequeue(out var observation))
        {
            if (!Improve([observation]))
                continue;
            foreach (var near in observations.Where(near => near.Reaches(observation) && !waiting.Contains(near)))
                waiting.Enqueue(near);
        }
    }

    /// <summary>Takes the cheapest way to explain all of these, if that beats assuming them.</summary>
    private bool Improve(Observation[] open)
    {
        if (open.Any(_explained.Contains))
            return false;
        var before = _best;
        _lastStep = Math.Min(budget, _steps + Limits.AttemptSteps);
        IEnumerable<Proof> proofs = [before with { Cost = before.Cost - open.Length * Observation.Cost }];
        foreach (var proof in open.Aggregate(proofs, (partial, observation) => partial.SelectMany(proof => Explain(observation, proof))).Where(CanWin))
            _best = proof;
        if (ReferenceEquals(_best, before))
            return false;
        _explained.UnionWith(open);
        _costs.Add(_best.Cost);
        return true;
    }

    /// <summary>Costs only grow as a proof is built, so a part that is no cheaper than the best is given up.</summary>
    private bool CanWin(Proof proof) => proof.Cost < _best.Cost - LeastGain;

    private bool TakeStep()
    {
        var isLeft = _steps < _lastStep;
        (_steps, _isCutShort) = isLeft ? (_steps + 1, _isCutShort) : (_steps, true);
        return isLeft;
    }

    private IEnumerable<Proof> Explain(Observation observation, Proof proof)
    {
        foreach (var (axiom, captures) in observation.Readings.TakeWhile(_ => TakeStep()))
        {
            var terms = Fresh(axiom);
            foreach (var (label, thing) in captures)
                terms[label] = thing;
            foreach (var (next, step) in Derive(new Goal(observation, axiom.Surface!.Within, null, Observation.Cost, []), axiom, terms, proof))
                yield return next with { Explanations = next.Explanations.Add(step) };
        }
    }

    /// <summary>Each way to make a literal hold: by sharing one that does, the nearest first; by assuming it; or by an axiom.</summary>
    private IEnumerable<(Proof Proof, Step Step)> Prove(Goal goal, Proof proof)
    {
        var (observation, literal) = (goal.Observation, goal.Literal!);
        var near = proof.Known.Where(known => observation.DistanceTo(known.Observation) <= goal.Within && known.Literal!.Predicate == literal.Predicate)
            .OrderBy(known => (known.Observation.Sentence.Number > observation.Sentence.Number, Math.Abs(known.Observation.Phrase.Head - observation.Phrase.Head)));
        foreach (var known in near.TakeWhile(_ => CanWin(proof) && TakeStep()))
        {
            if (unifier.Unify(literal.Arguments, known.Literal!.Arguments, proof) is { } unified)
                yield return (unified, new Step.Shared(observation, literal, known is Step.Shared shared ? shared.Source : known));
        }

        if (proof with { Cost = proof.Cost + goal.Cost } is var assumed && CanWin(assumed) && TakeStep())
            yield return (assumed, new Step.Assumed(observation, literal, goal.Cost));

        // No axiom is used inside itself, or a circle of cheap ones would explain anything.
        var usable = goal.Above.Count < Limits.ProofDepth ? axioms[literal.Predicate].Where(axiom => !goal.Above.Contains(axiom.Name)) : [];
        foreach (var axiom in usable.TakeWhile(_ => CanWin(proof) && TakeStep()))
        {
            var terms = Fresh(axiom);
            if (unifier.Unify(Instantiate(axiom.Head!, terms), literal.Arguments, proof) is not { } unified)
                continue;
            foreach (var derived in Derive(goal, axiom, terms, unified))
                yield return derived;
        }
    }

    /// <summary>Each way to prove all of an axiom's premises. A literal is known only once it is proved, so none can rest on itself.</summary>
    private IEnumerable<(Proof Proof, Step.Derived Step)> Derive(Goal goal, Axiom axiom, Dictionary<Role, Term> terms, Proof proof)
    {
        var cost = goal.Cost * axiom.Cost;
        IEnumerable<(Proof Proof, ImmutableList<Step> Steps)> ways = [(proof with { Cost = proof.Cost + cost }, [])];
        foreach (var premise in axiom.Premises)
        {
            var subgoal = goal with { Literal = new Literal(premise.Predicate, Instantiate(premise, terms)), Cost = goal.Cost * premise.Weight, Above = goal.Above.Add(axiom.Name) };
            ways = ways.SelectMany(way => Prove(subgoal, way.Proof), (way, next) => (next.Proof with { Known = next.Proof.Known.Push(next.Step) }, way.Steps.Add(next.Step)));
        }
        return ways.Where(way => CanWin(way.Proof)).Select(way => (way.Proof, new Step.Derived(goal.Observation, goal.Literal, axiom, terms, way.Steps, cost)));
    }

    /// <summary>What is to be proved, what assuming it costs, and the axioms that led to it.</summary>
    private sealed record Goal(Observation Observation, int Within, Literal? Literal, double Cost, ImmutableList<string> Above);
}
