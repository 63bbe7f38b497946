using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases;

/// <summary>A check on a match that the automaton has proposed. It sees the preferred parse only, and never backtracks.</summary>
internal abstract class Constraint
{
    public abstract bool Holds(Match match, Document document);

    public enum Need
    {
        Has,
        May,
        Lacks,
    }

    /// <summary>Tests the phrases at the end of a path, and captures those that pass.</summary>
    public sealed class Linked(Need need, LinkPath path, Role? label, FeatureTest test, bool withMembers) : Constraint
    {
        private MaskProgram? _program;

        public ulong Leads => path.Leads;

        /// <summary>The same, where this label stands for the anchor too.</summary>
        public ulong LeadsFrom(Role? anchor) => (path.Root is null || path.Root == anchor) && path.Steps is [var first, ..] ? first.Bits : 0;

        public Need Kind => need;

        public Role? Label => label;

        public FeatureTest Test => test;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<Phrase> Candidates(Match match) => match.Follow(path, withMembers);

        public override bool Holds(Match match, Document document)
        {
            var (found, program) = (false, _program ??= test.Program);
            match.Forget();
            foreach (var phrase in Candidates(match))
            {
                if (!program.Run(phrase.Features))
                    continue;
                found = true;
                if (label is not { } name)
                    break;
                match.Bindings.Add(new Binding(name, phrase));
            }
            return need == Need.May || found == (need == Need.Has);
        }
    }

    /// <summary>FACILE's coreference operator: the matched words shorten or repeat a name that passes the test, which is captured.</summary>
    public sealed class Shortens(Role label, FeatureTest test) : Constraint
    {
        public override bool Holds(Match match, Document document)
        {
            if (document.ShortForms?.Find(document.Tokens, match.Matched[0].First, match.Matched[^1].Last, test) is not { } name)
                return false;
            match.Bindings.Add(new Binding(label, name));
            return true;
        }
    }

    /// <summary>Two phrases are headed by the same word, or by different ones.</summary>
    public sealed class SameWord(LinkPath left, LinkPath right, bool expected) : Constraint
    {
        public override bool Holds(Match match, Document document)
        {
            match.Forget();
            return match.Follow(left) is [var one, ..] && match.Follow(right) is [var other, ..]
                && (document.Tokens[one.Head].Lexeme.Lemma == document.Tokens[other.Head].Lexeme.Lemma) == expected;
        }
    }
}
