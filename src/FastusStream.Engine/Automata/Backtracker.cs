namespace FastusStream.Engine.Automata;

/// <summary>
/// Finds an automaton's preferred path over some items, to learn which item has which label. It enters no state
/// twice at one place, so its work is polynomial. One instance serves one thread.
/// </summary>
internal sealed class Backtracker
{
    private const int Places = Limits.MatchLength + 1;

    // By place: the state in which the path reached it, which of its ways it took, and that way's label.
    private readonly Choice[] _path = new Choice[Places];

    // A state has failed at a place if its cell holds the present run's number, so nothing needs clearing.
    private long[] _failed = [];
    private long _run;

    /// <summary>The label of an item on the last path found, counted in reading order.</summary>
    public int LabelAt(int place) => _path[place].Label;

    /// <summary>
    /// Reads up to <paramref name="available"/> items from <paramref name="first"/> on, leftwards if <paramref name="direction"/> is -1.
    /// Returns how many the preferred path takes, or -1. With <paramref name="whole"/>, only a path over all of them counts.
    /// </summary>
    public int Run(Nfa automaton, Alphabet alphabet, ReadOnlySpan<Item> items, int first, int direction, int available, bool whole)
    {
        var (path, width, run) = (_path, automaton.States.Length, ++_run);
        if (_failed.Length < width * Places)
            _failed = new long[width * Places];

        var (state, taken, way) = (automaton.Start, 0, 0);
        while (true)
        {
            var ways = automaton.Ways(state);
            if (taken == available)
            {
                foreach (ref readonly var last in ways.AsSpan())
                {
                    if (last.Test == NfaState.None)
                        return taken;
                }
            }
            else
            {
                var outcomes = alphabet.Of(items[first + taken * direction]);
                for (; way < ways.Length; way++)
                {
                    ref readonly var next = ref ways[way];
                    if (next.Test == NfaState.None ? !whole : outcomes[next.Test] && _failed[(taken + 1) * width + next.Next] != run)
                        break;
                }
                if (way < ways.Length)
                {
                    if (ways[way].Test == NfaState.None)
                        return taken;
                    path[taken++] = new Choice(state, way, ways[way].Label);
                    (state, way) = (ways[way].Next, 0);
                    continue;
                }
            }

            if (taken == 0)
                return -1;
            _failed[taken-- * width + state] = run;
            (state, way) = (path[taken].State, path[taken].Way + 1);
        }
    }

    private readonly record struct Choice(int State, int Way, int Label);
}
