using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Abduction;

/// <summary>An argument of a literal in a proof.</summary>
internal abstract class Term
{
    /// <summary>Something that no words have been found for yet. They will have to pass the test.</summary>
    public sealed class Variable(Role name, FeatureTest test) : Term
    {
        public Role Name => name;

        public FeatureTest Test => test;
    }

    /// <summary>What the text mentions: a phrase, or a list that its first phrase stands for.</summary>
    public sealed class Thing(Phrase[] phrases, Sentence sentence) : Term
    {
        public Phrase[] Phrases => phrases;

        public Phrase Phrase => phrases[0];

        public Sentence Sentence => sentence;
    }
}

internal sealed record Literal(string Predicate, Term[] Arguments);
