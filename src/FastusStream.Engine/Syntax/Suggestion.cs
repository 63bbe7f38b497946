namespace FastusStream.Engine.Syntax;

/// <summary>Words the likely fix for a name that nothing defines.</summary>
internal static class Suggestion
{
    private const int MostListed = 24;

    public static string ForUnknown(string what, string name, IEnumerable<string> known, string? advice = null)
    {
        var choices = known.Distinct().Order(StringComparer.Ordinal).ToList();
        var nearest = choices.MinBy(choice => Distance(name, choice));
        var fix = nearest is not null && Distance(name, nearest) <= Math.Max(1, name.Length / 3) ? $"Did you mean '{nearest}'?"
            : advice ?? (choices.Count is > 0 and <= MostListed ? $"Use one of: {string.Join(", ", choices)}." : "");
        return $"Unknown {what} '{name}'. {fix}".TrimEnd();
    }

    /// <summary>Insertions, deletions, replacements and swaps from one spelling to the other, case aside.</summary>
    private static int Distance(string from, string to)
    {
        (from, to) = (from.ToUpperInvariant(), to.ToUpperInvariant());
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[from.Length, to.Length];
    }
}
