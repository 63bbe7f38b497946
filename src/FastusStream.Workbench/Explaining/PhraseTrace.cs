using FastusStream.Engine;
using FastusStream.Engine.Phrases;

namespace FastusStream.Workbench.Explaining;

/// <summary>Takes notes during the phrase and pattern stages. The language pack's <c>report</c> lines say what counts as a name, a group and a clause.</summary>
internal sealed class PhraseTrace : IObserver
{
    private readonly List<(Report Report, Phrase Phrase)> _reported = [];
    private readonly List<(Phrase Phrase, Note Note)> _cascades = [], _references = [], _patterns = [];
    private readonly Dictionary<(int First, int Last), string> _lastRuleOn = [];
    private readonly Dictionary<Phrase, string> _makers = [];
    private List<Note> _fired = [];
    private bool _isParsed;

    /// <summary>What fires from now on is a pattern.</summary>
    public void EndParse() => _isParsed = true;

    public void Fired(string rule, Match match, Document document)
    {
        var note = new Note("", document.Words(match.Matched), Rule: rule);
        if (!_isParsed)
        {
            _fired.Add(note);
            _lastRuleOn[(match.Matched[0].OuterFirst, match.Matched[^1].OuterLast)] = rule;
            return;
        }
        note.Details.AddRange(match.Bindings.All.ToArray().Select(binding => new Note(document.Grammar!.Roles.NameOf(binding.Label), document.Words(binding.Phrase))));
        _patterns.Add((match.Matched[0], note with { Words = match.Matched is [var only] ? document.Words(only) : note.Words }));
    }

    public void Passed(Cascade cascade, ReadOnlySpan<Phrase> items, Document document)
    {
        foreach (var item in items)
        {
            if (_lastRuleOn.TryGetValue((item.First, item.Last), out var rule))
                _makers.TryAdd(item, rule);
            if (document.Grammar!.Reports.FirstOrDefault(report => report.Cascade == cascade.Name && report.Test.Passes(item.Features)) is { } report)
                _reported.Add((report, item));
        }
        if (_fired.Count > 0 && items is [var first, ..])
            _cascades.Add((first, new Note(cascade.Name) { Details = _fired }));
        _fired = [];
        _lastRuleOn.Clear();
    }

    public void Resolved(string rule, Phrase mention, Phrase antecedent, Document document) =>
        _references.Add((mention, new Note("", document.Words(mention), $"refers to \"{document.Words(antecedent)}\"", rule)));

    public List<Note> Names(Document document) => Reported(Layer.Name, document, (report, phrase) => new Note(report.Type, document.Words(phrase), Rule: _makers.GetValueOrDefault(phrase)));

    public List<Note> Groups(Document document) => Reported(Layer.Group, document, (report, phrase) => new Note(report.Type, document.Words(phrase), document.Features(phrase)));

    /// <summary>All that a clause pattern is tried on, which is more than the pack reports.</summary>
    public static List<Note> Clauses(Document document) => document.BySentence(
        from sentence in document.Sentences
        from clause in sentence.Groups
        where clause.Features.Has(Engine.Features.BuiltIn.Clause)
        select (clause, new Note("", document.Words(clause), document.Features(clause)) { Details = [.. Links(clause, document)] }));

    public List<Note> Rules(Document document) => document.BySentence(_cascades);

    public List<Note> References(Document document) => document.BySentence(_references);

    public List<Note> Patterns(Document document) => document.BySentence(_patterns);

    private static IEnumerable<Note> Links(Phrase clause, Document document)
    {
        for (var link = clause.Links; link is not null; link = link.Next)
            yield return new Note(document.Grammar!.Roles.NameOf(link.Role), document.Words([link.Target]));
    }

    private List<Note> Reported(Layer layer, Document document, Func<Report, Phrase, Note> note) =>
        document.BySentence(_reported.Where(found => found.Report.Layer == layer).OrderBy(found => found.Phrase.First).Select(found => (found.Phrase, note(found.Report, found.Phrase))));
}
