using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>What must, or must not, stand next to a match.</summary>
internal sealed record Context(Nfa Automaton, bool IsLeft, bool IsWanted);

/// <summary>The left-hand side of a rule or pattern. The shared DFA runs <see cref="Body"/>; this checks the rest and finds the captures.</summary>
internal sealed class Matcher
{
    private readonly Neighbour[] _neighbours;

    // Those that the guards do not settle. This and the next are null rather than empty, which saves a trip to memory.
    private readonly Neighbour[]? _unsettled;
    private readonly Check[]? _checks;

    // Set if the body is one item, whose label then needs no search.
    private readonly int? _onlyLabel;
    private readonly bool _hasLabels;

    // Made on first need, for most rules never match.
    private Ways? _ways;

    public Matcher(Alphabet alphabet, Nfa body, Context[] contexts, Constraint[] constraints)
    {
        (Alphabet, Body, Contexts, Constraints) = (alphabet, body, contexts, constraints);
        (_onlyLabel, _hasLabels) = (body.OnlyLabel(), body.HasLabels);
        _neighbours = Array.ConvertAll(contexts, context => new Neighbour(context, alphabet));
        _unsettled = Array.FindAll(_neighbours, next => next.OnlyLabel is null || (next.IsWanted && next.OnlyLabel != NfaState.None)) is [_, ..] unsettled ? unsettled : null;
        _checks = constraints.Length == 0 ? null : Array.ConvertAll(constraints, constraint => new Check(constraint));
        Guards = new Guards(Guard(isLeft: true), Guard(isLeft: false));

        Literal[] Guard(bool isLeft) => Array.ConvertAll(
            Array.FindAll(_neighbours, next => next.IsLeft == isLeft && next.Opening != NfaState.None && (next.IsWanted || next.OnlyLabel is not null)),
            next => new Literal(next.Opening, next.IsWanted));
    }

    public Alphabet Alphabet { get; }

    public Nfa Body { get; }

    public Context[] Contexts { get; }

    public Constraint[] Constraints { get; }

    /// <summary>All that the contexts ask of the one item on each side of the match. Most proposals fail here.</summary>
    public Guards Guards { get; }

    /// <summary>The roles in which the match's one item must have a link, as bits of <see cref="Phrase.Roles"/>: any one will do. 0 if nothing is known.</summary>
    public ulong Leads
    {
        get
        {
            // Until a constraint captures something more under it, the item's label stands for the item alone.
            var label = (Role?)_onlyLabel;
            foreach (var constraint in label is null || Contexts.Length > 0 ? [] : Constraints)
            {
                if (constraint is Constraint.Linked { Kind: Constraint.Need.Has } linked && linked.LeadsFrom(label) is not 0 and var leads)
                    return leads;
                label = constraint is Constraint.Linked other && other.Label != label ? label : null;
            }
            return 0;
        }
    }

    /// <summary>Whether the match is one item, and nothing else can be captured as its <c>head</c>.</summary>
    public bool HasNoHeadButItsItem =>
        _onlyLabel is not null && Contexts.Length == 0 && Array.TrueForAll(Constraints, constraint => constraint is Constraint.Linked { Label: not Role.Head } or Constraint.SameWord);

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

    private object? Obstacle(Neighbour[]? neighbours, Match match, Document document)
    {
        match.Bindings.Clear();
        match.Result = null;
        if (neighbours is not null && FailedContext(neighbours, match) is { } context)
            return context;

        match.FirstOwn = match.Bindings.Count;
        if (_hasLabels && _onlyLabel is { } label)
            Bind(match, label, match.Start);
        else if (_hasLabels)
            BindBody(match);
        match.OwnEnd = match.Bindings.Count;

        foreach (ref readonly var check in new ReadOnlySpan<Check>(_checks))
        {
            if (!check.Holds(match, document))
                return check.Constraint;
        }
        return null;
    }

    private Context? FailedContext(Neighbour[] neighbours, Match match)
    {
        foreach (ref var next in neighbours.AsSpan())
        {
            var (first, direction, available) = next.IsLeft ? (match.Left, -1, match.Left + 1) : (match.End, 1, match.Count - match.End);
            var found = (next.Opening == NfaState.None || (available > 0 && Alphabet.Of(match.Items[first])[next.Opening]))
                && (next.OnlyLabel is { } label ? Bind(match, label, first) : Run(match, next.Ways ??= new Ways(next.Context.Automaton), first, direction, available, whole: false));
            if (found != next.IsWanted)
                return next.Context;
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BindBody(Match match)
    {
        var labels = (_ways ??= new Ways(Body)).LabelsOf(match.End - match.Start);
        if (labels.IsEmpty)
            Run(match, _ways, match.Start, 1, match.End - match.Start, whole: true);
        for (var i = 0; i < labels.Length; i++)
            Bind(match, labels[i], match.Start + i);
    }

    private bool Run(Match match, Ways ways, int first, int direction, int available, bool whole)
    {
        var taken = match.Backtracker.Run(ways, Alphabet, match.Items, first, direction, Math.Min(available, Limits.MatchLength), whole);
        for (var i = 0; i < taken && ways.HasLabels; i++)
            Bind(match, ways.All[match.Backtracker.WayAt(i)].Label, first + i * direction);
        return taken >= 0;
    }

    /// <summary>A constraint, with what settles most tries of it: that the anchor has no link to begin its path.</summary>
    private readonly struct Check(Constraint constraint)
    {
        private readonly ulong _leads = (constraint as Constraint.Linked)?.Leads ?? 0;
        private readonly bool _holdsWithout = constraint is Constraint.Linked { Kind: not Constraint.Need.Has };

        public Constraint Constraint => constraint;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(Match match, Document document) => _leads != 0 && (match.Anchor.Roles & _leads) == 0 ? _holdsWithout : constraint.Holds(match, document);
    }

    /// <summary>What a context needs at once, in one place. Most contexts fail at their nearest item, or have no other.</summary>
    private struct Neighbour(Context context, Alphabet alphabet)
    {
        public Context Context { get; } = context;

        /// <summary>Made on first need.</summary>
        public Ways? Ways { get; set; }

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
