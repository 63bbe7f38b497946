using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Abduction;

/// <summary>Makes terms the same, if they can be. Two phrases can if they are already linked as one thing, or if a <c>unify</c> rule allows it.</summary>
internal sealed class Unifier(Reference[] rules, Document document)
{
    /// <summary>The proof in which the two lists of terms are the same, or null if there is none.</summary>
    public Proof? Unify(Term[] these, Term[] those, Proof proof)
    {
        var unified = proof;
        for (var i = 0; i < these.Length && unified is not null; i++)
            unified = Unify(unified.Resolve(these[i]), unified.Resolve(those[i]), unified);
        return unified;
    }

    private Proof? Unify(Term one, Term other, Proof proof) => (one, other) switch
    {
        _ when one == other => proof,
        (Term.Variable a, Term.Variable b) when a.Test == FeatureTest.Anything => proof.Bind(a, b),
        (Term.Variable a, Term.Variable b) when new Term.Variable(b.Name, new FeatureTest.All([a.Test, b.Test])) is var both => proof.Bind(a, both).Bind(b, both),
        (Term.Variable variable, Term.Thing thing) => variable.Test.Passes(thing.Phrase.Features) ? proof.Bind(variable, thing) : null,
        (Term.Thing a, Term.Thing b) => a.Phrase.Head < b.Phrase.Head ? Identify(b, a, proof) : Identify(a, b, proof),
        _ => Unify(other, one, proof),
    };

    private Proof? Identify(Term.Thing mention, Term.Thing antecedent, Proof proof)
    {
        if (antecedent.Phrases.Contains(mention.Phrase))
            return proof;
        if (Mentions.Of(mention.Phrase).Contains(antecedent.Phrase))
            return proof.Bind(mention, antecedent);
        var rule = Array.Find(rules, rule => mention.Sentence.Number - antecedent.Sentence.Number <= rule.Within && rule.Mention.Passes(mention.Phrase.Features)
            && Array.Exists(rule.Antecedents, test => test.Passes(antecedent.Phrase.Features)) && Resolver.Agree(rule.Agreement, mention.Phrase, antecedent.Phrase, document));
        return rule is null ? null : proof.Bind(mention, antecedent) with { Identities = proof.Identities.Add(new Identity(rule.Name, mention, antecedent)) };
    }
}
