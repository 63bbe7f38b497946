using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging.Choosing;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows;

/// <summary>What the patterns found about one clause. Merging changes the incident, so this keeps what the clause itself said.</summary>
internal sealed class Report
{
    public Report(Incident incident)
    {
        Incident = incident;
        Sentence = incident.Sentences[0];
        Type = incident.Type;
        Features = incident.Features;
        IsDependent = incident.IsDependent;
        Confidence = incident.Confidence;
        Rules = [.. incident.Witnesses.Select(witness => witness.Rule)];
        Fills = [.. incident.Fillers.Where(filler => filler.Mentions.Count > 0).Select(filler => new StatedFill(filler))];
        Places = [.. incident.Fillers.Select(filler => filler.Place).OfType<Place>()];
        Date = incident.Fillers.Find(filler => filler.Date is not null)?.Date;
    }

    public Incident Incident { get; }

    public Phrase Anchor => Incident.Anchor;

    public Sentence Sentence { get; }

    /// <summary>Its sentence's number. A headline counts as the first.</summary>
    public int Position => Choice.PositionOf(Sentence);

    public IncidentType Type { get; }

    public FeatureSet Features { get; }

    public bool IsDependent { get; }

    /// <summary>What the weights of its patterns add up to.</summary>
    public double Confidence { get; }

    /// <summary>The patterns that reported it.</summary>
    public string[] Rules { get; }

    public StatedFill[] Fills { get; }

    public bool NamesSomebody => Incident.Fillers.Exists(filler => filler is { Slot.Kind: SlotKind.Entity, Name: not null });

    public Place[] Places { get; }

    public DateRange? Date { get; }

    /// <summary>The numbers of people that it gives for each toll.</summary>
    public List<(SlotDefinition Slot, double Count)> Tolls { get; } = [];

    /// <summary>Whether the domain's own models were trained on all its patterns. If not, the rules' verdict on it stands.</summary>
    public bool IsKnown { get; set; }

    /// <summary>The probability that it tells of an incident at all. Null if no model has judged that.</summary>
    public double? Relevance { get; set; }

    /// <summary>The probability of each <see cref="Rows.Timing"/>. Null until a model has judged that.</summary>
    public double[]? Timing { get; set; }

    /// <summary>The probability that it tells of a current incident.</summary>
    public double Weight => (Relevance ?? 1) * (Timing?[(int)Rows.Timing.Current] ?? 1);

    public Row? Row { get; set; }

    /// <summary>The probability of each row that it might have joined. The key of a row of its own is the report itself.</summary>
    public Dictionary<object, double> Links { get; } = [];
}

/// <summary>A fill as one clause gave it.</summary>
/// <param name="Slot">The slot that it fills.</param>
/// <param name="Phrase">Its words in that clause, which may be a pronoun.</param>
/// <param name="Mention">Its first mention that is no pronoun.</param>
/// <param name="Features">Those of its mentions, and those that the patterns added.</param>
/// <param name="Rule">The pattern that found it.</param>
internal readonly record struct StatedFill(SlotDefinition Slot, Phrase Phrase, Phrase Mention, FeatureSet Features, string Rule)
{
    public StatedFill(Filler filler)
        : this(filler.Slot, filler.Witnesses[^1].Phrase ?? filler.Mentions[0], filler.Mentions[0], filler.Features,
            filler.Witnesses[0].Rule)
    {
    }
}
