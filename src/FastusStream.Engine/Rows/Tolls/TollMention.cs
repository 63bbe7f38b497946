using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Rows.Tolls;

/// <summary>Some people whom a sentence tells of, and the tolls that patterns have counted them in.</summary>
/// <param name="phrase">Their words in that sentence, which may be a pronoun.</param>
/// <param name="people">The same, with the other phrases that stand for them.</param>
/// <param name="report">The report that tells of them, or else the nearest in the sentence.</param>
internal sealed class TollMention(Phrase phrase, Filler people, Report report)
{
    // All that is known of an uncounted plural.
    private static readonly Quantity Some = new(2, Bound.Vague);

    public Phrase Phrase => phrase;

    public Filler People => people;

    public Report Report => report;

    public Sentence Sentence => report.Sentence;

    /// <summary>Each toll that a pattern has counted them in, with that pattern and its report.</summary>
    public List<(SlotDefinition Slot, string Rule, Report Report)> Counted { get; } = [];

    public Quantity Quantity { get; set; } =
        people.Quantity ?? (people.Name is null && people.Features.Has(BuiltIn.Plural) ? Some : Quantity.One);

    /// <summary>Whether they are among people who were counted before, as in "including two children".</summary>
    public bool IsPart { get; set; }

    /// <summary>How they are told of, as a feature.</summary>
    public string Form => Quantity switch
    {
        { Value: 0 } => "nobody",
        { Bound: Bound.Vague } => people.Quantity is null ? "some" : "vague",
        _ when people.Quantity is not null => "counted",
        _ => people.Name is null ? "one" : "named",
    };

    public bool IsInSeveralTolls => Counted.Exists(each => each.Slot != Counted[0].Slot);

    public bool IsIn(SlotDefinition slot) => Counted.Exists(each => each.Slot == slot);

    /// <summary>
    /// The report in whose toll a pattern has counted them, or else the nearest. In "killed nine in Gao and five in Kidal" the verb has
    /// both, and the five also have a report of their own.
    /// </summary>
    public Report ReportFor(SlotDefinition slot) => Counted.Find(each => each.Slot == slot && each.Report.Anchor == phrase).Report
        ?? Counted.Find(each => each.Slot == slot).Report ?? report;
}
