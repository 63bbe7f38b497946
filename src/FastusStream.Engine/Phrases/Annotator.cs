using FastusStream.Engine.Features;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Phrases;

internal enum Layer
{
    Name,
    Group,
    Clause,
}

/// <summary>A language pack's word on which items, in sight after a cascade, <c>annotate</c> prints under a type.</summary>
internal sealed record Report(Layer Layer, string Type, string Cascade, FeatureTest Test);

/// <summary>Collects an <see cref="Annotation"/> while the phrase stage runs.</summary>
internal sealed class Annotator(IReadOnlyList<Report> reports) : IObserver
{
    private readonly List<(Report Report, Phrase Phrase)> _found = [];

    public void Passed(Cascade cascade, ReadOnlySpan<Phrase> items, Document document)
    {
        foreach (var item in items)
        {
            if (document.ZoneOf(item) == Zone.Text && reports.FirstOrDefault(report => report.Cascade == cascade.Name && report.Test.Passes(item.Features)) is { } report)
                _found.Add((report, item));
        }
    }

    public Annotation Finish(Document document)
    {
        var layers = _found.OrderBy(found => found.Phrase.First).ToLookup(found => found.Report.Layer);
        return new Annotation(
            document.Article.Id,
            [.. document.Sentences.Where(sentence => sentence.Zone == Zone.Text).Select(sentence => document.ExtentOf(sentence.First, sentence.End - 1))],
            Spans(Layer.Name),
            Spans(Layer.Group),
            [.. layers[Layer.Clause].Select(found => new ClauseExtents(document.ExtentOf(found.Phrase), Argument(found.Phrase[Role.Subject]), Argument(found.Phrase[Role.Object])))]);

        List<TypedExtent> Spans(Layer layer) => [.. layers[layer].Select(found => new TypedExtent(document.ExtentOf(found.Phrase), found.Report.Type))];

        Extent? Argument(Phrase? phrase) => phrase is null ? null : document.ExtentOf(phrase);
    }
}
