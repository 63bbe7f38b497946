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
    /// <summary>
    /// Two templates tell of the same event if they have one id, or else one type and one pack. A pack that ran only before counts as
    /// the same as one that runs only now, since it may have been renamed, or imported by it. The most alike are paired first.
    /// </summary>
    /// <param name="earlier">Null if there is none, or it has no templates.</param>
    /// <param name="later">The same. One of the two is not null.</param>
    public static List<TemplateChange> Between(Result? earlier, Result? later)
    {
        var articleId = (later ?? earlier)!.Article.Id;
        var before = earlier?.Templates ?? [];
        var after = later?.Templates ?? [];
        var (removed, added) = (before.ToList(), after.ToList());
        var changes = new List<TemplateChange>();
        var pairs =
            from old in before
            from fresh in after
            let isSamePack = old.Pack == fresh.Pack || (!Ran(old.Pack, later) && !Ran(fresh.Pack, earlier))
            where old.Id == fresh.Id || (isSamePack && old.Type == fresh.Type)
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

    private static bool Ran(string pack, Result? result) => result?.Packs.Any(each => each.Name == pack) == true;

    /// <summary>An id and a pack's name are no findings: new ones alone are no change.</summary>
    private static byte[] Bytes(Template template) => JsonOutput.ToBytes(template with { Id = "", Pack = "" }, ResultJson.WriteTemplate);

    private static IEnumerable<(string Slot, string? Text)> Fills(Template template) => template.Slots.SelectMany(slot => slot.Fills.Select(fill => (slot.Name, fill.Text)));
}
