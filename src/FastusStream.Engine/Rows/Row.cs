using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows;

/// <summary>The reports of one incident, and what has been chosen for its slots.</summary>
internal sealed class Row
{
    public Row(Report first, Situation situation)
    {
        Incident = first.Incident;
        var fillers = Incident.Fillers.ToArray();
        Incident.Fillers.Clear();
        FillMerger.AddAll(Incident, fillers, situation);
        Note(first);
    }

    /// <summary>All its reports, merged.</summary>
    public Incident Incident { get; }

    public List<Report> Reports { get; } = [];

    public Report First => Reports[0];

    /// <summary>Its first reports and its last, which bounds the work for a row in any article.</summary>
    public List<Report> Sample { get; } = [];

    /// <summary>How many reports of a current incident it is expected to hold.</summary>
    public double Weight { get; private set; }

    /// <summary>What each model chose, with its probability.</summary>
    public Dictionary<SlotDefinition, (Filler? Fill, double Probability)> Choices { get; } = [];

    public Place? Place { get; set; }

    public DateRange? Date { get; set; }

    public string? Kind { get; set; }

    /// <summary>Each of its actors' names.</summary>
    public List<string> Actors { get; } = [];

    /// <summary>The probability that it is no part of an earlier row, if a model has judged that.</summary>
    public double? Alone { get; set; }

    public Timing Timing { get; set; }

    public void Add(Report report, Situation situation)
    {
        Merger.Absorb(Incident, report.Incident, situation);
        Note(report);
    }

    public void Add(Row other, Situation situation)
    {
        Merger.Absorb(Incident, other.Incident, situation);
        other.Reports.ForEach(Note);
    }

    public bool HasSentence(Sentence sentence) => Sample.Exists(report => report.Sentence == sentence);

    /// <summary>Whether its chosen place, or date, stands in one of its own sentences.</summary>
    public bool States(SlotKind kind) =>
        Choices.Any(choice => choice.Key.Kind == kind && choice.Value.Fill is { Mentions.Count: > 0 } fill && HasSentence(fill.Sentence));

    /// <summary>The mean probability of a timing among its reports. The more relevant count for more.</summary>
    public double Share(Timing timing)
    {
        var sum = 0.0;
        var total = 0.0;
        foreach (var report in Sample)
        {
            var relevance = report.Relevance ?? 1;
            sum += relevance * (report.Timing?[(int)timing] ?? (timing == Timing.Current ? 1 : 0));
            total += relevance;
        }

        return total > 0 ? sum / total : 0;
    }

    /// <summary>The number that a toll has been given, or 0.</summary>
    public double Toll(SlotDefinition slot) => Choices.GetValueOrDefault(slot).Fill?.Quantity?.Value ?? 0;

    private void Note(Report report)
    {
        report.Row = this;
        Reports.Add(report);
        Weight += report.Weight;
        if (Sample.Count == Limits.RowReports)
            Sample.RemoveAt(Limits.RowReports - 1);
        Sample.Add(report);
    }
}
