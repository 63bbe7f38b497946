using System.Globalization;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>Turns a merged incident into its published <see cref="Template"/>.</summary>
internal sealed class TemplateWriter(string pack, IReadOnlyList<SlotDefinition> slots)
{
    /// <summary>The fields that the engine works out itself, by the kind of slot that can have them.</summary>
    public static readonly Dictionary<SlotKind, string[]> Primitives = new()
    {
        [SlotKind.Entity] = ["name", "description", "count", "bound", "max", "nationality", "nationalityName", "country"],
        [SlotKind.Date] = ["value", "inferred"],
        [SlotKind.Place] = ["name", "id", "precision", "country", "countryName", "region", "latitude", "longitude", "inferred"],
        [SlotKind.Amount] = ["value", "currency"],
        [SlotKind.Value] = [],
    };

    public Template Write(Incident incident, Situation situation)
    {
        var filled = new List<Slot>(slots.Count);
        for (var i = 0; i < slots.Count; i++)
        {
            var (slot, fills) = (slots[i], default(List<Fill>));
            foreach (var filler in slot.Kind == SlotKind.Place ? PlaceOrder.Of(incident, slot) : incident.Fillers)
            {
                if (filler.Slot == slot && Write(filler, situation) is not { Text: null, Fields.Count: 0 } and var fill)
                    (fills ??= []).Add(fill);
            }
            if (fills is not null)
                filled.Add(new Slot(slot.Name, fills));
        }
        return new Template(Id(incident, situation.Document), pack, incident.Type.Name, Math.Round(Math.Clamp(incident.Confidence, 0.01, 0.99), 2), filled);
    }

    public static Fill Write(Filler filler, Situation situation)
    {
        var document = situation.Document;
        var fields = new List<Field>(filler.Slot.Fields.Length);
        foreach (var (name, table) in filler.Slot.Fields)
        {
            if ((filler.Chosen?.TryGetValue(name, out var chosen) == true ? chosen : table is null ? Primitive(name, filler, situation) : table.Lookup(filler.Features)) is { } value)
                fields.Add(value is bool flag ? Field.Boolean(name, flag) : new Field(name, value));
        }

        var evidence = new List<Evidence>(filler.Witnesses.Count);
        var core = Core(filler);
        if (core is var (whole, from, to))
            evidence.Add(new Evidence(filler.Witnesses[0].Rule, document.ZoneOf(whole), document.ExtentOf(from, to)));
        foreach (var (rule, phrase) in filler.Witnesses)
            evidence.Add(phrase is null ? new Evidence(rule, Zone.Text, null) : new Evidence(rule, document.ZoneOf(phrase), document.ExtentOf(phrase.First, Wording.End(phrase, filler.Slot))));
        if (core is var (_, first, last))
            return new Fill(document.TextOf(first, last), fields, [.. evidence.Distinct()]);
        var shown = filler.Mentions.Count > 0 ? filler.Witnesses[0].Phrase : null;
        return new Fill(shown is null ? null : document.TextOf(shown.First, Wording.End(shown, filler.Slot)), fields, evidence);
    }

    /// <summary>The part of its mentions that a fill is shown by, if not the whole of the first: an amount's figure, a name, or a description less its determiner.</summary>
    private static (Phrase Phrase, int First, int Last)? Core(Filler filler) => filler switch
    {
        { Slot.Kind: SlotKind.Amount, Mentions: [var amount, ..] } when Amounts.Figure(amount) is var figure => (figure, figure.First, figure.Last),
        { Slot.ShowsName: true, Name: { } name } => (name, name.First, name.Last),
        { Slot.ShowsName: true, Mentions: [var mention, ..] } when mention[Role.Determiner] is { } determiner && determiner.First == mention.First && determiner.Last < mention.Head =>
            (mention, determiner.Last + 1, Wording.End(mention, filler.Slot)),
        _ => null,
    };

    private static object? Primitive(string field, Filler filler, Situation situation) => (filler.Slot.Kind, field) switch
    {
        (_, "inferred") => filler.IsInferred ? true : null,
        (SlotKind.Date, _) => filler.Date?.ToString(),
        (SlotKind.Amount, "value") => filler.Mentions is [var amount, ..] ? Amounts.Value(amount) : null,
        (SlotKind.Amount, _) => filler.Mentions is [var amount, ..] ? Amounts.Currency(amount, situation.Document.Grammar!.Table) : null,
        (SlotKind.Place, "name") => filler.Place?.Name,
        (_, "id") => filler.Place?.Id,
        (_, "precision") => filler.Place?.Precision?.ToString().ToLowerInvariant(),
        (_, "country") => filler.Place?.Country is { Length: > 0 } code ? code : null,
        (_, "countryName") => situation.Gazetteer.Country(filler.Place?.Country ?? "")?.Name,
        (_, "region") => filler.Place?.Region,
        (_, "latitude") => filler.Place?.Latitude is { } degrees && double.IsFinite(degrees) ? degrees : null,
        (_, "longitude") => filler.Place?.Longitude is { } degrees && double.IsFinite(degrees) ? degrees : null,
        (_, "name") => filler.Name is { } name ? situation.Document.CleanTextOf(name) : null,
        (_, "description") => filler.Mentions.Find(static mention => mention[Role.Name] is null) is { } description && Wording.Usual(description, filler.Slot) is var wording
            ? situation.Document.CleanTextOf(wording.First, wording.Last) : null,
        (_, "count") => filler.Size?.Value,
        (_, "bound") => filler.Size?.BoundName,
        (_, "max") => filler.Size?.Max,
        (_, "nationality") => Nation(filler, situation)?.Country,
        (_, "nationalityName") => Nation(filler, situation)?.Name,
        _ => throw new ArgumentOutOfRangeException(nameof(field)),
    };

    private static Lexicon.Place? Nation(Filler filler, Situation situation) =>
        filler.Mentions.Find(mention => mention[Role.Nation] is not null)?[Role.Nation] is { } nation ? situation.Scene.Nation(nation) : null;

    /// <summary>FNV-1a of what identifies the event, so that the id outlasts a change of rules that only adds fills.</summary>
    public string Id(Incident incident, Document document)
    {
        var hash = 14695981039346656037;
        foreach (var c in string.Create(CultureInfo.InvariantCulture, $"{document.Article.Id}\n{pack}\n{incident.Type.Name}\n{document.ZoneOf(incident.Anchor)}\n{document.Tokens[incident.Anchor.Head].Start}"))
            hash = (hash ^ c) * 1099511628211;
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
