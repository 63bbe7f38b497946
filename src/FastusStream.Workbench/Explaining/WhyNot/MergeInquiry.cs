using FastusStream.Engine;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>Follows a screen or a filter over each incident that comes to it, or an <c>apart</c> rule over each pair.</summary>
internal sealed class MergeInquiry(RuleSource rule) : Inquiry(rule), IObserver
{
    protected override string Untried => Rule.Kind == "apart"
        ? "no two incidents of agreeing types were compared"
        : "no incident came this far: none was found, or an earlier rule discarded it";

    public static Inquiry? For(RuleSource rule, Grammar grammar) =>
        grammar.Domain.Merger.RuleNames.Contains(rule.Name) ? new MergeInquiry(rule) : null;

    public void Reached(Filter filter, Incident incident, Situation situation)
    {
        if (filter.Name == Rule.Name)
            Add(incident, situation, "", Rule.Conditions.Zip(filter.Conditions, (line, condition) => (line, condition.Holds(incident, situation))));
    }

    public void Reached(Merger merger, IReadOnlyList<Incident> events, Incident incident, Situation situation)
    {
        if (merger.Separations.FirstOrDefault(each => each.Name == Rule.Name) is not { } separation)
            return;
        foreach (var earlier in events.TakeLast(Limits.MergeWindow).Where(earlier => earlier.Type.Unify(incident.Type) is not null))
        {
            Add(incident, situation, $"against {situation.Document.Name(earlier)}",
            [
                .. Lines("distance").Select(line => (line, incident.Sentences[0].Number - earlier.Sentences[^1].Number >= separation.Distance)),
                .. Lines("later").Zip(separation.Later, (line, condition) => (line, condition.Holds(incident, situation))),
                .. Lines("earlier").Zip(separation.Earlier, (line, condition) => (line, condition.Holds(earlier, situation))),
                .. Lines("differ").Zip(separation.Differences, (line, each) => (line, Merger.Compare(earlier, incident, each.Slot, each.Test, situation.Document) == Likeness.Different)),
            ]);
        }

        List<RuleLine> Lines(string keyword) => Rule.Lines(each => each == keyword);
    }

    private void Add(Incident incident, Situation situation, string remark, IEnumerable<(RuleLine Line, bool Holds)> checks)
    {
        var (words, lines) = (situation.Document.Words(incident.Anchor), checks.ToList());
        var attempt = lines.FindIndex(line => !line.Holds) is >= 0 and var failed
            ? Attempt.Stopped(incident.Anchor, Reach.Lines, failed, words, $"{lines[failed].Line}")
            : Attempt.Fired(incident.Anchor, words);
        if (remark.Length > 0)
            attempt.Note.Details.Add(new Note("", Remark: remark));
        Attempts.Add(attempt);
    }
}
