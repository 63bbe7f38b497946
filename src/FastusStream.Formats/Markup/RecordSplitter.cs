using FastusStream.Formats.Input;

namespace FastusStream.Formats.Markup;

/// <summary>
/// Builds one record's tree at a time, so that an archive of any size takes flat memory and a mistake spoils
/// only its record. A record's parents hold what came before it, such as a feed's title.
/// </summary>
internal sealed class RecordSplitter(Func<Element, bool> isRecord)
{
    /// <summary>Roughly the bytes that a token costs beyond its text.</summary>
    private const int Overhead = 32;

    /// <summary>What is kept from outside records. A feed's own description is far smaller.</summary>
    private const int ContextSize = 256 << 10;

    private readonly List<Element> open = [];
    private Element? record;
    private string? flaw;
    private long recordSize, contextSize;

    /// <summary>The first element of the document.</summary>
    public Element? Root { get; private set; }

    /// <summary>Each record, with the reason if it cannot be trusted. Last comes the root, if the file ends inside it.</summary>
    public IEnumerable<(Element Element, string? Flaw)> Split(IEnumerable<MarkupToken> tokens)
    {
        foreach (var token in tokens)
        {
            // A record that lost its end tag ends where the next one starts.
            if (token.Kind == MarkupKind.Open && record is not null && open[^1] == record && token.Value == record.Tag)
                yield return Finish(Unclosed(record));
            switch (token.Kind)
            {
                case MarkupKind.Open:
                    Open(token);
                    break;
                case MarkupKind.Close when Close(token.Value) is { } finished:
                    yield return finished;
                    break;
                case MarkupKind.Text when open.Count > 0 && (record is not null || !string.IsNullOrWhiteSpace(token.Value)) && Fits(token.Value.Length):
                    open[^1].Content.Add(token.Value);
                    break;
                case MarkupKind.Flaw when record is not null:
                    flaw ??= token.Value;
                    break;
            }
        }

        if (open.Count > 0)
            yield return (record ?? open[0], $"{Unclosed(record ?? open[0])}, so the file may be cut short");
    }

    private void Open(MarkupToken tag)
    {
        if (open.Count == InputLimits.Depth)
        {
            flaw ??= $"elements nest deeper than the limit of {InputLimits.Depth}";
            return;
        }

        var element = new Element(tag, open.LastOrDefault());
        Root ??= element;
        if (record is null && isRecord(element))
            (record, recordSize) = (element, 0);
        else if (Fits(tag.Value.Length + element.Attributes.Sum(attribute => attribute.Value.Length + Overhead)))
            element.Parent?.Content.Add(element);
        if (element.Tag is not ("br" or "hr" or "img"))
            open.Add(element);
    }

    /// <summary>Closes all that is open inside the named element. A tag that closes nothing is ignored.</summary>
    private (Element, string?)? Close(string tag)
    {
        var index = open.FindLastIndex(element => element.Tag == tag);
        if (index < 0)
            return null;

        // Sloppy HTML deep in a field is harmless. A field that is left open has swallowed its neighbours.
        var recordIndex = record is null ? -1 : open.IndexOf(record);
        var finished = index <= recordIndex ? Finish(index < open.Count - 1 ? Unclosed(open[index + 1]) : null) : ((Element, string?)?)null;
        open.RemoveRange(index, open.Count - index);
        return finished;
    }

    private (Element, string?) Finish(string? unclosed)
    {
        var finished = (record!, flaw ?? (recordSize > InputLimits.RecordBytes ? InputLimits.TooLarge(recordSize) : unclosed));
        open.RemoveRange(open.IndexOf(record!), open.Count - open.IndexOf(record!));
        (record, flaw) = (null, null);
        return finished;
    }

    private bool Fits(int size) => record is null ? (contextSize += size + Overhead) <= ContextSize : (recordSize += size + Overhead) <= InputLimits.RecordBytes;

    private static string Unclosed(Element element) => $"the <{Terminal.SafeText.Shorten(element.Tag, 40)}> on line {element.Line} is never closed";
}
