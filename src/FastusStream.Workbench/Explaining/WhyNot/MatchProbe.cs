using FastusStream.Engine;
using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Tries one rule's left-hand side at one place, with the engine's own automaton and checks, and says what stops it.</summary>
internal sealed class MatchProbe(RuleSource rule, Matcher matcher, FeatureTable table)
{
    private readonly Match _match = new();

    /// <summary>The tests that an item must pass to begin a match.</summary>
    public string FirstTest => table.Spell(Awaited(Enter(matcher.Body.Start)));

    /// <summary>Tries the items from <paramref name="start"/> up to <paramref name="end"/>. Contexts may read all of the first <paramref name="count"/>.</summary>
    public Attempt Try(Phrase[] items, int count, int left, int start, int end, Document document)
    {
        var (state, at) = (Enter(matcher.Body.Start), start);
        var ends = new Stack<int>();
        for (; at < Math.Min(end, start + Limits.MatchLength) && Step(state, items[at]) is { Count: > 0 } next; at++)
        {
            if ((state = next).Contains(Nfa.Accept))
                ends.Push(at + 1);
        }
        if (ends.Count == 0)
        {
            var (words, awaited) = (at == start ? document.Words(items[start]) : document.Words(items.AsSpan(start..at)), Awaited(state));
            return Attempt.Stopped(items[start], Reach.Expression, at - start, words, $"{rule.Body}", at < end
                ? Mismatch(at == start ? "" : "next", items[at], awaited, document)
                : new Note("next", Remark: $"the sentence ends, where {table.Spell(awaited)} is needed"));
        }
        return ends.Select(last =>
        {
            (_match.Items, _match.Count, _match.Left, _match.Start, _match.End) = (items, count, left, start, last);
            return Check(document);
        }).MaxBy(attempt => (attempt.Reach, attempt.Steps))!;
    }

    private Attempt Check(Document document)
    {
        var (at, words) = (_match.Matched[0], _match.Matched is [var only] ? document.Words(only) : document.Words(_match.Matched));
        switch (matcher.Obstacle(_match, document))
        {
            case Context context when Array.IndexOf(matcher.Contexts, context) is var index:
                return Attempt.Stopped(at, Reach.Lines, index, words, $"{rule.Contexts[index]}", Neighbour(context, document));
            case Constraint constraint when Array.IndexOf(matcher.Constraints, constraint) is var index:
                return Attempt.Stopped(at, Reach.Lines, matcher.Contexts.Length + index, words, $"{rule.Constraints[index]}", constraint is Constraint.Linked linked ? Candidates(linked, document) : []);
            default:
                return Attempt.Fired(at, words);
        }
    }

    private Note Neighbour(Context context, Document document)
    {
        var (label, item) = context.IsLeft ? ("before it stands", _match.Items[_match.Left]) : ("after it stands", _match.Items[_match.End]);
        return item.Features.Has(BuiltIn.Start) || item.Features.Has(BuiltIn.End) ? new Note(label, Remark: "nothing") : new Note(label, document.Words([item]), document.Features(item));
    }

    private List<Note> Candidates(Constraint.Linked linked, Document document)
    {
        _match.Forget();
        Phrase[] found = [.. linked.Candidates(_match)];
        return found.Length == 0 ? [new Note("", Remark: "nothing is linked that way")]
            : linked.Kind == Constraint.Need.Lacks ? [.. found.Where(phrase => linked.Test.Passes(phrase.Features)).Select(phrase => new Note("but it has", document.Words(phrase), document.Features(phrase)))]
            : [.. found.Select(phrase => Mismatch("", phrase, linked.Test, document))];
    }

    private Note Mismatch(string label, Phrase phrase, FeatureTest test, Document document) =>
        new(label, document.Words(phrase), $"does not pass {string.Join(" and ", test.Unmet(phrase.Features).Select(table.Spell))}. It is {document.Features(phrase)}");

    /// <summary>These states, and all that their forks lead to.</summary>
    private HashSet<int> Enter(params IEnumerable<int> states)
    {
        var entered = new HashSet<int>();
        for (var pending = new Stack<int>(states); pending.TryPop(out var at);)
        {
            if (entered.Add(at) && at != Nfa.Accept && matcher.Body.States[at] is { Test: NfaState.None } fork)
                Array.ForEach([fork.Next, fork.Other], pending.Push);
        }
        return entered;
    }

    private IEnumerable<NfaState> Waiting(HashSet<int> states) => states.OrderDescending().Select(at => matcher.Body.States[at]).Where(state => state.Test != NfaState.None);

    private HashSet<int> Step(HashSet<int> states, Phrase item) => Enter(Waiting(states).Where(state => matcher.Alphabet.Passes(item.Features, state.Test)).Select(state => state.Next));

    private FeatureTest Awaited(HashSet<int> states) =>
        Waiting(states).Select(state => matcher.Alphabet[state.Test]).Distinct().ToArray() is var tests && tests is [var only] ? only : new FeatureTest.Any(tests);
}
