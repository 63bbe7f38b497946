using FastusStream.Engine.Learning;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Triggers;

/// <summary>
/// TACITUS's statistical relevance filter. A sentence's score pools those of its diagnostic n-grams, and must pass a threshold
/// that is lower in a text with many relevant sentences. The antifilter lets through the next few sentences that have a keyword.
/// </summary>
internal static class RelevanceFilter
{
    private const int LongestGram = 3;
    private const int AntifilterReach = 3;

    /// <summary>A sentence that the model passes over only gets a glance.</summary>
    public static void Run(Model model, Document document)
    {
        document.Irrelevant = Irrelevant(model, document);
        foreach (var sentence in document.Irrelevant)
            sentence.IsGlanced = true;
    }

    /// <summary>From left to right, the longest diagnostic n-gram at each word uses up its share of the way from the score to 1.</summary>
    public static double Score(string[] words, Weights weights)
    {
        var score = 0.0;
        for (var at = 0; at < words.Length;)
        {
            var length = Math.Min(LongestGram, words.Length - at);
            while (length > 1 && !weights.BySign.ContainsKey(string.Join(' ', words, at, length)))
                length--;
            score += (1 - score) * weights.BySign.GetValueOrDefault(string.Join(' ', words, at, length));
            at += length;
        }
        return score;
    }

    private static HashSet<Sentence> Irrelevant(Model model, Document document)
    {
        var describer = new Describer(document, []);
        var words = document.Sentences.ConvertAll(sentence => describer.Words(sentence).ToArray());
        foreach (var sentence in document.Judge?.Studies(model) == true ? document.Sentences : [])
            document.Judge!.Answer(new Question(model, () => Grams(words[sentence.Number])) { Sentence = sentence }, document);
        if ((document.Judge is { } judge ? judge.WeightsOf(model) : model.Weights) is not { } weights)
            return [];

        var scores = words.ConvertAll(sentence => Score(sentence, weights));
        var threshold = model.Threshold(0) + model.Threshold(1) * (1 - scores.Average());
        var (irrelevant, lastRelevant) = (new HashSet<Sentence>(), int.MinValue);
        foreach (var sentence in document.Sentences)
        {
            if (scores[sentence.Number] >= threshold)
                lastRelevant = sentence.Number;
            else if (sentence.Number > lastRelevant + AntifilterReach || !HasKeyword(sentence, model, document))
                irrelevant.Add(sentence);
        }
        return irrelevant;
    }

    private static Signs Grams(string[] words)
    {
        var signs = new Signs(withBias: false);
        for (var length = 1; length <= Math.Min(LongestGram, words.Length); length++)
            signs.AddAll("", Enumerable.Range(0, words.Length - length + 1).Select(at => string.Join(' ', words, at, length)));
        return signs;
    }

    private static bool HasKeyword(Sentence sentence, Model model, Document document) =>
        Enumerable.Range(sentence.First, sentence.End - sentence.First).Any(at => model.Proposals?.Passes(document.TokenList[at].Lexeme.Capitalized) == true);
}
