using System.Text;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Collects replacements in a text, from left to right. A text with none is not copied.</summary>
internal sealed class TextEditor(EditedText source)
{
    /// <summary>The tokenizer ends a paragraph here, however the text's lines are laid out.</summary>
    public const string ParagraphBreak = "\u2029";

    private readonly List<Edit> _edits = [];
    private StringBuilder? _result;

    // The source has been copied or replaced up to here.
    private int _done;

    public string Text => source.Text;

    /// <summary>Any part of the range that lies before the end of the last replacement is left as it is.</summary>
    public void Replace(int start, int end, string replacement)
    {
        if (end < _done)
            return;
        start = Math.Max(start, _done);
        _result ??= new StringBuilder(Text.Length);
        _result.Append(Text, _done, start - _done);
        _edits.Add(new Edit(start, end, _result.Length, _result.Length + replacement.Length));
        _result.Append(replacement);
        _done = end;
    }

    public void Remove(int start, int end) => Replace(start, end, "");

    public void Insert(int at, string addition) => Replace(at, at, addition);

    public EditedText Finish() =>
        _result is null ? source : new EditedText(_result.Append(Text, _done, Text.Length - _done).ToString(), source, _edits);
}
