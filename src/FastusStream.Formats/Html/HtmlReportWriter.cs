using System.Globalization;
using System.Net;
using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Output;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Html;

/// <summary>One page that needs nothing else: each article beside its events, with every fill linked to its evidence.</summary>
internal sealed class HtmlReportWriter : IRecordWriter<Result>
{
    private readonly Stream output;
    private readonly SortedDictionary<string, long> eventsByType = new(StringComparer.Ordinal);
    private long articles;

    public HtmlReportWriter(Stream output)
    {
        this.output = output;
        typeof(HtmlReportWriter).Assembly.GetManifestResourceStream("ReportHead.html")!.CopyTo(output);
    }

    public void Write(Result result)
    {
        var article = result.Article;
        var marks = new EvidenceMarks($"a{++articles}", result.Templates);
        var title = article.Title is { } headline ? marks.Highlight(headline, Zone.Title) : Escape(article.Id);
        var text = $"<div class=text dir=auto>{marks.Highlight(article.Text, Zone.Text)}</div>";
        if (result.Templates.Count == 0)
        {
            var verdict = result.Skipped is { } reason ? $"skipped: {Escape(reason)}" : "no event";
            Put($"<details><summary>{title} <small>{verdict}</small></summary>{Byline(article)}{text}</details>\n");
            return;
        }

        foreach (var template in result.Templates)
            eventsByType[template.Type] = eventsByType.GetValueOrDefault(template.Type) + 1;
        Put($"<article><h2 dir=auto>{title}</h2>{Byline(article)}{text}<div class=events>{string.Concat(result.Templates.Select(template => Table(template, marks)))}</div></article>\n");
    }

    /// <summary>The style sheet puts this header at the top.</summary>
    public void Finish()
    {
        var types = string.Join(" · ", eventsByType.Select(type => $"{Escape(type.Key)} {type.Value:N0}"));
        Put($"<header><h1>{Plural.Of(eventsByType.Values.Sum(), "event")} in {Plural.Of(articles, "article")}</h1><p>{types}</p></header>\n</body>\n</html>\n");
    }

    /// <summary>Text for an element or a quoted attribute. A terminal may be where the page is written, so controls go too.</summary>
    public static string Escape(string text) => string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(line => WebUtility.HtmlEncode(SafeText.Line(line))));

    private static string Byline(Article article)
    {
        var link = Uri.TryCreate(article.Url, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? $"<a rel=noreferrer href=\"{Escape(url.AbsoluteUri)}\">{Escape(url.Host)}</a>"
            : null;
        string?[] facts = [article.Source, article.Published?.ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture), article.Title is null ? null : article.Id];
        return $"<p class=byline>{string.Join(" · ", facts.OfType<string>().Select(Escape).Append(link).OfType<string>())}</p>";
    }

    private static string Table(Template template, EvidenceMarks marks)
    {
        var table = new StringBuilder($"<table><caption>{Escape(template.Type)} <small>{Escape(template.Pack)}, {(int)Math.Round(template.Confidence * 100)}%</small></caption>");
        foreach (var (slot, fill) in template.Slots.SelectMany(slot => slot.Fills.Select(fill => (slot, fill))))
        {
            var fields = fill.Fields.Where(field => field.Name is not ("name" or "description") || fill.Text?.Contains($"{field.Value}", StringComparison.Ordinal) != true)
                .Select(field => FormattableString.Invariant($"{(field.Name == "value" ? "" : $"{field.Name} ")}{field.Value}"));
            var words = fill.Text is not { } text ? "" : marks.AnchorOf(fill) is { } anchor ? $"<a href=\"#{anchor}\">{Escape(text)}</a> " : $"{Escape(text)} ";
            var rules = string.Join(", ", fill.Evidence.Select(evidence => evidence.Rule).Distinct());
            table.Append($"<tr><th scope=row>{Escape(slot.Name)}</th><td>{words}<span>{Escape(string.Join(", ", fields))}</span><code>{Escape(rules)}</code></td></tr>".AsSpan());
        }

        return table.Append("</table>").ToString();
    }

    private void Put(string html) => output.Write(Encoding.UTF8.GetBytes(html));
}
