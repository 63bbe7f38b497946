using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The signs for whether two incidents are one.</summary>
internal sealed class PairQuestions(Panel panel)
{
    private const int MostFills = 8;

    private Describer Describer => panel.Describer;

    private Beliefs Beliefs => panel.Beliefs;

    private Document Document => panel.Situation.Document;

    public Signs Merge(Incident earlier, Incident later, IEnumerable<string> reasonsApart, int rank)
    {
        var signs = new Signs();
        var distance = later.Sentences[0].Number - earlier.Sentences[^1].Number;
        var place = distance == 0 ? "same-sentence " : "other-sentence ";
        Describer.AddIncident(signs, "earlier ", earlier);
        Describer.AddIncident(signs, "later ", later);
        signs.AddAll("says:", distance == 0 ? [] : Describer.Words(later.Sentences[0]), Signs.Faint);
        signs.AddAll("opens:", distance == 0 ? [] : Describer.Words(later.Sentences[0]).Take(3));
        signs.AddAll("clause:", Describer.Words(later.Anchor.First, later.Anchor.Last + 1));
        signs.Add($"types:{earlier.Type.Name}+{later.Type.Name}");
        signs.AddCount("distance", distance);
        signs.AddCount("rank", rank);
        signs.AddCount("earlier first-sentence", earlier.Sentences[0].Number);
        signs.AddAll("apart:", reasonsApart.DefaultIfEmpty("nothing"), Signs.Strong / 2);
        signs.Add(earlier.Witnesses.Latest().Exists(witness => later.Anchor.LinksTo(witness.Phrase!) || witness.Phrase!.LinksTo(later.Anchor)) ? "linked" : "unlinked");
        signs.AddOdds("earlier identity", Beliefs.OfIdentity(earlier));
        signs.AddOdds("later identity", Beliefs.OfIdentity(later));
        signs.AddOdds("later sentence", Beliefs.OfSentences(later.Sentences));
        signs.AddOdds("earlier sentence", Beliefs.OfSentences(earlier.Sentences.Latest()));
        foreach (var slot in earlier.Fillers.Latest().Concat(later.Fillers).Select(filler => filler.Slot).Distinct())
        {
            var relation = !IsStated(later, slot) ? "earlier-only" : !IsStated(earlier, slot) ? "later-only" : $"{Merger.Compare(earlier, later, slot, FeatureTest.Anything, Document)}";
            signs.Add($"{slot.Name}:{relation}", 2);
            signs.AddAll("", [$"{place}{slot.Name}:{relation}", $"{later.Type.Name} {slot.Name}:{relation}"]);
        }
        foreach (var filler in later.Fillers.Where(filler => filler.Slot.Identifies))
            signs.AddAll($"later {filler.Slot.Name}:", Describer.Names(filler.Features));
        foreach (var (one, other) in Identifying(earlier).SelectMany(one => Identifying(later).Where(other => other.Slot == one.Slot).Select(other => (one, other))))
            signs.Add($"kinds:{one.Slot.Name} {Describer.Kind(one)} {Describer.Kind(other)} {Sameness.Of(one, other, Document)}");
        signs.AddAll("anchor:", later.Witnesses.SelectMany(witness => Describer.Words(witness.Phrase!.First, witness.Phrase.Last + 1)), 0.7);
        signs.Add($"dependent:{earlier.IsDependent} {later.IsDependent}", 2);
        signs.Add("later shared", Signs.Strong * Shared(later, earlier));
        signs.Add("earlier shared", Signs.Strong * Shared(earlier, later));
        AddCohesion(signs, earlier, later);
        return signs;
    }

    /// <summary>What the two incidents' sentences have in common beyond their fills, and what stands between them.</summary>
    private void AddCohesion(Signs signs, Incident earlier, Incident later)
    {
        var (cohesion, sentence) = (panel.Cohesion, later.Sentences[0]);
        signs.AddAll("anchor-is:", Describer.Names(later.Anchor.Features), 0.5);
        if (earlier.IsReportedIn(sentence))
            return;
        signs.AddCount("paragraphs", cohesion.ParagraphsBetween(sentence, earlier));
        signs.Add("opens-paragraph", sentence.Number == 0 ? 0 : cohesion.ParagraphsBetween(Document.Sentences[sentence.Number - 1], sentence));
        signs.Add("overlap", cohesion.Overlap(sentence, earlier.Sentences));
        signs.AddAll("later echoes:", earlier.Fillers.Latest().Where(filler => cohesion.Echoes(sentence, filler)).Select(Role), 2);
        signs.AddAll("earlier echoes:", later.Fillers.Where(filler => cohesion.Echoes(earlier.Sentences.Latest(), filler)).Select(Role), 2);
        signs.AddAll("later brings:", later.Fillers.Where(filler => filler.Mentions.Exists(mention => cohesion.Spread(mention) == 1)).Select(Role), 2);
        var between = Document.Sentences.Take((earlier.Sentences[^1].Number + 1)..(sentence.Number + 1)).TakeLast(Limits.ReferenceWindow).ToList();
        signs.AddAll("between:", between.SkipLast(1).TakeLast(2).SelectMany(Describer.Topics), Signs.Faint);
        signs.AddCount("new-places", between.Sum(cohesion.NewPlaces));
        signs.AddOdds("lowest-between", between.Min(Beliefs.OfSentence));
        signs.AddOdds("article", Beliefs.Article);

        static string Role(Filler filler) => $"{filler.Slot.Name} {Describer.Kind(filler)}";
    }

    private static IEnumerable<Filler> Identifying(Incident incident) => incident.Fillers.Where(filler => filler.Slot.Identifies).Take(MostFills);

    private static bool IsStated(Incident incident, SlotDefinition slot) => incident.Fillers.Exists(filler => filler.Slot == slot && filler.Mentions.Count > 0);

    /// <summary>The share of the things that tell one incident from others which the other incident has too.</summary>
    private double Shared(Incident one, Incident other) => Identifying(one)
        .Select(filler => other.Fillers.Take(Limits.FillWindow).Any(twin => twin.Slot == filler.Slot && Sameness.Of(filler, twin, Document) == Likeness.Same) ? 1.0 : 0).DefaultIfEmpty().Average();
}
