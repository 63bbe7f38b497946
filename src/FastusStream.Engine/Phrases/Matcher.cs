using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>What must, or must not, stand next to a match.</summary>
internal sealed record Context(Nfa Automaton, bool IsLeft, bool IsWanted);

/// <summary>The left-hand side of a rule or pattern. The shared DFA runs <see cref="Body"/>; this checks the rest and finds the captures.</summary>
internal sealed class Matcher(Alphabet alphabet, Nfa body, Context[] contexts, Constraint[] constraints)
{
    private readonly Neighbour[] _neighbours = [.. contexts.Select(context => new Neighbour(context, alphabet))];

    // Set if the body is one item, whose label then needs no search.
    private readonly int? _onlyLabel = body.OnlyLabel();

    public Alphabet Alphabet => alphabet;

    public Nfa Body => body;

    public Context[] Contexts => contexts;

    public Constraint[] Constraints => constraints;

    /// <summary>The body is known to match from <see cref="Match.Start"/> to <see cref="Match.End"/>.</summary>
    public bool Confirm(Match match, Document document) => Obstacle(match, document) is null;

    /// <summary>The first <see cref="Context"/> or <see cref="Constraint"/> that does not hold, if any.</summary>
    public object? Obstacle(Match match, Document document)
    {
        match.Bindings.Clear();
        match.Result = null;
        if (FailedContext(match) is { } context)
            return context;

        match.FirstOwn = match.Bindings.Count;
        if (_onlyLabel is { } label)
            Bind(match, label, match.Start);
        else if (body.HasLabels)
            Run(match, body, match.Start, 1, match.End - match.Start, whole: true);
        match.OwnEnd = match.Bindings.Count;

        foreach (var constraint in constraints)
        {
            if (!constraint.Holds(match, document))
                return constraint;
        }
        return null;
    }

    public Context? FailedContext(Match match)
    {
        foreach (ref readonly var next in _neighbours.AsSpan())
        {
            var (first, direction, available) = next.IsLeft ? (match.Left, -1, match.Left + 1) : (match.End, 1, match.Count - match.End);
            var found = (next.Opening == NfaState.None || (available > 0 && alphabet.Passes(match.Items[first].Features, next.Opening)))
                && (next.OnlyLabel is { } label ? Bind(match, label, first) : Run(match, next.Context.Automaton, first, direction, available, whole: false));
            if (found != next.IsWanted)
                return next.Context;
        }
        return null;
    }

    private static bool Bind(Match match, int label, int at)
    {
        if (label != NfaState.None)
            match.Bindings.Add(new Binding((Role)label, match.Items[at]));
        return true;
    }

    private bool Run(Match match, Nfa automaton, int first, int direction, int available, bool whole)
    {
        var taken = match.Backtracker.Run(automaton, alphabet, match.Items, first, direction, Math.Min(available, Limits.MatchLength), whole);
        if (automaton.HasLabels)
        {
            var labels = match.Backtracker.Labels;
            for (var i = 0; i < taken; i++)
            {
                if (labels[i] != NfaState.None)
                    match.Bindings.Add(new Binding((Role)labels[i], match.Items[first + i * direction]));
            }
        }
        return taken >= 0;
    }

    /// <summary>What a context needs at once, in one place. Most contexts fail at their nearest item, or have no other.</summary>
    private readonly struct Neighbour(Context context, Alphabet alphabet)
    {
        public Context Context { get; } = context;

        public bool IsLeft { get; } = context.IsLeft;

        public bool IsWanted { get; } = context.IsWanted;

        /// <summary>A test that the nearest item must pass.</summary>
        public int Opening { get; } = context.Automaton.FirstTests() is { } tests ? alphabet.AddAny(tests.Order()) : NfaState.None;

        public int? OnlyLabel { get; } = context.Automaton.OnlyLabel();
    }
}
