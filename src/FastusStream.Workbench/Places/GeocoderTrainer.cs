using FastusStream.Engine;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places;
using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Places;

/// <summary>Fits a geocoder's weights to articles whose towns are all labelled, by maximum likelihood.</summary>
internal sealed class GeocoderTrainer(Extractor extractor, Geocoder geocoder)
{
    // The features depend on the weights, through the other names' probabilities. So describing and fitting take turns.
    private const int Turns = 4;

    // Gradient descent with AdaGrad's step sizes, and an L2 penalty on straying from the untrained weights.
    private const int Steps = 1000;
    private const double LearningRate = 0.7;
    private const double Penalty = 0.5;

    // Labelled local news seldom shows a choice between countries, so these weights are held closer to the untrained ones.
    private const double CountryPenalty = 8;
    private static readonly PlaceFeature[] OfCountries =
        [PlaceFeature.Country, PlaceFeature.Region, PlaceFeature.CountryMentioned, PlaceFeature.OnlyOtherCountries];

    // A candidate this many kilometres from the labelled point is the town. Gazetteers differ by a few.
    private const double SameTown = 30;

    /// <summary>Sets the geocoder's weights, and returns the number of names that they were learned from.</summary>
    public int Train(IReadOnlyList<(Article Article, LabelledTown[] Towns)> articles)
    {
        geocoder.Weights = PlaceWeights.Untrained();
        var examples = new List<Example>();
        for (var turn = 0; turn < Turns; turn++)
        {
            examples = [.. articles.SelectMany(labelled => ExamplesOf(labelled.Article, labelled.Towns))];

            // First which candidate a place's name means, and then, with that fixed, whether a name is a listed place's at all.
            var ranking = Fit([.. examples.Where(example => !example.IsRight[^1]).Select(WithoutNone)]);
            var detection = Fit([.. examples.Select(example => AsPlaceOrNone(example, ranking)).OfType<Example>()]);
            geocoder.Weights = [.. ranking[..(int)PlaceFeature.None], .. detection[(int)PlaceFeature.None..]];
        }
        return examples.Count;
    }

    /// <summary>Which of a referent's candidates may be right, and last whether no listed place may be.</summary>
    private static bool[] Label(Referent referent, LabelledTown? town)
    {
        var places = Array.ConvertAll(referent.Candidates, entry => entry.Place);
        if (town is { } labelled)
        {
            var isTown = Array.ConvertAll(places, place => Geodesy.Distance(place, labelled.Latitude, labelled.Longitude) <= SameTown);
            return [.. isTown, !isTown.Contains(true)];
        }

        // The key says only that it is no town. Standing alone, a well-known country's or region's name is taken for that.
        var isWhole = referent.Has(Usage.Alone | Usage.WithKind | Usage.Nested) && !referent.Has(Usage.InPerson);
        var isStated = referent.Has(Usage.WithKind | Usage.Nested | Usage.Abbreviation);
        var isKnown = referent.Has(Usage.WellKnown | Usage.SeveralWords);
        var isArea = Array.ConvertAll(places, place =>
            !place.IsTown && (isStated || place.Is(PlaceTraits.Area) || (isKnown && !place.Is(PlaceTraits.District))));
        var isNation = Array.Exists(places, place => place.IsNation) && !referent.Has(Usage.InPerson);
        return [.. isArea, !isArea.Contains(true) || !(isWhole || isNation)];
    }

    private static Example WithoutNone(Example example) => new(example.Features[..^1], example.IsRight[..^1]);

    /// <summary>The choice between all the candidates together and no listed place. Null if the key allows both.</summary>
    private static Example? AsPlaceOrNone(Example example, float[] ranking)
    {
        var (isPlace, isNone) = (example.IsRight.AsSpan(..^1).Contains(true), example.IsRight[^1]);
        if (isPlace && isNone)
            return null;
        var jointScore = Math.Log(example.Features[..^1].Sum(features => Math.Exp(Score(features, ranking))));
        (int, float)[] ofNone = [.. example.Features[^1], ((int)PlaceFeature.NoneByCandidates, (float)jointScore)];
        return new Example([[], ofNone], [isPlace, isNone]) { ScoreOfFirst = jointScore };
    }

    private static double Score((int Feature, float Value)[] features, float[] weights)
    {
        var score = 0.0;
        foreach (var (feature, value) in features)
            score += weights[feature] * value;
        return score;
    }

    private static float[] Fit(List<Example> examples)
    {
        var untrained = PlaceWeights.Untrained();
        var weights = PlaceWeights.Untrained();
        var squares = new double[weights.Length];
        for (var step = 0; step < Steps; step++)
        {
            var gradient = new double[weights.Length];
            foreach (var example in examples)
                AddGradient(example, weights, gradient);
            for (var i = 0; i < weights.Length; i++)
            {
                var penalty = OfCountries.Contains((PlaceFeature)i) ? CountryPenalty : Penalty;
                var slope = gradient[i] - penalty * (weights[i] - untrained[i]);
                squares[i] += slope * slope;
                weights[i] += slope == 0 ? 0 : (float)(LearningRate * slope / Math.Sqrt(squares[i]));
            }
        }
        return weights;
    }

    /// <summary>Adds the gradient of the log probability that one of the right answers is chosen.</summary>
    private static void AddGradient(Example example, float[] weights, double[] gradient)
    {
        var odds = new double[example.Features.Length];
        var (total, ofRight) = (0.0, 0.0);
        for (var answer = 0; answer < odds.Length; answer++)
        {
            odds[answer] = Math.Exp(Score(example.Features[answer], weights) + (answer == 0 ? example.ScoreOfFirst : 0));
            total += odds[answer];
            ofRight += example.IsRight[answer] ? odds[answer] : 0;
        }
        for (var answer = 0; answer < odds.Length; answer++)
        {
            var wanted = example.IsRight[answer] ? odds[answer] / ofRight : 0;
            foreach (var (feature, value) in example.Features[answer])
                gradient[feature] += (wanted - odds[answer] / total) * value;
        }
    }

    private List<Example> ExamplesOf(Article article, LabelledTown[] towns)
    {
        var document = extractor.Preprocess(article);
        if (document.Toponyms is not { } toponyms)
            return [];

        // The key covers the text, and not the headline.
        var labels = new Dictionary<Referent, LabelledTown?>();
        foreach (var toponym in toponyms.Toponyms.Where(toponym => document.SentenceAt(toponym.First).Zone == Zone.Text))
        {
            var extent = document.ExtentOf(toponym.First, toponym.Last);
            var match = Array.FindIndex(towns, town => town.Start < extent.End && extent.Start < town.End);
            labels[toponym.Referent] = labels.GetValueOrDefault(toponym.Referent) ?? (match < 0 ? null : towns[match]);
        }

        var examples = new List<Example>();
        foreach (var (referent, town) in labels.Where(label => label.Key.Candidates.Length > 0))
        {
            var rows = toponyms.Disambiguator.Describe(referent);
            var features = Array.ConvertAll(rows, row => row.Index().Where(feature => feature.Item != 0).ToArray());
            examples.Add(new Example(features, Label(referent, town)));
        }
        document.Release();
        return examples;
    }

    /// <summary>For each possible answer about one name, its features that are not 0, and whether it is right.</summary>
    private sealed record Example((int Feature, float Value)[][] Features, bool[] IsRight)
    {
        /// <summary>A part of the first answer's score that is not being fitted.</summary>
        public double ScoreOfFirst { get; init; }
    }
}
