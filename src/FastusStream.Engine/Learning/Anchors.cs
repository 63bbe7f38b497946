using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Learning;

/// <summary>The phrases that report some incidents, sorted so that the one nearest to a mention is found in logarithmic time.</summary>
internal sealed class Anchors
{
    // One for each head. Its order is its place among the incidents' witnesses.
    private readonly (int Order, Phrase Phrase)[] _anchors;
    private readonly int[] _heads;

    public Anchors(IEnumerable<Incident> incidents)
    {
        _anchors = [.. incidents.SelectMany(incident => incident.Witnesses).Select(witness => witness.Phrase!).DistinctBy(phrase => phrase.Head).Index()];
        _heads = Array.ConvertAll(_anchors, anchor => anchor.Phrase.Head);
        Array.Sort(_heads, _anchors);
    }

    /// <summary>The report and the mention that stand closest together, the first of each in a tie. Null if there is none of either.</summary>
    public (Phrase Report, Phrase Mention)? Nearest(List<Phrase> mentions)
    {
        (Phrase, Phrase)? nearest = null;
        var least = (Gap: int.MaxValue, Order: 0);
        foreach (var mention in mentions)
        {
            var next = Array.BinarySearch(_heads, mention.Head) is var found && found < 0 ? ~found : found;
            for (var at = Math.Max(0, next - 1); at <= next && at < _heads.Length; at++)
            {
                if ((Math.Abs(_heads[at] - mention.Head), _anchors[at].Order) is var gap && gap.CompareTo(least) < 0)
                    (least, nearest) = (gap, (_anchors[at].Phrase, mention));
            }
        }
        return nearest;
    }
}
