using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Automata;

/// <summary>One way on from a state, past all forks.</summary>
/// <param name="Lengths">A bit for each number of items, this one included, after which it can accept.</param>
/// <param name="Test">What the item must pass. With none, the way accepts.</param>
/// <param name="Label">What the item is captured as.</param>
/// <param name="Next">Where the ways after it begin.</param>
/// <param name="State">The state that those leave.</param>
/// <param name="IsLast">No further way leaves the same state as this.</param>
/// <param name="Ends">The preferred way after it accepts.</param>
internal readonly record struct Way(ulong Lengths, int Test, int Label, int Next, short State, bool IsLast, bool Ends);

/// <summary>An <see cref="Nfa"/> as a path is sought in it: each state's ways lie side by side, the preferred first, and the start's come first of all.</summary>
internal sealed class Ways
{
    // Few matches are longer.
    private const int LongestLabelled = 7;

    // A bit for each length whose labels are settled. Those of each length follow those of the shorter ones.
    private readonly ulong _settled;
    private readonly Labels _labels;

    public Ways(Nfa automaton)
    {
        var (lengths, begins, order) = (LengthsFrom(automaton.States), new int[automaton.States.Length], new List<int> { automaton.Start });
        var count = automaton.Ways(automaton.Start).Length;
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var way in automaton.Ways(order[i]))
            {
                if (way.Test == NfaState.None || way.Next == automaton.Start || begins[way.Next] != 0)
                    continue;
                (begins[way.Next], count) = (count, count + automaton.Ways(way.Next).Length);
                order.Add(way.Next);
            }
        }

        (All, States, HasLabels) = (new Way[count], begins.Length, automaton.HasLabels);
        foreach (var state in order)
        {
            var ways = automaton.Ways(state);
            for (var i = 0; i < ways.Length; i++)
            {
                var ((test, label, next, _), isLast) = (ways[i], i == ways.Length - 1);
                All[begins[state] + i] = test == NfaState.None ? new Way(1, test, label, 0, 0, isLast, Ends: false)
                    : new Way(lengths[next] << 1, test, label, begins[next], (short)next, isLast, automaton.Ways(next)[0].Test == NfaState.None);
            }
        }
        for (var length = 1; length <= LongestLabelled; length++)
            _settled |= TrySettle(((Span<int>)_labels).Slice(length * (length - 1) / 2, length)) ? 1UL << length : 0;
    }

    public Way[] All { get; }

    public int States { get; }

    public bool HasLabels { get; }

    /// <summary>Each item's label, if they are few and all the paths over so many agree on them. Else it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> LabelsOf(int length) => (_settled >> length & 1) == 0 ? [] : ((ReadOnlySpan<int>)_labels).Slice(length * (length - 1) / 2, length);

    private static ulong[] LengthsFrom(NfaState[] states)
    {
        var lengths = new ulong[states.Length];
        lengths[Nfa.Accept] = 1;
        for (var changed = true; changed;)
        {
            changed = false;
            for (var at = Nfa.Accept + 1; at < states.Length; at++)
            {
                var state = states[at];
                var known = state.Test == NfaState.None ? lengths[state.Next] | lengths[state.Other] : lengths[state.Next] << 1;
                (changed, lengths[at]) = (changed || known != lengths[at], known);
            }
        }
        return lengths;
    }

    private bool TrySettle(Span<int> labels)
    {
        var (length, reached) = (labels.Length, new HashSet<int> { 0 });
        for (var place = 0; place < length; place++)
        {
            var next = new HashSet<int>();
            foreach (var first in reached)
            {
                for (var (at, isLast) = (first, false); !isLast; isLast = All[at++].IsLast)
                {
                    if ((All[at].Lengths >> (length - place) & 1) == 0)
                        continue;
                    if (next.Count > 0 && labels[place] != All[at].Label)
                        return false;
                    labels[place] = All[at].Label;
                    next.Add(All[at].Next);
                }
            }
            reached = next;
        }
        return true;
    }

    [InlineArray(LongestLabelled * (LongestLabelled + 1) / 2)]
    private struct Labels
    {
        private int _first;
    }
}
