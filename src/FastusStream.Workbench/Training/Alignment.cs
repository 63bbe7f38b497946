using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training;

/// <summary>Finds which of a key's templates and fills an extracted one is about.</summary>
internal sealed class Alignment(IReadOnlySet<string> identifying, Func<string, string, bool> typesAgree)
{
    // A string still counts if it is part of the key's, or the key's is part of it, and the rest is this short.
    private const int Overhang = 6;

    // A victim or a target says more about which event is meant than a perpetrator or a date.
    private const double IdentifyingWeight = 3;

    /// <summary>1 for one of the key's forms, 0.5 for part of one, and otherwise 0.</summary>
    public static double Credit(Fill fill, KeyFill key) => fill["value"] is string value ? (key.Forms.Contains(value) ? 1 : 0)
        : new[] { fill["name"], fill["description"], fill.Text }.OfType<string>().SelectMany(ours => key.Forms.Select(form => Credit(Words(ours), Words(form)))).DefaultIfEmpty().Max();

    /// <summary>Whether a template has a fill of a slot that tells events apart.</summary>
    public bool IsIdentified(Template template) => template.Slots.Any(slot => identifying.Contains(slot.Name));

    /// <summary>The key template that shares most with this one, among those that share a victim, a target or the like.</summary>
    public KeyTemplate? Best(Template template, IEnumerable<KeyTemplate> keys) => keys.Where(key => SharesIdentity(template, key)).MaxBy(key => Likeness(template, key));

    /// <summary>Pairs templates with the key's one to one, the most alike first. With <paramref name="strict"/>, a pair must share a victim, a target or the like.</summary>
    public KeyTemplate?[] Pair(IReadOnlyList<Template> templates, IReadOnlyList<KeyTemplate> keys, bool strict)
    {
        var paired = new KeyTemplate?[templates.Count];
        var pairs = from index in Enumerable.Range(0, templates.Count)
                    from key in keys
                    where key.Types.Any(type => typesAgree(templates[index].Type, type))
                    where SharesIdentity(templates[index], key) || (!strict && !IsIdentified(templates[index])) || Shared(templates[index], key, "perpetrator") > 0
                    orderby Likeness(templates[index], key) descending
                    select (index, key);
        foreach (var (index, key) in pairs)
        {
            if (paired[index] is null && !paired.Any(other => ReferenceEquals(other, key)))
                paired[index] = key;
        }
        return paired;
    }

    private static double Shared(Template template, KeyTemplate key, string slot) =>
        key[slot].Sum(wanted => template[slot].Select(fill => Credit(fill, wanted)).DefaultIfEmpty().Max());

    private static string[] Words(string text) => new string([.. Spelling.WithoutAccents(text.ToLowerInvariant()).Select(c => char.IsLetterOrDigit(c) ? c : ' ')]).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static double Credit(string[] one, string[] other)
    {
        var (shorter, longer) = one.Length <= other.Length ? (one, other) : (other, one);
        return shorter.Length == 0 || longer.Length > shorter.Length + Overhang || longer.AsSpan().IndexOf(shorter) < 0 ? 0 : shorter.Length == longer.Length ? 1 : 0.5;
    }

    private bool SharesIdentity(Template template, KeyTemplate key) => identifying.Any(slot => Shared(template, key, slot) > 0);

    private double Likeness(Template template, KeyTemplate key) =>
        (key.Types.Contains(template.Type) ? 2 : 0) + key.Slots.Keys.Sum(slot => Shared(template, key, slot) * (identifying.Contains(slot) ? IdentifyingWeight : 1));
}
