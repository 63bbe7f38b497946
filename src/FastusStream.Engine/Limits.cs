namespace FastusStream.Engine;

/// <summary>Every bound on the engine's time and memory, each with its reason.</summary>
internal static class Limits
{
    /// <summary>Characters in an article. A long feature has 50,000; this refuses a book or a dump.</summary>
    public const int ArticleLength = 2_000_000;

    /// <summary>Incidents that one pack may find in an article. Each costs far more than its words do, and a long report of a war has about 50.</summary>
    public const int Incidents = 2_000;

    /// <summary>Tokens in a sentence. A longer run is a list or a table, and is read in pieces of this size.</summary>
    public const int SentenceLength = 250;

    /// <summary>Tokens in all the pieces of one sentence. Three hours of unpunctuated speech have fewer; this refuses a dump of data.</summary>
    public const int UnbrokenLength = 30_000;

    /// <summary>Characters in a word. A longer run is an address or noise, and is not looked up.</summary>
    public const int WordLength = 48;

    /// <summary>Characters in a bracketed editorial note. A bracket that stays open longer is read as text.</summary>
    public const int NoteLength = 400;

    /// <summary>Characters in a tag, an element that is left out whole, or a list of other stories. A longer one is text.</summary>
    public const int MarkupLength = 2_000;

    /// <summary>Characters in a hard-wrapped line. In a text with longer lines, a line break is the writer's own.</summary>
    public const int WrappedLine = 132;

    /// <summary>Items that a match or a context can span, which keeps matching linear in the sentence. It must stay below 64.</summary>
    public const int MatchLength = 48;

    /// <summary>Phrases that one path visits. Links can form cycles, which a long path would otherwise multiply.</summary>
    public const int PathResults = 512;

    /// <summary>Sites that are weighed for one modifier. Beyond the fourth, hardly any is right.</summary>
    public const int AttachmentSites = 6;

    /// <summary>Edges and constituents that one chart may make. Most sentences need a few hundred. Then the best fragments so far stand.</summary>
    public const int ChartSteps = 20_000;

    /// <summary>Groups in a sentence that a chart takes at once: some 60 words. A longer one is parsed in pieces of half this size.</summary>
    public const int ChartItems = 32;

    /// <summary>Items of the parsed end of a long sentence that the piece before it can join.</summary>
    public const int ChartTail = 8;

    /// <summary>Phrases of one article that abduction tries to explain. A long report has 20, and later ones are left to the patterns.</summary>
    public const int Observations = 256;

    /// <summary>Axioms, assumptions and unifications that the prover may try for one article. Then the best proof so far stands.</summary>
    public const int ProofSteps = 20_000;

    /// <summary>Those for one attempt at a better proof, so that one tangle of axioms does not starve the rest of the article.</summary>
    public const int AttemptSteps = 500;

    /// <summary>Axioms on one branch of a proof, which keeps the prover within its stack.</summary>
    public const int ProofDepth = 8;

    /// <summary>Premises of one axiom, for the same reason.</summary>
    public const int Premises = 8;

    /// <summary>Instructions in one expression, after macros and counted repeats are written out.</summary>
    public const int ProgramSize = 2_000;

    /// <summary>Depth of brackets and macros in an expression, which keeps the compiler within its stack.</summary>
    public const int Nesting = 40;

    /// <summary>Cached states of one automaton. Beyond them it steps through its rules directly, to the same result. It must stay below 2^14.</summary>
    public const int AutomatonStates = 10_000;

    /// <summary>Cached kinds of item for one automaton. Each is a column of its transition table.</summary>
    public const int AlphabetSymbols = 4_096;

    /// <summary>Shared feature sets, and sets whose symbol one automaton remembers. Real news needs thousands; further ones are worked out each time.</summary>
    public const int FeatureSets = 120_000;

    /// <summary>Kinds of item whose symbols are kept. A million words of news have about 50,000; further ones are worked out each time.</summary>
    public const int Kinds = 160_000;

    /// <summary>Analysed words that are kept. Then all are forgotten, so that the table follows the news. It must be a power of two.</summary>
    public const int CachedLexemes = 1 << 17;

    /// <summary>Names with one word, or one initial, in common that a short form is compared with, which keeps that search linear in the article.</summary>
    public const int Namesakes = 64;

    /// <summary>Parsed sentences that are searched for an antecedent, which keeps reference linear in the article.</summary>
    public const int ReferenceWindow = 24;

    /// <summary>Earlier incidents that a new one is compared with, which keeps merging linear in the article.</summary>
    public const int MergeWindow = 32;

    /// <summary>The nearest of them that a model weighs as its partner. In MUC-4's development messages, 99% of the partners chosen from all are among these.</summary>
    public const int NearPartners = 3;

    /// <summary>Those, and the further ones that share an entity with it.</summary>
    public const int Partners = 5;

    /// <summary>Candidates that are gathered for one slot of one incident.</summary>
    public const int Candidates = 64;

    /// <summary>The most promising of them that a model weighs, besides the patterns' fills and the very likely. They hold 96% of what it would accept from all.</summary>
    public const int Proposals = 5;

    /// <summary>Things and reports that a model weighs for a whole article. A long feature has a hundred.</summary>
    public const int ArticleCandidates = 256;

    /// <summary>Earlier fills that a new one is compared with, mentions followed for one entity, and reports that describe an incident to a model. Each keeps merging linear.</summary>
    public const int FillWindow = 32;

    /// <summary>
    /// How many sentences of an article's opening, and on each side of an incident, a filter chooses its date or place from. News
    /// says where and when near the top, or near the incident.
    /// </summary>
    public const int ChoiceWindow = 12;

    /// <summary>
    /// Reports of one row, or of one sentence, that a model looks at. Few rows have more, and those only repeat themselves.
    /// </summary>
    public const int RowReports = 16;

    /// <summary>The latest rows that a report may be linked to.</summary>
    public const int RecentRows = 6;

    /// <summary>The first rows of an article, to which it may return at any point.</summary>
    public const int OpeningRows = 3;

    /// <summary>Mentions of places or dates that are gathered for one row.</summary>
    public const int SceneCandidates = 96;

    /// <summary>The most promising of them that a model ranks. Actors and countries have the same limit, the nearest first.</summary>
    public const int RankedMentions = 24;

    /// <summary>Two towns that are closer than this may be names for one scene.</summary>
    public const int NearbyKilometres = 15;
}
