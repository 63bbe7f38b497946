using FastusStream.Engine;
using FastusStream.Engine.Patterns;

namespace FastusStream.Workbench.Training;

/// <summary>An incident as it stood at one moment, in the terms of an answer key.</summary>
internal sealed record Sketch(string Type, ILookup<string, Thing> Slots)
{
    public static Sketch Of(Incident incident, Document document) =>
        new(incident.Type.Name, incident.Fillers.ToLookup(filler => filler.Slot.Name, filler => Thing.Of(filler, document)));
}

/// <summary>A fill as the words of its name and of each of its descriptions, or as its value.</summary>
internal sealed record Thing(string[]? Name, string[][] Descriptions, string? Value = null)
{
    public static Thing Of(Filler filler, Document document) => filler.Date is { } date ? new(null, [], $"{date}") : filler.Place is { } place ? new(Credit.Words(place.Name), []) : new(
        filler.Name is { } name ? Credit.Words(document.TextOf(name)) : null,
        [.. filler.Descriptions.Select(mention => Wording.Usual(mention, filler.Slot)).SelectMany(wording => new[] { document.TextOf(wording.First, wording.Last), document.TextOf(wording.Mention) }).Distinct().Select(Credit.Words)]);
}
