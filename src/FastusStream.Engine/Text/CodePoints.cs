namespace FastusStream.Engine.Text;

/// <summary>Turns UTF-16 offsets in a text into the code-point offsets that records give.</summary>
internal sealed class CodePoints
{
    // The offset just past each surrogate pair.
    private readonly List<int> _pairEnds = [];

    public CodePoints(string text)
    {
        for (var at = 0; text.AsSpan(at).IndexOfAnyInRange('\uD800', '\uDBFF') is >= 0 and var skip;)
        {
            at += skip + 1;
            if (at < text.Length && char.IsLowSurrogate(text[at]))
                _pairEnds.Add(at + 1);
        }
    }

    public int this[int offset] => offset - (_pairEnds.BinarySearch(offset) is var index && index >= 0 ? index + 1 : ~index);
}
