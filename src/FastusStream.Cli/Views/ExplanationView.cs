using FastusStream.Formats.Output;
using FastusStream.Formats.Terminal;
using FastusStream.Workbench.Explaining;
using Spectre.Console;

namespace FastusStream.Cli.Views;

/// <summary>An explanation for a terminal: the stages as an outline, and then the result. Lines are not wrapped, so that they can be searched.</summary>
internal sealed class ExplanationView(IAnsiConsole console) : IRecordWriter<Explanation>
{
    private static readonly Style Faint = new(decoration: Decoration.Dim), Strong = new(decoration: Decoration.Bold), Found = new(Color.Teal);

    public void Write(Explanation explanation)
    {
        var width = console.Profile.Width;
        console.Profile.Width = int.MaxValue;
        WriteLine(0, ($"article {explanation.Result.Article.Id}", Strong));
        foreach (var (stage, notes) in explanation.Sections)
        {
            console.WriteLine();
            WriteLine(0, (stage.ToUpperInvariant(), Strong), (notes.Count == 0 ? "none" : null, Faint));
            foreach (var note in notes)
                Write(note, depth: 1);
        }

        console.WriteLine();
        WriteLine(0, ("RESULT", Strong));
        console.Profile.Width = width;
        new TableWriter(console).Write(explanation.Result);
    }

    private void Write(Note note, int depth)
    {
        WriteLine(depth, (note.Label, Style.Plain), (note.Words is null ? null : $"\"{note.Words}\"", Found), (note.Remark, Style.Plain), (note.Rule is null ? null : $"[{note.Rule}]", Faint));
        foreach (var detail in note.Details)
            Write(detail, depth + 1);
    }

    private void WriteLine(int depth, params (string? Text, Style Style)[] parts)
    {
        var line = new Paragraph();
        foreach (var (index, (text, style)) in parts.Where(part => !string.IsNullOrEmpty(part.Text)).Index())
            line.Append(new string(' ', index == 0 ? 2 * depth : 2)).Append(SafeText.Line(text!), style);
        console.Write(line);
        console.WriteLine();
    }
}
