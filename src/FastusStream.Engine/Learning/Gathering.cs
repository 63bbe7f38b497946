using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>Collects phrases into at most so many candidates for a model's slot, so that each thing stands once.</summary>
internal sealed class Gathering(Model model, int most, Situation situation)
{
    // For each mention, the first candidate that has it.
    private readonly Dictionary<Phrase, int> _owners = [];

    public List<Filler> Candidates { get; } = [];

    /// <summary>Takes a pattern's fill as it is, however many there are.</summary>
    public void Keep(Filler filler)
    {
        Candidates.Add(filler);
        Own(Candidates.Count - 1);
    }

    public void Offer(Phrase group, Sentence sentence)
    {
        if (_owners.ContainsKey(group) || Filler.From(group, model.Slot!, model.Name, sentence, situation.Scene, situation.Sets) is not { } filler)
            return;
        if (TwinOf(filler) is var twin && twin < Candidates.Count)
            AddMentions(twin, filler);
        else if (Candidates.Count < most)
            Keep(filler);
    }

    /// <summary>The first candidate that is the same thing, or their number if none is.</summary>
    private int TwinOf(Filler filler)
    {
        var (owner, isEntity) = (Candidates.Count, filler.Slot.Kind == SlotKind.Entity);
        foreach (var mention in filler.Mentions)
            owner = isEntity && _owners.TryGetValue(mention, out var at) ? Math.Min(owner, at) : owner;
        for (var at = 0; at < owner; at++)
        {
            var other = Candidates[at];
            if (other.Date == filler.Date && (isEntity ? Sameness.OfUnlinked(other, filler, situation.Document) : Sameness.Of(other, filler, situation.Document)) == Likeness.Same)
                return at;
        }
        return owner;
    }

    private void AddMentions(int twin, Filler other)
    {
        var candidate = Candidates[twin];
        candidate.Offer(other.Name);
        if (candidate.Slot.Kind == SlotKind.Place)
            candidate.Features = situation.Sets.Union(candidate.Features, other.Features);
        if (candidate.Mentions.Count >= Limits.FillWindow)
            return;
        candidate.Mentions.AddRange(other.Mentions.Except(candidate.Mentions).Take(Limits.FillWindow - candidate.Mentions.Count).ToList());
        Own(twin);
    }

    private void Own(int at)
    {
        foreach (var mention in Candidates[at].Mentions)
            _owners[mention] = Math.Min(at, _owners.GetValueOrDefault(mention, at));
    }
}
