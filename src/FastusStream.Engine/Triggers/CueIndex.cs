using System.Numerics;

namespace FastusStream.Engine.Triggers;

/// <summary>Tells whether a sentence has all the cues of some pattern. It looks only at the patterns whose first cue the sentence has.</summary>
internal sealed class CueIndex
{
    // By their first cue.
    private readonly CueSet[][] _patterns = new CueSet[CueSet.Capacity][];
    private readonly CueSet _firsts;
    private readonly bool _needsNone;

    public CueIndex(IEnumerable<CueSet> patterns)
    {
        foreach (var needed in patterns)
        {
            _needsNone |= needed == default;
            if (needed == default)
                continue;
            var first = needed.First;
            (_patterns[first], _firsts) = ([.. _patterns[first] ?? [], needed], _firsts | CueSet.Of(first));
        }
    }

    public bool Admits(in CueSet cues) => _needsNone
        || Admits(cues, cues.A & _firsts.A, 0) || Admits(cues, cues.B & _firsts.B, 64) || Admits(cues, cues.C & _firsts.C, 128) || Admits(cues, cues.D & _firsts.D, 192);

    private bool Admits(in CueSet cues, ulong firsts, int offset)
    {
        for (; firsts != 0; firsts &= firsts - 1)
        {
            foreach (ref readonly var needed in _patterns[offset + BitOperations.TrailingZeroCount(firsts)].AsSpan())
            {
                if (cues.HasAll(needed))
                    return true;
            }
        }
        return false;
    }
}
