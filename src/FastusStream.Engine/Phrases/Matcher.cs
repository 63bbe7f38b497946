using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>What must, or must not, stand next to a match.</summary>
internal sealed record Context(Nfa Automaton, bool IsLeft, bool IsWanted);

/// <summary>The left-hand side of a rule or pattern. The shared DFA runs <see cref="Body"/>; this checks the rest and finds the captures.</summary>
internal sealed class Matcher
{
    private readonly Neighbour[] _neighbours;

    // Those that the guards do not settle.
    private readonly Neighbour[] _unsettled;

    // Set if the body is one item, whose label then needs no search.
    private readonly int? _onlyLabel;
    private readonly bool _hasLabels;

    public Matcher(Alphabet alphabet, Nfa body, Context[] contexts, Constraint[] constraints)
    {
        (Alphabet, Body, Contexts, Constraints) = (alphabet, body, contexts, constraints);
        (_onlyLabel, _hasLabels) = (body.OnlyLabel(), body.HasLabels);
        _neighbours = Array.ConvertAll(contexts, context => new Neighbour(context, alphabet));
        _unsettled = Array.FindAll(_neighbours, next => next.OnlyLabel is null || (next.IsWanted && next.OnlyLabel != NfaState.None));
        (LeftGuard, RightGuard) = (Guard(isLeft: true), Guard(isLeft: false));

        int Guard(bool isLeft) => Array.FindAll(_neighbours, next => next.IsLeft == isLeft && next.Opening != NfaState.None && (next.IsWanted || next.OnlyLabel is not null)) is [_, ..] guarded
            ? alphabet.AddGuard(Array.ConvertAll(guarded, next => new Alphabet.Literal(next.Opening, next.IsWanted))) : NfaState.None;
    }

    public Alphabet Alphabet { get; }

    public Nfa Body { get; }

    public Context[] Contexts { get; }

    public Constraint[] Constraints { get; }

    /// <summary>A test of all that the contexts ask of the one item before the match, or <see cref="NfaState.None"/>. Most proposals fail here.</summary>
    public int LeftGuard { get; }

    public int RightGuard { get; }

    /// <summary>The roles in which the match's one item must have a link, as bits of <see cref="Phrase.Roles"/>: any one will do. 0 if nothing is known.</summary>
    public ulong Leads => _onlyLabel is null || Contexts.Length > 0 ? 0
        : Constraints.OfType<Constraint.Linked>().FirstOrDefault(linked => linked is { Kind: Constraint.Need.Has, Leads: not 0 })?.Leads ?? 0;

    /// <summary>The body is known to match from <see cref="Match.Start"/> to <see cref="Match.End"/>.</summary>
    public bool Confirm(Match match, Document document) => Obstacle(_neighbours, match, document) is null;

    /// <summary>The items on both sides are also known to pass the guards.</summary>
    public bool ConfirmGuarded(Match match, Document document) => Obstacle(_unsettled, match, document) is null;

    /// <summary>The first <see cref="Context"/> or <see cref="Constraint"/> that does not hold, if any.</summary>
    public object? Obstacle(Match match, Document document) => Obstacle(_neighbours, match, document);

    public Context? FailedContext(Match match) => FailedContext(_neighbours, match);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Bind(Match match, int label, int at)
    {
        if (label != NfaState.None)
            match.Bindings.Add(new Binding((Role)label, match.Items[at]));
        return true;
    }

    private object? Obstacle(Neighbour[] neighbours, Match match, Document document)
    {
        match.Bindings.Clear();
        match.Result = null;
        if (neighbours.Length > 0 && FailedContext(neighbours, match) is { } context)
            return context;

        match.FirstOwn = match.Bindings.Count;
        if (_hasLabels && _onlyLabel is { } label)
            Bind(match, label, match.Start);
        else if (_hasLabels)
            Run(match, Body, match.Start, 1, match.End - match.Start, whole: true);
        match.OwnEnd = match.Bindings.Count;

        foreach (var constraint in Constraints)
        {
            if (!constraint.Holds(match, document))
                return constraint;
        }
        return null;
    }

    private Context? FailedContext(Neighbour[] neighbours, Match match)
    {
        foreach (ref readonly var next in neighbours.AsSpan())
        {
            var (first, direction, available) = next.IsLeft ? (match.Left, -1, match.Left + 1) : (match.End, 1, match.Count - match.End);
            var found = (next.Opening == NfaState.None || (available > 0 && Alphabet.Of(match.Items[first])[next.Opening]))
                && (next.OnlyLabel is { } label ? Bind(match, label, first) : Run(match, next.Automaton, first, direction, available, whole: false));
            if (found != next.IsWanted)
                return next.Context;
        }
        return null;
    }

    private bool Run(Match match, Nfa automaton, int first, int direction, int available, bool whole)
    {
        var taken = match.Backtracker.Run(automaton, Alphabet, match.Items, first, direction, Math.Min(available, Limits.MatchLength), whole);
        for (var i = 0; i < taken && automaton.HasLabels; i++)
            Bind(match, match.Backtracker.LabelAt(i), first + i * direction);
        return taken >= 0;
    }

    /// <summary>What a context needs at once, in one place. Most contexts fail at their nearest item, or have no other.</summary>
    private readonly struct Neighbour(Context context, Alphabet alphabet)
    {
        public Context Context { get; } = context;

        public Nfa Automaton { get; } = context.Automaton;

        public bool IsLeft { get; } = context.IsLeft;

        public bool IsWanted { get; } = context.IsWanted;

        /// <summary>A test that the nearest item must pass.</summary>
        public int Opening { get; } = context.Automaton.FirstTests() switch
        {
            null => NfaState.None,
            [var only] => only,
            var tests => alphabet.AddAny(tests),
        };

        public int? OnlyLabel { get; } = context.Automaton.OnlyLabel();
    }
}
