using System.Text;

namespace FastusStream.Formats.Markup;

/// <summary>An element of a record, or one that surrounds records. Names are in lower case, without their prefix.</summary>
internal sealed class Element
{
    private readonly IReadOnlyList<(string Name, string Value)> attributes;

    public Element(MarkupToken tag, Element? parent)
    {
        (Tag, Line, Parent, attributes) = (tag.Value, tag.Line, parent, tag.Attributes ?? []);
        var colon = Tag.IndexOf(':');
        Name = Tag[(colon + 1)..];
        var declaration = colon < 0 ? "xmlns" : $"xmlns:{Tag[..colon]}";
        Namespace = Inherited(declaration) ?? Tag[..(colon + 1)];
    }

    /// <summary>The name with its prefix.</summary>
    public string Tag { get; }

    public string Name { get; }

    /// <summary>The prefix itself, if the document does not declare it.</summary>
    public string Namespace { get; }

    public long Line { get; }

    public Element? Parent { get; }

    /// <summary>Strings and elements, in order.</summary>
    public List<object> Content { get; } = [];

    public IEnumerable<(string Name, string Value)> Attributes => attributes;

    public IEnumerable<Element> Children => Content.OfType<Element>();

    public IEnumerable<Element> Descendants => Children.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>All the text inside, as it stands.</summary>
    public string RawText => AppendText(new()).ToString();

    /// <summary>The text on one line, or null if there is none.</summary>
    public string? Label => TextBuilder.OneLine(RawText);

    public string? this[string attribute] => attributes.FirstOrDefault(pair => pair.Name == attribute).Value?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>An attribute of this element or the nearest one around it.</summary>
    public string? Inherited(string attribute) => this[attribute] ?? Parent?.Inherited(attribute);

    /// <summary>A child in this element's own namespace: an item's title, not its <c>media:title</c>.</summary>
    public Element? Own(string name) => Children.FirstOrDefault(child => child.Name == name && child.Namespace == Namespace);

    public Element? Child(string name) => Own(name) ?? Children.FirstOrDefault(child => child.Name == name);

    public Element? Find(string name) => Descendants.FirstOrDefault(element => element.Name == name);

    private StringBuilder AppendText(StringBuilder text)
    {
        foreach (var part in Content)
            _ = part is Element child ? child.AppendText(text) : text.Append((string)part);
        return text;
    }
}
