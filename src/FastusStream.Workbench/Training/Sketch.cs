using FastusStream.Engine;
using FastusStream.Engine.Patterns;

namespace FastusStream.Workbench.Training;

/// <summary>An incident as it stood at one moment, in the terms of an answer key.</summary>
internal sealed record Sketch(string Type, ILookup<string, Thing> Slots)
{
    public static Sketch Of(Incident incident, Document document) =>
        new(incident.Type.Name, incident.Fillers.ToLookup(filler => filler.Slot.Name, filler => Thing.Of(filler, document)));
}

/// <summary>A fill as the words of its name or value, and of each of its descriptions.</summary>
internal sealed record Thing(string[]? Name, string[][] Descriptions)
{
    public static Thing Of(Filler filler, Document document) => new(
        (filler.Date?.ToString() ?? filler.Place?.Name ?? (filler.Name is { } name ? document.TextOf(name) : null)) is { } text ? Credit.Words(text) : null,
        [.. filler.Descriptions.Select(mention => Wording.Usual(mention, filler.Slot)).SelectMany(wording => new[] { document.TextOf(wording.First, wording.Last), document.TextOf(wording.Mention) }).Distinct().Select(Credit.Words)]);
}
