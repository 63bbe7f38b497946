using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Patterns;

/// <summary>A rule, and the words that it took a fact from.</summary>
internal readonly record struct Witness(string Rule, Phrase? Phrase);

/// <summary>A fill in the making: one thing in one slot, with all its mentions.</summary>
internal sealed class Filler(SlotDefinition slot, FeatureSet features, Sentence sentence, Witness witness, List<Phrase>? mentions = null)
{
    public SlotDefinition Slot { get; set; } = slot;

    public FeatureSet Features { get; set; } = features;

    public Sentence Sentence => sentence;

    /// <summary>The first is the one whose words the fill shows.</summary>
    public List<Witness> Witnesses { get; } = [witness];

    /// <summary>Every phrase that stands for it, pronouns aside.</summary>
    public List<Phrase> Mentions { get; } = mentions ?? [];

    /// <summary>Its fullest proper name.</summary>
    public Phrase? Name { get; set; }

    public Quantity? Quantity { get; set; }

    /// <summary>The number that the text states. A vague word such as "dozens" is none, and so agrees with any.</summary>
    public double? Count => Quantity is { Bound: not Bound.Vague } stated ? stated.Value : null;

    /// <summary>The quantity that is published. A name, or a singular that nothing counts, is one.</summary>
    public Quantity? Size => Name is not null ? Quantity.One : Quantity ?? (Features.Has(BuiltIn.Plural) ? null : Quantity.One);

    public DateRange? Date { get; set; }

    public Place? Place { get; set; }

    /// <summary>Whether the article does not state it of this incident, and a rule has worked it out.</summary>
    public bool IsInferred { get; set; }

    /// <summary>Whether a filter has chosen it among all the article's dates or places. It then comes first.</summary>
    public bool IsChosen { get; set; }

    /// <summary>A model's probability that it belongs in the slot, or 0 if none was asked.</summary>
    public double Probability { get; set; }

    /// <summary>The fields that models have decided. A null value leaves its field out.</summary>
    public Dictionary<string, string?>? Chosen { get; private set; }

    public IEnumerable<Phrase> Descriptions => Mentions.Where(mention => mention[Role.Name] is null);

    /// <summary>Null for a pronoun that refers to nothing, and for a place that cannot be placed.</summary>
    public static Filler? From(Phrase phrase, SlotDefinition slot, string rule, Sentence sentence, Scene scene, FeatureSets sets)
    {
        var mentions = slot.Kind is SlotKind.Date or SlotKind.Amount ? [phrase] : Values.Mentions.Of(phrase);
        mentions.RemoveAll(mention => mention.Features.Has(BuiltIn.Pronoun));
        if (mentions.Count == 0)
            return null;

        var filler = new Filler(slot, phrase.Features, sentence, new Witness(rule, mentions[0]), mentions);
        if (mentions[0] != phrase)
            filler.Witnesses.Add(new Witness(rule, phrase));
        for (var i = -1; i < mentions.Count; i++)
        {
            var mention = i < 0 ? phrase : mentions[i];
            filler.Features = sets.Union(filler.Features, mention.Features);
            filler.Offer(mention[Role.Name]);
            filler.Quantity = Quantity.Better(filler.Quantity, Quantity.Of(mention));
        }
        if (slot.Kind == SlotKind.Date)
        {
            filler.Date = scene.DateOf(phrase, sentence);
            filler.IsInferred = DateReader.CountsFromAnother(phrase);
        }
        if (slot.Kind == SlotKind.Place)
            filler.Place = scene.Locate(mentions.Find(static mention => mention[Role.Name] is not null) ?? mentions[0], sentence);
        return slot.Kind == SlotKind.Place && filler.Place is null ? null : filler;
    }

    /// <summary>A fill that no words state: a date up to the article's day, the home country or the dateline's place, or some thing. Null if the article gives no ground for it.</summary>
    public static Filler? Inferred(SlotDefinition slot, string rule, Incident incident, Scene scene, FeatureSets sets, bool fromDateline)
    {
        var filler = new Filler(slot, sets.Empty, incident.Sentences[0], new Witness(rule, slot.Kind == SlotKind.Entity ? incident.Anchor : null));
        filler.IsInferred = true;
        if (slot.Kind == SlotKind.Date && scene.Today is { } today)
            filler.Date = DateRange.UpTo(today);
        if (slot.Kind == SlotKind.Place && (fromDateline && scene.Origin?.Country == scene.Home?.Country ? scene.Origin : scene.Home) is { } place)
        {
            (filler.Place, filler.Features) = (place, sets.Of([(int)place.Kind]));
            if (place == scene.Origin)
                filler.Witnesses[0] = new Witness(rule, scene.Dateline?[Role.Place]);
        }
        return slot.Kind == SlotKind.Entity || filler.Date is not null || filler.Place is not null ? filler : null;
    }

    public void Choose(string field, string? value) => (Chosen ??= [])[field] = value;

    /// <summary>Takes a name if it is fuller than the one it has.</summary>
    public void Offer(Phrase? name)
    {
        name = Slot.ShowsName ? name?[Role.Full] ?? name : name;
        if (name is not null && (Name is null || name.Last - name.First > Name.Last - Name.First))
            Name = name;
    }
}
