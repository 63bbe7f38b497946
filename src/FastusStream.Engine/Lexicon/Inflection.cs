using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>One inflected form of a category, with the share of a lemma's occurrences that it has.</summary>
internal sealed class Inflection(string name, FeatureSet features, double share, IEnumerable<(string From, string To)> endings)
{
    private readonly (string From, string To)[] _endings = [.. endings.OrderByDescending(ending => ending.From.Length)];

    public string Name => name;

    public FeatureSet Features => features;

    public double Share => share;

    /// <summary>The regular form, by the longest ending that the lemma has.</summary>
    public string? Apply(string lemma)
    {
        foreach (var (from, to) in _endings)
        {
            if (lemma.EndsWith(from, StringComparison.Ordinal))
                return string.Concat(lemma.AsSpan(0, lemma.Length - from.Length), to);
        }
        return null;
    }

    /// <summary>The endings of a form that is made from this one as <paramref name="change"/> makes a form from a lemma.</summary>
    public IEnumerable<(string From, string To)> Then(Inflection change) =>
        from ending in _endings let form = change.Apply(ending.To) where form is not null select (ending.From, form);

    /// <summary>False if no regular form ends in this one's last letter, which is so for most words.</summary>
    public bool MayEnd(string form)
    {
        foreach (var (_, to) in _endings)
        {
            if (to.Length == 0 || form.EndsWith(to[^1]))
                return true;
        }
        return false;
    }

    /// <summary>Every spelling whose regular form this is.</summary>
    public IEnumerable<string> Lemmas(string form)
    {
        foreach (var (from, to) in _endings)
        {
            if (form.Length >= to.Length && form.EndsWith(to, StringComparison.Ordinal)
                && string.Concat(form.AsSpan(0, form.Length - to.Length), from) is var lemma && Apply(lemma) == form)
                yield return lemma;
        }
    }
}
