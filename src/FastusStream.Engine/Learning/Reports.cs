using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Learning;

/// <summary>Looks into an incident in a time that hardly grows with the reports that it has absorbed. Its sentences are in the order of the text.</summary>
internal static class Reports
{
    /// <summary>Those of an incident's sentences, witnesses or fills that a model is told of.</summary>
    public static List<T> Latest<T>(this List<T> all) => all.Count <= Limits.FillWindow ? all : all[^Limits.FillWindow..];

    /// <summary>The incident's nearest sentences on either side of one. Both are the same at its ends, and where that one reports it.</summary>
    public static (Sentence Before, Sentence After) Around(this Incident incident, Sentence sentence)
    {
        var sentences = incident.Sentences;
        var (low, high) = (0, sentences.Count - 1);
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && sentences[middle].Number < sentence.Number ? (middle + 1, high) : (low, middle);
        return (sentences[low > 0 && sentences[low].Number > sentence.Number ? low - 1 : low], sentences[low]);
    }

    public static bool IsReportedIn(this Incident incident, Sentence sentence) => incident.Around(sentence).After == sentence;

    /// <summary>The fewest sentences from one of these to one that reports the incident.</summary>
    public static int DistanceTo(this Incident incident, List<Sentence> sentences)
    {
        var least = int.MaxValue;
        foreach (var sentence in sentences)
        {
            var (before, after) = incident.Around(sentence);
            least = Math.Min(least, Math.Min(Math.Abs(sentence.Number - before.Number), Math.Abs(sentence.Number - after.Number)));
        }
        return least;
    }
}
