using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;

namespace FastusStream.Engine.Places;

/// <summary>What the toponyms of one name stand for in one article: one of its candidates, or no listed place.</summary>
internal sealed class Referent
{
    /// <summary>A town of this many people is known far beyond its region.</summary>
    public const long LargeTown = 100_000;

    // Of more namesakes than this, only the largest are weighed. A smaller one is still found when the text says where it is.
    private const int MostCandidates = 48;

    public Referent(PlaceEntry[] candidates)
    {
        Candidates = candidates.Length <= MostCandidates
            ? candidates
            : [.. candidates.OrderByDescending(entry => (entry.IsFromTable, entry.Place.Population)).Take(MostCandidates)];
        Probabilities = new float[Candidates.Length];
    }

    public PlaceEntry[] Candidates { get; }

    /// <summary>One for each candidate. What they lack of 1 is the probability that it is no listed place.</summary>
    public float[] Probabilities { get; }

    /// <summary>All the ways in which its toponyms are used.</summary>
    public Usage Usage { get; private set; }

    /// <summary>How many toponyms it has.</summary>
    public int Count { get; private set; }

    /// <summary>The likeliest candidate.</summary>
    public Place? Best { get; private set; }

    /// <summary>The probability that it is any of its candidates.</summary>
    public float PlaceProbability { get; private set; }

    public bool Has(Usage any) => (Usage & any) != 0;

    public void Add(Toponym toponym)
    {
        toponym.Referent = this;
        Usage |= toponym.Usage;
        Count++;
    }

    /// <summary>
    /// Turns the candidates' scores, which stand in <see cref="Probabilities"/>, into probabilities by the softmax
    /// function.
    /// </summary>
    /// <param name="scoreOfNone">The score of no listed place.</param>
    /// <param name="weightOfCandidates">How much of the candidates' joint score is added to that.</param>
    public void Normalize(float scoreOfNone, float weightOfCandidates)
    {
        if (Candidates.Length == 0)
            return;
        var best = 0;
        for (var i = 1; i < Probabilities.Length; i++)
            best = Probabilities[i] > Probabilities[best] ? i : best;
        var (most, total) = (Probabilities[best], 0f);
        foreach (ref var value in Probabilities.AsSpan())
        {
            value = MathF.Exp(value - most);
            total += value;
        }

        var jointScore = most + MathF.Log(total);
        PlaceProbability = 1 / (1 + MathF.Exp(scoreOfNone + (weightOfCandidates - 1) * jointScore));
        Best = Candidates[best].Place;
        foreach (ref var value in Probabilities.AsSpan())
            value *= PlaceProbability / total;
    }
}
