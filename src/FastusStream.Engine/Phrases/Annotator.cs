using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Records;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Phrases;

internal enum Layer
{
    Name,
    Group,
    Clause,
}

/// <summary>How a reported phrase's normal value is worked out.</summary>
internal enum ValueKind
{
    Date,
    Time,
    Amount,
    Place,
}

/// <summary>A language pack's word on which items, in sight after a cascade, <c>annotate</c> prints under a type.</summary>
internal sealed record Report(Layer Layer, string Type, string Cascade, FeatureTest Test, ValueKind? Value = null);

/// <summary>Collects an <see cref="Annotation"/> while the phrase stage runs.</summary>
internal sealed class Annotator(IReadOnlyList<Report> reports, bool withTrees) : IObserver
{
    private readonly List<(Report Report, Phrase Phrase, Extent Extent)> _found = [];

    public void Passed(Cascade cascade, ReadOnlySpan<Phrase> items, Document document)
    {
        foreach (var item in items)
        {
            if (document.ZoneOf(item) == Zone.Text && reports.FirstOrDefault(report => report.Cascade == cascade.Name && report.Test.Passes(item.Features)) is { } report)
                _found.Add((report, item, document.ExtentOf(item.OuterFirst, item.OuterLast)));
        }
    }

    public Annotation Finish(Document document)
    {
        var layers = _found.OrderBy(found => found.Phrase.First).ToLookup(found => found.Report.Layer);
        return new Annotation(
            document.Article.Id,
            [.. document.Sentences.Where(sentence => sentence.Zone == Zone.Text).Select(sentence => document.ExtentOf(sentence.First, sentence.End - 1))],
            WithToponyms(Spans(Layer.Name), document),
            Spans(Layer.Group),
            [.. layers[Layer.Clause].Select(found => new ClauseExtents(document.ExtentOf(found.Phrase), Argument(found.Phrase[Role.Subject]), Argument(found.Phrase[Role.Object])))])
        {
            Trees = withTrees ? [.. document.Sentences.Where(sentence => sentence.Zone == Zone.Text).Select(sentence => TreeOf(sentence, document))] : null,
        };

        List<TypedExtent> Spans(Layer layer) => [.. layers[layer].Select(found => new TypedExtent(found.Extent, found.Report.Type, Values(found.Report, found.Phrase, document)))];

        Extent? Argument(Phrase? phrase) => phrase is null ? null : document.ExtentOf(phrase);
    }

    private static List<Field> Values(Report report, Phrase phrase, Document document)
    {
        (string Name, object? Value)[] fields = report.Value switch
        {
            ValueKind.Date => [("value", Dates.Resolve(phrase, document.Scene.Today)?.ToString())],
            ValueKind.Time => [("value", Times.Resolve(phrase, document))],
            ValueKind.Amount => [("value", Amounts.Value(phrase)), ("currency", Amounts.Currency(phrase, document.Grammar!.Table))],
            ValueKind.Place => [("name", FullName(phrase, document)), .. PlaceFields(phrase, document)],
            _ => [("name", report.Layer == Layer.Name ? FullName(phrase, document) : null)],
        };
        return Present(fields);
    }

    private static List<Field> Present((string Name, object? Value)[] fields) =>
        [.. fields.Where(field => field.Value is not null).Select(field => new Field(field.Name, field.Value!))];

    /// <summary>Adds the geocoder's places that the rules did not report as such, as the town in "Athens Police Department".</summary>
    private static List<TypedExtent> WithToponyms(List<TypedExtent> names, Document document)
    {
        if (document.Toponyms is not { } toponyms)
            return names;
        var placed = names.Where(name => name.Fields.Any(field => field.Name == "latitude")).Select(name => name.Extent)
            .SelectMany(extent => Enumerable.Range(extent.Start, extent.End - extent.Start))
            .ToHashSet();
        var others =
            from toponym in toponyms.Toponyms
            where toponym.IsLikelyPlace && !document.Tokens[toponym.First].Is(Shape.Headline)
            let extent = document.ExtentOf(toponym.First, toponym.Last)
            where !placed.Contains(extent.Start)
            select new TypedExtent(extent, "toponym", Present(PlaceFields(toponym.Referent.Best!)));
        return [.. names.Concat(others).OrderBy(name => name.Extent.Start)];
    }

    private static string? FullName(Phrase phrase, Document document) =>
        phrase[Role.Full] is { } full ? document.CleanTextOf(full) : null;

    private static (string Name, object? Value)[] PlaceFields(Phrase phrase, Document document)
    {
        var place = document.Scene.Listed(phrase, document.SentenceAt(phrase.First));
        return place is null ? [] : PlaceFields(place);
    }

    private static (string Name, object? Value)[] PlaceFields(Place place)
    {
        (string, object?)[] identity = [("id", place.Id), ("country", place.Country.Length == 0 ? null : place.Country)];
        return place.HasCoordinates ? [.. identity, ("latitude", place.Latitude), ("longitude", place.Longitude)] : identity;
    }

    /// <summary>Whatever the rules left apart hangs under the first root, so that there is always one tree.</summary>
    private static SentenceTree TreeOf(Sentence sentence, Document document)
    {
        var (grammar, words, root) = (document.Grammar!, new List<TreeWord>(), default(int?));
        var tree = document.Tree;
        for (var token = sentence.First; token < sentence.End; token++)
        {
            var (parent, relation) = (tree.ParentOf(token), tree.RelationOf(token));
            words.Add(new TreeWord(document.ExtentOf(token, token), parent == Tree.NoParent ? root : parent - sentence.First, relation == Tree.Unnamed ? null : grammar.Roles.NameOf(relation)));
            root ??= parent == Tree.NoParent ? token - sentence.First : null;
        }
        return new SentenceTree(words, grammar.Form?.Of(sentence, document));
    }
}
