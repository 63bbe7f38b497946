using System.Runtime.CompilerServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Phrases.Attachment;

/// <summary>A phrase as the frames know it: its sorts from the widest to the narrowest, and its word unless it is a name or a number.</summary>
internal readonly record struct Term(bool IsVerb, int[] Sorts, int Word);

/// <summary>
/// BBN's ranking of attachments: p(head | preposition, object) times p(distance). The first factor is the share of
/// cases in which such a head took such a phrase when it could have. A frame with few cases leans on the one above it:
/// a word on its sort, a sort on its parent, and that on all nouns or all verbs.
/// </summary>
internal sealed class CaseFrames
{
    // How many cases the estimate of the frame above counts for. Chosen by cross-validation on the training cases.
    private const double Inertia = 4;

    private const int Any = FrameCounts.Any;

    private readonly FeatureTest _verbs;
    private readonly Role _case;
    private readonly (int Feature, int[] Line)[] _sorts;
    private readonly double[] _distances;

    /// <summary>A phrase has the first of <paramref name="sorts"/> that it can, and backs off through those of them that this implies.</summary>
    public CaseFrames(FeatureTable table, FeatureTest verbs, Role caseRole, int[] sorts, double[] distances, FrameCounts counts)
    {
        (_verbs, _case, _distances, Counts) = (verbs, caseRole, distances, counts);
        _sorts = [.. sorts.Select(sort => (sort, sorts.Where(above => table.Implies(sort, above))
            .OrderBy(above => sorts.Count(other => table.Implies(above, other))).Select(above => counts.Add(table.NameOf(above))).ToArray()))];
    }

    public required string Pack { get; init; }

    /// <summary>Where in the pack the counts are kept.</summary>
    public required string File { get; init; }

    public FrameCounts Counts { get; }

    /// <summary>The site with the highest rank, and of two alike the nearer. The nearest comes first.</summary>
    public Phrase Likeliest(ReadOnlySpan<Phrase> sites, Phrase modifier, Document document)
    {
        var marker = modifier[_case] is { } word ? MarkerOf(document.Tokens[word.Head].Lexeme) : FrameCounts.Unseen;
        var (thing, best, bestRank) = (NounOf(modifier, document), 0, -1.0);
        var (ofVerbs, ofNouns) = (default(Priors?), default(Priors?));
        for (var i = 0; i < sites.Length; i++)
        {
            var head = _verbs.Passes(sites[i].Features) ? VerbAt(sites[i].Head, document) : NounOf(sites[i], document);
            var priors = head.IsVerb ? ofVerbs ??= PriorsOf(isVerb: true, marker, thing) : ofNouns ??= PriorsOf(isVerb: false, marker, thing);
            if (Probability(head, marker, thing, priors) * _distances[Math.Min(i, _distances.Length - 1)] is var rank && rank > bestRank)
                (best, bestRank) = (i, rank);
        }
        return sites[best];
    }

    /// <summary>With <paramref name="learning"/>, a new word gets a symbol.</summary>
    public Term NounOf(Phrase phrase, Document document, bool learning = false)
    {
        var word = phrase[Role.Name] is null ? WordAt(phrase.Head, document, learning) : FrameCounts.Unseen;
        foreach (var (feature, line) in _sorts)
        {
            if (phrase.Features.Has(feature))
                return new Term(IsVerb: false, line, word);
        }
        return new Term(IsVerb: false, [], word);
    }

    public Term VerbAt(int token, Document document, bool learning = false) => new(IsVerb: true, [], WordAt(token, document, learning));

