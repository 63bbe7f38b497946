using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>What the cascades keep while they read one document.</summary>
internal sealed class Parse(Document document, FeatureTable table)
{
    // By the word's TermHash.
    private readonly FlatTable<FeatureSet> _remembered = document.Workspace.Remembered;

    // The TermIndex.BitOf of each of them, which turns most words away.
    private ulong _rememberedBits;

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

    public void Remember(ulong word, FeatureSet features)
    {
        ref var known = ref _remembered.At(word);
        known = known is null ? features : table.Sets.Union(known, features);
        _rememberedBits |= TermIndex.BitOf(word);
    }

    /// <summary>What earlier sentences have said about a word that may be a name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FeatureSet? Recall(in Token token) => (_rememberedBits & TermIndex.BitOf(token.Lexeme.TermHash)) != 0 && token.MayBeName ? _remembered[token.Lexeme.TermHash] : null;

    /// <summary>The hash of the first letters of a phrase's words, but for the small ones that a name does not capitalise.</summary>
    public ulong Initials(Phrase phrase)
    {
        var (initials, before) = (new StringBuilder(), ' ');
        foreach (var c in document.CleanTextOf(phrase))
        {
            if (char.IsWhiteSpace(before) && char.IsUpper(c))
                initials.Append(char.ToLowerInvariant(c));
            before = c;
        }
        return TermIndex.Hash(initials.ToString());
    }
}
