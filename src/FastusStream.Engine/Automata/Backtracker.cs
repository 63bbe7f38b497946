namespace FastusStream.Engine.Automata;

/// <summary>
/// Finds an automaton's preferred path over some items, to learn which item has which label. It tries no
/// fork twice at one place, so it takes at most states × items steps. One instance serves one thread.
/// </summary>
internal sealed class Backtracker
{
    private const int Places = Limits.MatchLength + 1;

    private readonly int[] _labels = new int[Places];
    private (int State, int Taken)[] _pending = new (int, int)[64];

    // A fork has been tried at a place if its cell holds the present run's number, so nothing needs clearing.
    private long[] _tried = [];
    private long _run;

    /// <summary>The label of each item on the last path found, in reading order.</summary>
    public ReadOnlySpan<int> Labels => _labels;

    /// <summary>
    /// Reads up to <paramref name="available"/> items from <paramref name="first"/> on, leftwards if <paramref name="direction"/> is -1.
    /// Returns how many the preferred path takes, or -1. With <paramref name="whole"/>, only a path over all of them counts.
    /// </summary>
    public int Run(Nfa automaton, Alphabet alphabet, ReadOnlySpan<Item> items, int first, int direction, int available, bool whole)
    {
        var states = automaton.States;
        if (_tried.Length < states.Length * Places)
            _tried = new long[states.Length * Places];
        _run++;

        var (at, taken, pending) = (automaton.Start, 0, 0);
        while (true)
        {
            var state = states[at];
            if (state.Test != NfaState.None)
            {
                if (taken < available && alphabet.Passes(items[first + taken * direction].Features, state.Test))
                {
                    _labels[taken++] = state.Label;
                    at = state.Next;
                    continue;
                }
            }
            else if (at == Nfa.Accept)
            {
                if (!whole || taken == available)
                    return taken;
            }
            else if (_tried[taken * states.Length + at] != _run)
            {
                _tried[taken * states.Length + at] = _run;
                if (pending == _pending.Length)
                    Array.Resize(ref _pending, pending * 2);
                _pending[pending++] = (state.Other, taken);
                at = state.Next;
                continue;
            }

            if (pending == 0)
                return -1;
            (at, taken) = _pending[--pending];
        }
    }
}
