using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>What the cascades keep while they read one document.</summary>
internal sealed class Parse(Document document, FeatureTable table)
{
    // By the word's TermHash.
    private Dictionary<ulong, FeatureSet>? _remembered;

    // Those that the present pass has given new features.
    private readonly List<Phrase> _changed = document.Workspace.Changed;
    private readonly Kinds _kinds = table.Kinds;

    public Document Document => document;

    public FeatureSet Tags { get; } = table.Tags;

    public Workspace Workspace { get; } = document.Workspace;

    /// <summary>The latest phrase that a <c>span</c> action made, and which action.</summary>
    public (RuleAction Maker, Phrase Span)? LastSpan { get; set; }

    /// <summary>Gives a phrase a finished draft.</summary>
    public void Change(Phrase phrase, FeatureSet features)
    {
        phrase.Features = features;
        if (features.Kind == Kinds.Blank)
            _changed.Add(phrase);
    }

    /// <summary>Looks up the kinds of the changed phrases all at once, so that the trips to memory overlap.</summary>
    public void Settle()
    {
        if (_changed.Count == 0)
            return;
        var changed = CollectionsMarshal.AsSpan(_changed);
        foreach (var phrase in changed)
            _kinds.Prepare(phrase.Features);
        foreach (var phrase in changed)
            phrase.Kind = _kinds.Of(phrase.Features);
        foreach (var phrase in changed)
            _kinds.Fetch(phrase.Kind);
        _changed.Clear();
    }

    public void Remember(string plainKey, FeatureSet features)
    {
        var word = TermIndex.Hash(plainKey);
        _remembered ??= [];
        _remembered[word] = _remembered.TryGetValue(word, out var earlier) ? table.Sets.Union(earlier, features) : features;
    }

    /// <summary>What earlier sentences have said about a word that may be a name.</summary>
    public FeatureSet? Recall(in Token token) => _remembered is not null && token.MayBeName && _remembered.TryGetValue(token.Lexeme.TermHash, out var features) ? features : null;

    /// <summary>The first letters of a phrase's words, but for the small ones that a name does not capitalise.</summary>
    public string Initials(Phrase phrase) => string.Concat(
        document.TextOf(phrase).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Where(word => char.IsUpper(word[0])).Select(word => char.ToLowerInvariant(word[0])));
}
