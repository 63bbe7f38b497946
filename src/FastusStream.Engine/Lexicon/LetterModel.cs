namespace FastusStream.Engine.Lexicon;

/// <summary>TACITUS's trigram model for surnames: whether a spelling is more like the words of one list than those of another.</summary>
internal sealed class LetterModel(IEnumerable<string> like, IEnumerable<string> unlike)
{
    // What a letter never seen after two others is counted as, of about as many letters as an alphabet has.
    private const double Smoothing = 0.2;
    private const int Letters = 27;

    private readonly Lazy<(Dictionary<string, int> Like, Dictionary<string, int> Unlike)> _counts = new(() => (Count(like), Count(unlike)));

    public bool Accepts(string word) => Trigrams(word).Sum(trigram => Math.Log(Chance(_counts.Value.Like, trigram) / Chance(_counts.Value.Unlike, trigram))) > 0;

    private static IEnumerable<string> Trigrams(string word) => $"  {word} " is var padded ? Enumerable.Range(0, word.Length + 1).Select(at => padded.Substring(at, 3)) : [];

    private static Dictionary<string, int> Count(IEnumerable<string> words) => words.Distinct().SelectMany(Trigrams).SelectMany(trigram => new[] { trigram, trigram[..2] }).CountBy(gram => gram).ToDictionary();

    private static double Chance(Dictionary<string, int> counts, string trigram) => (counts.GetValueOrDefault(trigram) + Smoothing) / (counts.GetValueOrDefault(trigram[..2]) + Smoothing * Letters);
}
