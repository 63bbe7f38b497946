using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>What the earlier models have made of a document, for the later ones to use. Whatever no model was asked about is null.</summary>
internal sealed class Beliefs
{
    /// <summary>A candidate that an earlier model gives less than this is not worth a later one's time.</summary>
    public const double Hopeless = 0.025;

    private readonly Dictionary<(SlotDefinition, Phrase), double> _parts = [];

    // An entry holds while its fill gains no mention. No fill is asked about until every part is set.
    private readonly Dictionary<Filler, (int Mentions, double? Probability)> _ofFiller = [];

    /// <summary>The probability that the article reports a wanted event.</summary>
    public double? Article { get; set; }

    /// <summary>For each sentence, the probability that it tells of one.</summary>
    public Dictionary<Sentence, double> Sentences { get; } = [];

    public double? BestSentence => field ??= OfSentences(Sentences.Keys);

    public double? OfSentence(Sentence sentence) => Sentences.TryGetValue(sentence, out var known) ? known : null;

    public double? OfSentences(IEnumerable<Sentence> sentences) => sentences.Max(OfSentence);

    /// <summary>The probability that a thing fills its slot in some wanted event.</summary>
    public double? OfPart(Filler filler) =>
        _ofFiller.TryGetValue(filler, out var known) && known.Mentions == filler.Mentions.Count ? known.Probability
        : (_ofFiller[filler] = (filler.Mentions.Count, filler.Mentions.Max(mention => OfPart(filler.Slot, mention)))).Probability;

    public double? OfPart(SlotDefinition slot, Phrase mention) => _parts.TryGetValue((slot, mention), out var known) ? known : null;

    /// <summary>The same for the likeliest thing that tells an incident from others.</summary>
    public double? OfIdentity(Incident incident) => incident.Fillers.Latest().Where(filler => filler.Slot.Identifies).Max(OfPart);

    public void SetPart(Filler filler, double probability)
    {
        foreach (var mention in filler.Mentions)
            _parts[(filler.Slot, mention)] = Math.Max(probability, _parts.GetValueOrDefault((filler.Slot, mention)));
    }
}
