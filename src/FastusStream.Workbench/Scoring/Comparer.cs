using System.Text.RegularExpressions;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Scoring;

internal enum Comparison
{
    Strings,
    Values,
    Numbers,
    Muc4Dates,
    Muc4Places,
}

/// <summary>The credit for one fill against one of the key's: 1, a half or 0, after MUC-4's scoring guidelines.</summary>
internal sealed partial class Comparer(Conventions conventions)
{
    private const double Half = 0.5;

    // A string earns half if it is part of the key's, or the key's is part of it, and the rest is this short.
    private const int Overhang = 6;

    private readonly Dictionary<string, string[]> _words = [];

    /// <summary>A right property of a thing that is not named rightly earns half.</summary>
    public double Credit(Comparison comparison, KeyFill ours, KeyFill theirs)
    {
        var credit = ours.Forms.Max(form => theirs.Forms.Max(wanted => Credit(comparison, form.ToUpperInvariant(), wanted.ToUpperInvariant())));
        return credit == 1 && theirs.Referents.Count > 0 && !ours.Referents.DefaultIfEmpty("").Any(one => theirs.Referents.Exists(other => Strings(one, other) == 1)) ? Half : credit;
    }

    /// <summary>A string as the role-fillers measure sees it.</summary>
    public string Plain(string text) =>
        string.Join(' ', Marks().Replace(text.ToUpperInvariant(), "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Where(word => !conventions.Articles.Contains(word)));

    private static double Numbers(string ours, string theirs) => ours.Replace(" ", "") == theirs.Replace(" ", "") ? 1
        : Digits().Matches(ours).Select(found => found.Value).Intersect(Digits().Matches(theirs).Select(found => found.Value)).Any() ? Half : 0;

    private static double Dates(string ours, string theirs)
    {
        var ((first, last), (keyFirst, keyLast)) = (Ends(ours), Ends(theirs));
        return last is null || keyLast is null ? 0 : (first, last) == (keyFirst, keyLast) ? 1 : last == keyLast || (first >= (keyFirst ?? DateOnly.MinValue) && last <= keyLast) ? Half : 0;

        static (DateOnly?, DateOnly?) Ends(string range) => (Muc4KeyReader.Day(range.Split('-')[0]), Muc4KeyReader.Day(range.Split('-')[^1]));
    }

    private double Credit(Comparison comparison, string ours, string theirs) => comparison switch
    {
        Comparison.Strings => Strings(ours, theirs),
        Comparison.Numbers => Numbers(ours, theirs),
        Comparison.Muc4Dates => Dates(ours, theirs),
        Comparison.Muc4Places => Places(Chain(ours), Chain(theirs)),
        _ => ours == theirs ? 1 : conventions.NearMisses.Contains((ours, theirs)) ? Half : 0,
    };

    private static double Places(string[] ours, string[] theirs) =>
        ours.SequenceEqual(theirs) ? 1 : ours[0] == theirs[0] || (ours.Length > 1 && ours.AsSpan(1).SequenceEqual(theirs.AsSpan(1))) ? Half : 0;

    private string[] Chain(string place) => [.. place.Split(':').Select(part => string.Join(' ', Words(part)))];

    private double Strings(string ours, string theirs)
    {
        var (one, other) = (Words(ours), Words(theirs));
        var (shorter, longer) = one.Length <= other.Length ? (one, other) : (other, one);
        return shorter.SequenceEqual(longer) ? 1 : shorter.Length > 0 && longer.Length <= shorter.Length + Overhang && longer.AsSpan().IndexOf(shorter) >= 0 ? Half : 0;
    }

    private string[] Words(string text)
    {
        if (_words.TryGetValue(text, out var known))
            return known;
        var words = Word().Matches(text.ToUpperInvariant()).Select(found => found.Value).ToArray();
        return _words[text] = [.. words.SkipWhile((word, at) => at < words.Length - 1 && conventions.Premodifiers.Contains(word))];
    }

    [GeneratedRegex(@"[^\W_]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[^\w\s]|_")]
    private static partial Regex Marks();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
