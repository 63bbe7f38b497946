using System.Text;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Html;

/// <summary>Highlights one article's evidence. Spans may overlap, so the text is cut wherever one starts or ends.</summary>
internal sealed class EvidenceMarks(string prefix, IEnumerable<Template> templates)
{
    private readonly ILookup<Zone, (Extent Extent, string Label)> spans = (
        from template in templates
        from slot in template.Slots
        from fill in slot.Fills
        from evidence in fill.Evidence
        where evidence.Extent is not null
        select (evidence.Zone, Span: (evidence.Extent!.Value, $"{template.Type}: {slot.Name} ({evidence.Rule})"))).ToLookup(pair => pair.Zone, pair => pair.Span);

    public string? AnchorOf(Fill fill) => fill.Evidence.FirstOrDefault(evidence => evidence.Extent is not null) is { Extent: { } extent } first ? Anchor(first.Zone, extent.Start) : null;

    public string Highlight(string text, Zone zone)
    {
        var html = new StringBuilder();
        var edges = spans[zone].SelectMany(span => (IEnumerable<(int At, int Step, string Label)>)[(span.Extent.Start, 1, span.Label), (span.Extent.End, -1, span.Label)]);
        var open = new SortedDictionary<string, int>(StringComparer.Ordinal);
        int start = 0, index = 0;
        foreach (var cut in edges.GroupBy(edge => edge.At).OrderBy(cut => cut.Key))
        {
            // Offsets count code points, and a string counts UTF-16.
            var from = index;
            for (var point = start; point < cut.Key && index < text.Length; point++)
                index += char.IsSurrogatePair(text, index) ? 2 : 1;
            var (part, labels) = (HtmlReportWriter.Escape(text[from..index]), string.Join('\n', open.Where(label => label.Value > 0).Select(label => label.Key)));
            html.Append((labels.Length == 0 ? part : $"<mark id={Anchor(zone, start)} title=\"{HtmlReportWriter.Escape(labels)}\">{part}</mark>").AsSpan());

            start = cut.Key;
            foreach (var (_, step, label) in cut)
                open[label] = open.GetValueOrDefault(label) + step;
        }

        return html.Append(HtmlReportWriter.Escape(text[index..])).ToString();
    }

    private string Anchor(Zone zone, int start) => $"{prefix}-{(zone == Zone.Title ? "title" : "text")}-{start}";
}
