using FastusStream.Engine.Records;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Turns an article's text into what the tokenizer reads, by the steps that its language pack asks for, in order.</summary>
internal sealed class TextCleaner(IReadOnlyList<Action<TextEditor>> textSteps, IReadOnlyList<Action<TextEditor>> titleSteps)
{
    public EditedText Clean(string text, Zone zone)
    {
        var result = new EditedText(text);
        foreach (var step in zone == Zone.Title ? titleSteps : textSteps)
        {
            var editor = new TextEditor(result);
            step(editor);
            result = editor.Finish();
        }
        return result;
    }
}
