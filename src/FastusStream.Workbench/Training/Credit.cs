using FastusStream.Engine.Lexicon;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training;

/// <summary>How far an extracted thing is the one that a key wants, from 0 to 1.</summary>
internal static class Credit
{
    // A string still counts if it is part of the key's, or the key's is part of it, and the rest is this short.
    private const int Overhang = 6;

    // With the same last word it is most likely the same thing, in other words.
    private const double SameHead = 0.85;
    private const double Overlapping = 0.5;

    // What is left when only the title of someone whom the key names is found, or a title that another bears too.
    private const double Nameless = 0.4;

    public static double For(Thing thing, KeyFill key)
    {
        if (thing.Value is { } value)
            return key.Forms.Select(form => ForDate(value, form)).DefaultIfEmpty().Max();
        var names = key.Forms.Select(Words).ToList();
        var direct = thing.Descriptions.Append(thing.Name ?? []).SelectMany(ours => names.Select(theirs => For(ours, theirs))).DefaultIfEmpty().Max();
        var byTitle = thing.Descriptions.SelectMany(ours => key.Descriptions.Select(theirs => For(ours, Words(theirs)))).DefaultIfEmpty().Max();
        return Math.Max(direct, thing.Name is null ? Nameless * byTitle : 0);
    }

    /// <summary>Each of the key's fills is credited to one thing only: the one that fits it best, and of equals the first.</summary>
    public static double?[] PairOff(IReadOnlyList<Thing> things, IReadOnlyList<KeyFill> wanted)
    {
        var (credits, taken) = (things.Select(_ => (double?)0).ToArray(), new HashSet<int>());
        var pairs = from thing in things.Index() from key in wanted.Index() select (Thing: thing.Index, Key: key.Index, Credit: For(thing.Item, key.Item));
        foreach (var (thing, key, credit) in pairs.Where(pair => pair.Credit > 0).OrderByDescending(pair => pair.Credit))
        {
            if (credits[thing] == 0 && taken.Add(key))
                credits[thing] = credit;
        }
        return credits;
    }

    public static string[] Words(string text) =>
        new string([.. Spelling.WithoutAccents(text.ToLowerInvariant()).Select(c => char.IsLetterOrDigit(c) ? c : ' ')]).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A date earns half if it ends with the key's or lies within it. ISO days compare as text.</summary>
    private static double ForDate(string ours, string theirs) => ours == theirs ? 1 : (ours.Split('/'), theirs.Split('/')) is var (one, other)
        && (one[^1] == other[^1] || (one[0] != ".." && string.CompareOrdinal(other[0], one[0]) <= 0 && string.CompareOrdinal(one[^1], other[^1]) <= 0)) ? Overlapping : 0;

    private static double For(string[] one, string[] other)
    {
        var (shorter, longer) = one.Length <= other.Length ? (one, other) : (other, one);
        return shorter.Length == 0 || longer.Length > shorter.Length + Overhang || longer.AsSpan().IndexOf(shorter) < 0 ? 0
            : shorter.Length == longer.Length ? 1 : shorter[^1] == longer[^1] ? SameHead : Overlapping;
    }
}
