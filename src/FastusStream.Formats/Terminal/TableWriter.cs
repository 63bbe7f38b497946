using System.Globalization;
using FastusStream.Engine.Records;
using FastusStream.Formats.Output;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FastusStream.Formats.Terminal;

/// <summary>
/// Results for people: each article's words, and under them the events. It knows no pack's slots. Nothing
/// is ever parsed as markup.
/// </summary>
internal sealed class TableWriter(IAnsiConsole console) : IRecordWriter<Result>
{
    private static readonly Style Faint = new(decoration: Decoration.Dim);
    private static readonly Style Strong = new(decoration: Decoration.Bold);
    private static readonly Style Found = new(Color.Teal, decoration: Decoration.Bold);

    private long articles, events;

    public void Write(Result result)
    {
        var (article, templates) = (result.Article, result.Templates);
        articles++;
        events += templates.Count;

        WriteLine(new Paragraph().Append(Clean(article.Id), Faint).Append(article.Title is { } title ? $"  {Clean(title)}" : "", Strong));
        if (article.Text.Length > 0 && (templates.Count > 0 || article.Title is null))
            WriteLine(Excerpt.Of(article.Text, EvidenceInText(templates), Style.Plain, Found));
        if (templates.Count > 0)
            console.Write(Events(templates));
        else
            WriteLine(new Text(result.Skipped is { } reason ? $"skipped: {reason}" : "no event", Faint));
        console.WriteLine();
    }

    public void Finish() => WriteLine(new Text($"{Plural.Of(events, "event")} in {Plural.Of(articles, "article")}", Strong));

    private static Table Events(IReadOnlyList<Template> templates)
    {
        var table = new Table().Border(TableBorder.Rounded).BorderStyle(Faint);
        foreach (var heading in (string[])["Event", "Slot", "In the article", "Understood as"])
            table.AddColumn(new TableColumn(new Text(heading, Faint)) { NoWrap = table.Columns.Count < 2 });

        foreach (var template in templates)
        {
            if (table.Rows.Count > 0)
                table.AddEmptyRow();
            var name = new Paragraph().Append(Clean(template.Type), Strong).Append(Invariant($" {template.Confidence * 100:0}%"), Faint);
            foreach (var slot in template.Slots)
            {
                foreach (var fill in slot.Fills)
                {
                    table.AddRow(name, new Text(Clean(slot.Name)), new Text(Clean(fill.Text ?? ""), Found), Meaning(fill));
                    name = new Paragraph();
                }
            }

            if (template.Slots.Count == 0)
                table.AddRow(name);
        }

        return table;
    }

    /// <summary>A fill's fields, but for those that only repeat some of its words.</summary>
    private static Paragraph Meaning(Fill fill)
    {
        var meaning = new Paragraph();
        var words = $" {Clean(fill.Text ?? "")} ";
        var fields = fill.Fields.Where(field => field.Value is not string text || !words.Contains($" {Clean(text)} ", StringComparison.Ordinal)).ToList();
        foreach (var (index, (name, value)) in fields.Index())
            meaning.Append(name == "value" ? "" : $"{Clean(name)} ", Faint).Append(Clean(Invariant($"{value}")) + (index < fields.Count - 1 ? ", " : ""));
        return meaning;
    }

    private static IEnumerable<Extent> EvidenceInText(IEnumerable<Template> templates) =>
        from template in templates
        from slot in template.Slots
        from fill in slot.Fills
        from evidence in fill.Evidence
        where evidence is { Zone: Zone.Text, Extent: not null }
        select evidence.Extent!.Value;

    private static string Clean(string text) => string.Join(' ', SafeText.Line(text).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private void WriteLine(IRenderable line)
    {
        console.Write(line);
        console.WriteLine();
    }
}
