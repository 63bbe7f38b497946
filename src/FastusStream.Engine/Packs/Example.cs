using FastusStream.Engine.Abduction;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Syntax;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Packs;

/// <summary>
/// A text on which a rule must fire, or must not. Braces in the text mark the span that it must match,
/// and <paramref name="Captures"/> the words that it must capture.
/// </summary>
internal sealed record Example(string Rule, bool ShouldFire, string Text, IReadOnlyList<(string Label, string Text)> Captures, Position Position, string Language)
{
    /// <summary>The day that examples are published on, a Tuesday.</summary>
    private static readonly DateTimeOffset Published = new(2026, 3, 10, 12, 0, 0, TimeSpan.Zero);

    /// <summary>Whether it is a pattern's or an axiom's, which must also get past the triggers.</summary>
    public bool NeedsTrigger { get; init; }

    /// <summary>Whether the text is an article's title.</summary>
    public bool IsHeadline { get; init; }

    public Article Article => new("example", IsHeadline ? "" : Parts.Plain) { Title = IsHeadline ? Parts.Plain : null, Published = Published, Language = Language };

    private (string Plain, string? Span) Parts => (Text.IndexOf('{'), Text.IndexOf('}')) is ( >= 0 and var open, var close) && close > open
        ? (Text.Remove(close, 1).Remove(open, 1), Text[(open + 1)..close]) : (Text, null);

    /// <summary>Null if the example holds, else what is wrong.</summary>
    public string? Check(Extractor extractor)
    {
        var span = Parts.Span;
        var watcher = new Watcher(Rule);

        // A pack for others to import may have no pattern that starts an incident, and then nothing triggers.
        var hasTriggers = extractor.Domains.Any(domain => domain.Theory is not null || domain.Recognizer.Patterns.Any(each => each.Starts));
        extractor.Observe(Article, watcher, everySentence: !(NeedsTrigger && ShouldFire && hasTriggers), WithoutWeights.Instance);

        var fits = watcher.Firings.Exists(firing => (span is null || firing.Span == span) && Captures.All(firing.Captures.Contains));
        if (fits == ShouldFire)
            return null;
        var seen = watcher.Firings.Count == 0 ? "did not fire" : "fired on " + string.Join(" and ", watcher.Firings.Select(firing =>
            $"{{{firing.Span}}}{string.Concat(firing.Captures.Select(capture => $" {capture.Label} \"{capture.Text}\""))}"));
        return $"{Position}: {Rule} should {(ShouldFire ? "" : "not ")}match \"{Text}\"{string.Concat(Captures.Select(capture => $" {capture.Label} \"{capture.Text}\""))}, but it {seen}.";
    }

    private sealed class Watcher(string watched) : IObserver
    {
        public List<(string Span, List<(string Label, string Text)> Captures)> Firings { get; } = [];

        public void Fired(string rule, Match match, Document document) => Note(
            rule,
            document.TextOf(match.Matched[0].OuterFirst, match.Matched[^1].OuterLast),
            match.Bindings.All.ToArray().Select(binding => (document.Grammar!.Roles.NameOf(binding.Label), document.TextOf(binding.Phrase))));

        public void Resolved(string rule, Phrase mention, Phrase antecedent, Document document) =>
            Note(rule, document.TextOf(mention), [("to", document.TextOf(antecedent))]);

        public void Proved(Interpretation interpretation, Document document)
        {
            var proof = interpretation.Proof;
            foreach (var step in proof.Explanations.SelectMany(root => root.Derivations(borrowed: false)))
            {
                Note(step.Axiom.Name, document.TextOf(step.Observation.Phrase),
                    from term in step.Terms
                    from phrase in (proof.Resolve(term.Value) as Term.Thing)?.Phrases ?? []
                    select (document.Grammar!.Roles.NameOf(term.Key), document.TextOf(phrase)));
            }
            foreach (var (rule, mention, antecedent) in proof.Identities)
                Resolved(rule, mention.Phrase, antecedent.Phrase, document);
        }

        public void Judged(string rule, Incident incident, Document document) => Note(rule, document.TextOf(incident.Anchor), []);

        private void Note(string rule, string span, IEnumerable<(string Label, string Text)> captures)
        {
            if (rule == watched)
                Firings.Add((span, [.. captures.Select(capture => (capture.Label, Mentions.Normalize(capture.Text)))]));
        }
    }
}
