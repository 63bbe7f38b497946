using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>What the earlier models have made of a document, for the later ones to use. Whatever no model was asked about is null.</summary>
internal sealed class Beliefs
{
    private readonly Dictionary<(SlotDefinition, Phrase), double> _parts = [];

    /// <summary>The probability that the article reports a wanted event.</summary>
    public double? Article { get; set; }

    /// <summary>For each sentence, the probability that it tells of one.</summary>
    public Dictionary<Sentence, double> Sentences { get; } = [];

    public double? OfSentences(IEnumerable<Sentence> sentences) => sentences.Max(sentence => Sentences.TryGetValue(sentence, out var known) ? known : (double?)null);

    /// <summary>The probability that a thing fills its slot in some wanted event.</summary>
    public double? OfPart(Filler filler) => filler.Mentions.Max(mention => _parts.TryGetValue((filler.Slot, mention), out var known) ? known : (double?)null);

    /// <summary>The same for the likeliest thing that tells an incident from others.</summary>
    public double? OfIdentity(Incident incident) => incident.Fillers.Where(filler => filler.Slot.Identifies).Max(OfPart);

    public void SetPart(Filler filler, double probability)
    {
        foreach (var mention in filler.Mentions)
            _parts[(filler.Slot, mention)] = Math.Max(probability, _parts.GetValueOrDefault((filler.Slot, mention)));
    }
}
