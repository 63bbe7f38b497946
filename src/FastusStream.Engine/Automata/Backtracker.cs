namespace FastusStream.Engine.Automata;

/// <summary>
/// Finds an automaton's preferred path over some items, to learn which item has which label. It enters no state
/// twice at one place, so its work is polynomial. One instance serves one thread.
/// </summary>
internal sealed class Backtracker
{
    private const int Places = Limits.MatchLength + 1;

    // By place: the way that the path takes from it.
    private readonly int[] _path = new int[Places];

    // A state has failed at a place if its cell holds the present run's number, so nothing needs clearing.
    private long[] _failed = [];
    private long _run;

    /// <summary>The way that the last path found takes over an item, counted in reading order.</summary>
    public int WayAt(int place) => _path[place];

    /// <summary>
    /// Reads up to <paramref name="available"/> items from <paramref name="first"/> on, leftwards if <paramref name="direction"/> is -1.
    /// Returns how many the preferred path takes, or -1. With <paramref name="whole"/>, only a path over all of them counts.
    /// </summary>
    public int Run(Ways automaton, Alphabet alphabet, ReadOnlySpan<Item> items, int first, int direction, int available, bool whole)
    {
        var (ways, at, taken, hasFailed) = (automaton.All, 0, 0, false);
        while (true)
        {
            var lengths = whole ? 1UL << (available - taken) : (2UL << (available - taken)) - 1;
            var outcomes = taken < available ? alphabet.Of(items[first + taken * direction]) : default;
            ref readonly var way = ref ways[at];
            var isOpen = false;
            for (; ; way = ref ways[++at])
            {
                if ((way.Lengths & lengths) != 0)
                {
                    if (way.Test == NfaState.None)
                        return taken;
                    isOpen = outcomes[way.Test] && !(hasFailed && _failed[(taken + 1) * automaton.States + way.State] == _run);
                }
                if (isOpen || way.IsLast)
                    break;
            }
            if (isOpen)
            {
                _path[taken++] = at;
                if (taken == available || (way.Ends && !whole))
                    return taken;
                at = way.Next;
                continue;
            }

            do
            {
                if (taken == 0)
                    return -1;
                if (!hasFailed)
                    BeginFailures(automaton.States);
                (hasFailed, at) = (true, _path[taken - 1]);
                _failed[taken-- * automaton.States + ways[at].State] = _run;
            }
            while (ways[at++].IsLast);
        }
    }

    private void BeginFailures(int states)
    {
        _run++;
        if (_failed.Length < states * Places)
            _failed = new long[states * Places];
    }
}
