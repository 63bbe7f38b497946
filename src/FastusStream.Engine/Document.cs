using System.Runtime.InteropServices;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Places;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;
using FastusStream.Engine.Text.Cleaning;
using FastusStream.Engine.Values;

namespace FastusStream.Engine;

/// <summary>An article on its way through one pack's stages. One thread works on it at a time.</summary>
internal sealed class Document(Article article, Grammar? grammar)
{
    private Workspace? _workspace = grammar is not null && grammar.Workspaces.TryTake(out var spare) ? spare : new Workspace();
    private CodePoints? _inText;
    private CodePoints? _inTitle;
    private Scene? _scene;
    private ArticleToponyms? _toponyms;

    public Article Article => article;

    /// <summary>Null when no pack reads the article's language.</summary>
    public Grammar? Grammar => grammar;

    /// <summary>The same article's document for the next pack of its language.</summary>
    public Document? Next { get; init; }

    public Workspace Workspace => _workspace ?? Released();

    /// <summary>Hears of each rule that fires, when someone wants to know.</summary>
    public IObserver? Observer { get; set; }

    /// <summary>Set while models are being trained.</summary>
    public IJudge? Judge { get; set; }

    /// <summary>The same for the models that rank.</summary>
    public IRowTrainer? RowTrainer { get; set; }

    /// <summary>The text that the tokens were cut from, if it differs from the article's. Their offsets are always the article's.</summary>
    public EditedText? CleanText { get; set; }

    public EditedText? CleanTitle { get; set; }

    public List<Token> TokenList => Workspace.Tokens;

    public Span<Token> Tokens => CollectionsMarshal.AsSpan(TokenList);

    public Tree Tree => new(Tokens);

    public List<Sentence> Sentences { get; } = [];

    /// <summary>Whether any sentence is selected, since the first then always is.</summary>
    public bool HasSelection => Sentences is [{ IsSelected: true }, ..];

    /// <summary>The sentences that the pack's relevance filter passes over, if it has one.</summary>
    public HashSet<Sentence>? Irrelevant { get; set; }

    /// <summary>What the pack's patterns found. Null when no sentence was selected.</summary>
    public List<Incident>? Incidents { get; set; }

    /// <summary>Worked out on first use, which must be after the phrase stage.</summary>
    public Scene Scene => _scene ??= new Scene(this, Grammar!.Gazetteer);

    /// <summary>Worked out on first use. Null if the grammar has no geocoder.</summary>
    public ArticleToponyms? Toponyms =>
        grammar?.Geocoder is { } geocoder ? _toponyms ??= new ArticleToponyms(this, geocoder, grammar.Gazetteer) : null;

    /// <summary>The names that the cascades had found when the latest deferred one began. Null before that.</summary>
    public ShortForms? ShortForms { get; set; }

    /// <summary>Gives its memory to a later article. Nothing may use the document, its phrases or its incidents afterwards. Calling this is optional.</summary>
    public void Release()
    {
        if (_workspace?.TryClear() == true)
            grammar?.Workspaces.Add(_workspace);
        _workspace = null;
        Next?.Release();
    }

    /// <summary>The same, but its memory goes to the garbage collector. Call it on the thread that worked on the document.</summary>
    public void Abandon()
    {
        _workspace = null;
        Next?.Abandon();
        Match.ForgetOnThisThread();
    }

    /// <summary>The sentence that holds a token, by binary search.</summary>
    public Sentence SentenceAt(int token)
    {
        var (low, high) = (0, Sentences.Count - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = token < Sentences[middle].End ? (low, middle) : (middle + 1, high);
        }
        return Sentences[low];
    }

    public Zone ZoneOf(Phrase phrase) => Tokens[phrase.First].Is(Shape.Headline) ? Zone.Title : Zone.Text;

    public string TextOf(Phrase phrase) => TextOf(phrase.First, phrase.Last);

    /// <summary>The article's own characters from one token to another.</summary>
    public string TextOf(int first, int last) =>
        (Tokens[first].Is(Shape.Headline) ? article.Title! : article.Text)[Tokens[first].Start..Tokens[last].End];

    public string CleanTextOf(Phrase phrase) => CleanTextOf(phrase.First, phrase.Last);

    /// <summary>The same words as they were read: without markup and other noise, and with single spaces.</summary>
    public string CleanTextOf(int first, int last)
    {
        var cleaned = Tokens[first].Is(Shape.Headline) ? CleanTitle : CleanText;
        return Mentions.Normalize(cleaned is null ? TextOf(first, last) : cleaned.Slice(Tokens[first].Start, Tokens[last].End));
    }

    public Extent ExtentOf(Phrase phrase) => ExtentOf(phrase.First, phrase.Last);

    public Extent ExtentOf(int first, int last)
    {
        var offsets = Tokens[first].Is(Shape.Headline) ? _inTitle ??= new CodePoints(article.Title!) : _inText ??= new CodePoints(article.Text);
        return new Extent(offsets[Tokens[first].Start], offsets[Tokens[last].End]);
    }

    private static Workspace Released() => throw new ObjectDisposedException(nameof(Document));
}
