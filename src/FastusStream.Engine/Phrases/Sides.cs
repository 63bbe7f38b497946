using System.Runtime.CompilerServices;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Phrases;

/// <summary>The tests that the items on each side of a match pass. They are looked up on first need, since most rules ask for neither.</summary>
internal struct Sides(Alphabet alphabet, Match match)
{
    private Outcomes _left;
    private Outcomes _right;

    public readonly Phrase First => match.Items[match.Start];

    public Outcomes Left
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _left.AreKnown ? _left : _left = alphabet.Of(match.Items[match.Left]);
    }

    public Outcomes Right
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _right.AreKnown ? _right : _right = alphabet.Of(match.Items[match.End]);
    }

    /// <summary>For when the match's end has moved.</summary>
    public void ForgetRight() => _right = default;
}
