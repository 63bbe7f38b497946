using System.Runtime.InteropServices;

namespace FastusStream.Engine.Learning;

/// <summary>A sign's name stays in parts until someone reads it, since weights are found by <see cref="Key"/> alone.</summary>
internal readonly record struct Sign(ulong Key, string Start, string Rest, float Strength, string? Answer = null)
{
    public string Name => Start + Rest + Answer;

    /// <summary>FNV-1a, which can go on from the key of a name's start.</summary>
    public static ulong KeyOf(string name, ulong start = 14695981039346656037)
    {
        foreach (var c in name)
            start = (start ^ c) * 1099511628211;
        return start;
    }
}

/// <summary>What a model is told about one question: named signs, each with a strength. They are not called features, which phrases have.</summary>
internal sealed class Signs
{
    /// <summary>For what the rules say, which starts with a lead over the many other signs, since training shrinks every weight alike.</summary>
    public const double Strong = 5;

    /// <summary>For signs that come many at a time.</summary>
    public const double Faint = 0.35;

    // An earlier model is never taken to be surer than this, either way.
    private const double LeastChance = 0.005;

    private const int Spares = 2;

    private static readonly (int Least, string Name)[] Steps = [(60, ":60"), (30, ":30"), (15, ":15"), (8, ":8"), (5, ":5"), (3, ":3"), (2, ":2"), (1, ":1"), (0, ":0"), (int.MinValue, ":-1")];

    // A question has hundreds of signs and an article hundreds of questions, so a thread keeps its lists: one for a question, and one for a phrase described meanwhile.
    [ThreadStatic]
    private static Stack<List<Sign>>? t_spares;

    [ThreadStatic]
    private static HashSet<ulong>? t_seen;

    private List<Sign> _added;

    public Signs(bool withBias = true)
    {
        _added = t_spares?.TryPop(out var spare) == true ? spare : [];
        if (withBias)
            Add(Weights.Bias);
    }

    /// <summary>In the order in which they came. Of those with one name, the first counts.</summary>
    public ReadOnlySpan<Sign> Added => CollectionsMarshal.AsSpan(_added);

    /// <summary>Each name once.</summary>
    public IEnumerable<Sign> All => _added.DistinctBy(sign => sign.Key);

    /// <summary>Leaves each name once, in no more room than that takes.</summary>
    public Signs Compact()
    {
        var (seen, count) = (t_seen ??= [], 0);
        var signs = CollectionsMarshal.AsSpan(_added);
        foreach (var sign in signs)
        {
            if (seen.Add(sign.Key))
                signs[count++] = sign;
        }
        seen.Clear();
        var distinct = _added[..count];
        Release();
        _added = distinct;
        return this;
    }

    /// <summary>Empties it, and lets the next signs have its room.</summary>
    public void Release()
    {
        _added.Clear();
        if ((t_spares ??= []).Count < Spares)
            t_spares.Push(_added);
        _added = [];
    }

    public void Add(Signs others) => _added.AddRange(others.Added);

    public void Add(string sign, double strength = 1) => Add(Sign.KeyOf(sign), sign, "", strength);

    /// <summary>A count, rounded down to one of a few steps.</summary>
    public void AddCount(string sign, int count, double strength = 1)
    {
        var step = 0;
        while (count < Steps[step].Least)
            step++;
        Add(Sign.KeyOf(sign), sign, Steps[step].Name, strength);
    }

    /// <summary>An earlier model's probability, as log odds. Nothing if that model was not asked.</summary>
    public void AddOdds(string sign, double? probability)
    {
        if (probability is { } known && Math.Clamp(known, LeastChance, 1 - LeastChance) is var chance && Sign.KeyOf(sign) is var key)
        {
            Add(key, sign, "-odds", Math.Log(chance / (1 - chance)));
            Add(key, sign, "-chance", 2 * chance);
        }
    }

    public void AddAll(string prefix, IEnumerable<string> signs, double strength = 1)
    {
        var key = Sign.KeyOf(prefix);
        foreach (var sign in signs)
            Add(key, prefix, sign, strength);
    }

    /// <summary>These signs as they speak for one of several answers, so that each answer has weights of its own.</summary>
    public Signs For(string answer)
    {
        var (signs, rest) = (new Signs(), $" => {answer}");
        foreach (var sign in _added)
            signs._added.Add(sign with { Key = Sign.KeyOf(rest, sign.Key), Answer = rest });
        return signs;
    }

    private void Add(ulong keyOfStart, string start, string rest, double strength) => _added.Add(new Sign(Sign.KeyOf(rest, keyOfStart), start, rest, (float)strength));
}
