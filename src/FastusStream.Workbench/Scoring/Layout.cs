using System.Globalization;
using FastusStream.Engine;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Engine.Syntax;
using FastusStream.Formats.Muc;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Scoring;

/// <summary>A slot that is scored. Two templates pair only if a slot that <paramref name="Anchors"/> agrees. A role counts in the role-fillers measure.</summary>
internal sealed record ScoredSlot(string Name, Comparison Comparison, bool Anchors = false, bool IsRole = false);

/// <summary>The slots of a key, the one among them that holds the type, and how an extracted template is put into them.</summary>
internal sealed record Layout(IReadOnlyList<ScoredSlot> Slots, ScoredSlot Type, Func<Template, KeyTemplate> Convert)
{
    private const string TypeSlot = "type";

    /// <exception cref="KeyException">The key has a slot that no pack has.</exception>
    public static Layout For(Extractor extractor, Key key) => key.IsMuc4 ? Muc4() : Of(extractor.Domains, key.Articles.Values.SelectMany(templates => templates));

    private static Layout Muc4()
    {
        List<ScoredSlot> slots = [.. Muc4Slots.Labels.Index().Skip(Muc4KeyReader.Date).Select(label => new ScoredSlot(
            label.Item,
            label.Index switch
            {
                Muc4KeyReader.Date => Comparison.Muc4Dates,
                Muc4KeyReader.Location => Comparison.Muc4Places,
                6 or 9 or 10 or 12 or 18 or 19 => Comparison.Strings,
                14 or 17 or 21 or 24 => Comparison.Numbers,
                _ => Comparison.Values,
            },
            Anchors: label.Index is 9 or 10 or 12 or 13 or 18 or 19 or 20,
            IsRole: label.Index is 6 or 9 or 10 or 12 or 18))];
        return new Layout(slots, slots[Muc4KeyReader.Type - Muc4KeyReader.Date], AsMuc4);
    }

    /// <summary>A pack's slots and fields, but only those that the key speaks of somewhere.</summary>
    private static Layout Of(IEnumerable<Domain> domains, IEnumerable<KeyTemplate> key)
    {
        var defined = domains.SelectMany(domain => domain.Slots).DistinctBy(slot => slot.Name).ToList();
        var named = key.SelectMany(template => template.Slots.Keys).ToHashSet();
        if (named.Select(name => name.Split('.')[0]).FirstOrDefault(name => !defined.Exists(slot => slot.Name == name)) is { } odd)
            throw new KeyException($"The key does not fit the pack. {Suggestion.ForUnknown("slot", odd, defined.Select(slot => slot.Name))}");
        List<ScoredSlot> slots = [new(TypeSlot, Comparison.Values)];
        foreach (var slot in defined.Where(slot => named.Contains(slot.Name)))
        {
            var isEntity = slot.Kind == SlotKind.Entity;
            slots.Add(new ScoredSlot(slot.Name, slot.Kind is SlotKind.Date or SlotKind.Value ? Comparison.Values : Comparison.Strings, isEntity, isEntity));
            slots.AddRange(slot.Fields.Select(field => new ScoredSlot($"{slot.Name}.{field.Name}", Comparison.Values)).Where(field => isEntity && named.Contains(field.Name)));
        }
        return new Layout(slots, slots[0], AsItIs);
    }

    private static KeyTemplate AsMuc4(Template template)
    {
        var converted = new KeyTemplate([template.Type], false, []);
        foreach (var (index, lines) in Muc4Slots.Of(template).Index())
        {
            foreach (var fill in (lines ?? []).Select(line => Muc4KeyReader.Fill(index + Muc4KeyReader.Date, line.Text, line.Source?.Evidence[0].Rule)).OfType<KeyFill>())
                converted.Add(Muc4Slots.Labels[index + Muc4KeyReader.Date], fill);
        }
        return converted;
    }

    private static KeyTemplate AsItIs(Template template)
    {
        var converted = new KeyTemplate([template.Type], false, []);
        foreach (var (slot, fill) in template.Slots.SelectMany(slot => slot.Fills.Select(fill => (slot.Name, fill))))
        {
            List<string> forms = [.. new[] { fill["value"], fill["name"], fill.Text, fill["description"] }.OfType<object>().Select(Text).Distinct()];
            if (forms.Count > 0)
                converted.Add(slot, new KeyFill(forms) { Rule = fill.Evidence[0].Rule });
            foreach (var field in fill.Fields)
                converted.Add($"{slot}.{field.Name}", new KeyFill([Text(field.Value)]) { Referents = forms, Rule = fill.Evidence[0].Rule });
        }
        return converted;
    }

    private static string Text(object value) => string.Create(CultureInfo.InvariantCulture, $"{value}");
}