    /// <summary>Counts one case under every frame that <see cref="Probability(Term, int, Term)"/> reads.</summary>
    public void Learn(Term head, int marker, Term thing, bool isTaken)
    {
        int[] heads = [Any, .. head.Sorts, head.Word];
        HashSet<(int Head, int Case, int Object)> frames =
        [
            .. heads.Select(level => (level, Any, Any)),
            .. heads.Select(level => (level, marker, Any)),
            .. thing.Sorts.Append(thing.Word).Select(level => (Any, marker, level)),
            (Narrowest(head), marker, Narrowest(thing)), (Narrowest(head), marker, thing.Word), (head.Word, marker, Narrowest(thing)), (head.Word, marker, thing.Word),
        ];
        foreach (var frame in frames.Where(frame => frame.Head != FrameCounts.Unseen && frame.Object != FrameCounts.Unseen))
        {
            ref var tally = ref Counts.Tallies.At(new Frame(head.IsVerb, frame.Head, frame.Case, frame.Object).Key);
            tally = new Tally(tally.Taken + (isTaken ? 1 : 0), tally.Offered + 1);
        }
    }

    public double Probability(Term head, int marker, Term thing) => Probability(head, marker, thing, PriorsOf(head.IsVerb, marker, thing));

    private Priors PriorsOf(bool isVerb, int marker, Term thing)
    {
        var ofCase = Refine(0.5, new Frame(isVerb, Any, marker, Any));
        var ofThing = ofCase;
        foreach (var sort in thing.Sorts)
            ofThing = Refine(ofThing, new Frame(isVerb, Any, marker, sort));
        return new Priors(ofCase, Refine(ofThing, new Frame(isVerb, Any, marker, thing.Word)), Refine(0.5, new Frame(isVerb, Any, Any, Any)));
    }

    private double Probability(Term head, int marker, Term thing, Priors priors)
    {
        // The head alone. A word that is rare with this preposition still shows how readily it takes any.
        var (ofHead, readiness) = (priors.OfCase, priors.Readiness);
        foreach (var sort in head.Sorts)
            (ofHead, readiness) = (By(ofHead, sort, marker, Any), By(readiness, sort, Any, Any));
        ofHead = By(Shift(ofHead, readiness, By(readiness, head.Word, Any, Any)), head.Word, marker, Any);

        var both = By(Shift(ofHead, priors.OfCase, priors.OfThing), Narrowest(head), marker, Narrowest(thing));
        both = By(By(both, Narrowest(head), marker, thing.Word), head.Word, marker, Narrowest(thing));
        return By(both, head.Word, marker, thing.Word);

        double By(double above, int headSymbol, int caseSymbol, int objectSymbol) => Refine(above, new Frame(head.IsVerb, headSymbol, caseSymbol, objectSymbol));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Refine(double above, Frame frame) => (frame.Head | frame.Case | frame.Object) >= 0 && Counts.Tallies[frame.Key] is { Offered: > 0 } tally
        ? (tally.Taken + Inertia * above) / (tally.Offered + Inertia) : above;

    private int MarkerOf(Lexeme lexeme) => lexeme.MarkerSymbol > Any ? lexeme.MarkerSymbol : lexeme.MarkerSymbol = Counts.Find(lexeme.Plain);

    private int WordAt(int token, Document document, bool learning)
    {
        var lexeme = document.Tokens[token].Lexeme;
        if (lexeme.FrameSymbol > Any)
            return lexeme.FrameSymbol;
        return lexeme.FrameSymbol = !lexeme.Lower.Has(BuiltIn.Common) ? FrameCounts.Unseen : learning ? Counts.Add(lexeme.Lemma) : Counts.Find(lexeme.Lemma);
    }

    private static int Narrowest(Term term) => term.Sorts.Length == 0 ? FrameCounts.Unseen : term.Sorts[^1];

    /// <summary>Multiplies a probability's odds by as much as they grow from one estimate to another.</summary>
    private static double Shift(double probability, double from, double to)
    {
        var (yes, no) = (probability * to * (1 - from), (1 - probability) * (1 - to) * from);
        return yes + no > 0 ? yes / (yes + no) : probability;
    }

    /// <summary>What holds for all verbs, or all nouns: how often they take this preposition, this phrase, and any phrase.</summary>
    private readonly record struct Priors(double OfCase, double OfThing, double Readiness);
}
