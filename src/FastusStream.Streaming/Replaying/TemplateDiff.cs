using FastusStream.Engine.Records;
using FastusStream.Formats.Json;

namespace FastusStream.Streaming.Replaying;

/// <summary>A template that was added (it has no before), removed (no after) or changed.</summary>
internal sealed record TemplateChange(string ArticleId, Template? Before, Template? After)
{
    public string Kind => Before is null ? "added" : After is null ? "removed" : "changed";
}

/// <summary>Compares two results of one article.</summary>
internal static class TemplateDiff
{
    /// <summary>Two templates tell of the same event if they have one id, or else one pack and type. The most alike are paired first.</summary>
    public static List<TemplateChange> Between(string articleId, IReadOnlyList<Template> before, IReadOnlyList<Template> after)
    {
        var (removed, added) = (before.ToList(), after.ToList());
        var changes = new List<TemplateChange>();
        var pairs =
            from old in before
            from fresh in after
            where old.Id == fresh.Id || (old.Pack, old.Type) == (fresh.Pack, fresh.Type)
            let same = Bytes(old).AsSpan().SequenceEqual(Bytes(fresh))
            orderby same descending, old.Id == fresh.Id descending, Fills(old).Intersect(Fills(fresh)).Count() descending
            select (old, fresh, same);
        foreach (var (old, fresh, same) in pairs)
        {
            if (!removed.Contains(old) || !added.Remove(fresh))
                continue;
            removed.Remove(old);
            if (!same)
                changes.Add(new TemplateChange(articleId, old, fresh));
        }

        return [.. changes, .. removed.Select(old => new TemplateChange(articleId, old, null)), .. added.Select(fresh => new TemplateChange(articleId, null, fresh))];
    }

    /// <summary>An id is a hash, and no finding: a new one alone is no change.</summary>
    private static byte[] Bytes(Template template) => JsonOutput.ToBytes(template with { Id = "" }, ResultJson.WriteTemplate);

    private static IEnumerable<(string Slot, string? Text)> Fills(Template template) => template.Slots.SelectMany(slot => slot.Fills.Select(fill => (slot.Name, fill.Text)));
}
