using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine;

/// <summary>
/// The memory that one article is read in. It serves one article after another, so it stays in the processor's cache
/// and makes no garbage. What it gave out for an article is void after <see cref="Document.Release"/>.
/// </summary>
internal sealed class Workspace
{
    // In tokens, and in articles.
    private const int LongArticle = 10_000;
    private const int KeptLarge = 100;

    private Phrase?[] _phrases = new Phrase[64];
    private Link?[] _links = new Link[64];
    private FeatureSet?[] _sets = new FeatureSet[64];
    private Line?[] _lines = new Line[8];
    private int _lineCount;
    private int _phraseCount;
    private int _linkCount;
    private int _setCount;

    // Null if it has read no long article.
    private int? _sinceLong;

    public List<Token> Tokens { get; } = [];

    public List<Phrase> Changed { get; } = [];

    public FlatTable<FeatureSet> Remembered { get; } = new();

    public ShortForms ShortForms { get; } = new();

    /// <summary>Those that were begun for this article.</summary>
    public ReadOnlySpan<Line> Lines => new(_lines!, 0, _lineCount);

    public Line NewLine(Sentence sentence)
    {
        var at = _lineCount++;
        var line = (at < _lines.Length ? _lines[at] : null) ?? Keep(ref _lines, at, new Line(sentence));
        line.Begin(sentence);
        return line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phrase NewPhrase(FeatureSet features, int first, int last, int head, double value)
    {
        var (phrases, at) = (_phrases, _phraseCount++);
        var phrase = ((uint)at < (uint)phrases.Length ? phrases[at] : null) ?? Keep(ref _phrases, at, new Phrase(features));
        phrase.Reset(features, first, last, head, value);
        return phrase;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Link NewLink(Role role, Phrase target)
    {
        var (links, at) = (_links, _linkCount++);
        var link = ((uint)at < (uint)links.Length ? links[at] : null) ?? Keep(ref _links, at, new Link(target));
        (link.Role, link.Target, link.Next) = (role, target, null);
        return link;
    }

    /// <summary>A draft, with the features of another set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FeatureSet NewSet(FeatureSet basis)
    {
        var (sets, at) = (_sets, _setCount++);
        var set = ((uint)at < (uint)sets.Length ? sets[at] : null) ?? Keep(ref _sets, at, new FeatureSet(basis.Bits));
        set.Reset(basis.Bits);
        return set;
    }

    /// <summary>Makes it ready for another article. False if it grew for a long article some time ago, and should make way for a smaller one.</summary>
    public bool TryClear()
    {
        _sinceLong = Tokens.Count > LongArticle ? 0 : _sinceLong + 1;
        (_lineCount, _phraseCount, _linkCount, _setCount) = (0, 0, 0, 0);
        Changed.Clear();
        Remembered.Clear();
        Tokens.Clear();
        return _sinceLong != KeptLarge;
    }

    private static T Keep<T>(ref T?[] all, int at, T made)
        where T : class
    {
        if (at == all.Length)
            Array.Resize(ref all, 2 * at);
        return all[at] = made;
    }
}
