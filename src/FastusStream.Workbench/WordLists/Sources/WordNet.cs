using System.Globalization;

namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>WordNet's database files, as its <c>wndb</c> and <c>cntlist</c> manuals lay them out.</summary>
internal sealed class WordNet
{
    private static readonly (Category Category, string File)[] Parts =
        [(Category.Noun, "noun"), (Category.Verb, "verb"), (Category.Adjective, "adj"), (Category.Adverb, "adv")];

    private readonly Dictionary<(Category Category, int Offset), Synset> synsets = [];
    private readonly Dictionary<(string Lemma, Category Category), Sense[]> senses = [];
    private readonly ILookup<(string, Category), string> exceptions;

    public WordNet(string folder)
    {
        IEnumerable<string[]> Rows(string file) =>
            File.ReadLines(SourceFolders.Require(folder, file, "apt-get install wordnet-base"))
                .Where(line => line.Length > 0 && line[0] != ' ')
                .Select(line => line.Split('|')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries));

        var counts = Rows("cntlist.rev").ToLookup(
            row => (row[0].Split('%')[0], CategoryOf(row[0].Split('%')[1][0]), Number(row[1])), row => Number(row[2]));
        foreach (var (category, file) in Parts)
        {
            foreach (var row in Rows($"data.{file}"))
                synsets[(category, Number(row[0]))] = ReadSynset(row);
            foreach (var row in Rows($"index.{file}"))
            {
                senses[(row[0].Replace('_', ' '), category)] = [.. row[^Number(row[2])..].Select((offset, i) =>
                    new Sense(synsets[(category, Number(offset))], counts[(row[0], category, i + 1)].Sum()))];
            }
        }

        exceptions = Parts
            .SelectMany(part => Rows($"{part.File}.exc").SelectMany(row => row.Skip(1).Select(lemma => (Key: (lemma, part.Category), Form: row[0]))))
            .ToLookup(entry => entry.Key, entry => entry.Form);
    }

    /// <summary>Every lemma, in lower case.</summary>
    public IEnumerable<(string Lemma, Category Category)> Lemmas => senses.Keys;

    public IEnumerable<Synset> Synsets(Category category) => synsets.Where(entry => entry.Key.Category == category).Select(entry => entry.Value);

    /// <summary>Commonest first.</summary>
    public IReadOnlyList<Sense> Senses(string word, Category category) => senses.GetValueOrDefault((word.ToLowerInvariant(), category), []);

    /// <summary>A lemma's irregular forms. WordNet does not say which form each is.</summary>
    public IEnumerable<string> Exceptions(string lemma, Category category) => exceptions[(lemma, category)];

    /// <summary>The noun sense that a recipe names, as in <c>person#1</c>.</summary>
    public Synset Find(string sense) =>
        sense.Split('#') is [var lemma, var digits] && int.TryParse(digits, out var number)
        && Senses(lemma, Category.Noun).ElementAtOrDefault(number - 1).Synset is { } synset
            ? synset
            : throw new WordListException($"WordNet has no noun sense \"{sense}\". Write a lemma, # and a sense number.");

    public IEnumerable<Synset> Follow(Synset from, params string[] symbols) =>
        from.Links.Where(link => symbols.Contains(link.Symbol)).Select(link => synsets[(link.Category, link.Offset)]);

    /// <summary>A synset and all that it reaches by such links.</summary>
    public HashSet<Synset> Closure(Synset from, params string[] symbols)
    {
        HashSet<Synset> seen = [];
        var pending = new Stack<Synset>([from]);
        while (pending.TryPop(out var next))
        {
            if (seen.Add(next))
                Follow(next, symbols).ToList().ForEach(pending.Push);
        }

        return seen;
    }

    public bool IsA(Synset synset, IEnumerable<Synset> roots) => Closure(synset, SynsetLink.KindOf, SynsetLink.InstanceOf).Overlaps(roots);

    private static Synset ReadSynset(string[] row)
    {
        var at = 3;
        T[] Read<T>(int count, int width, Func<string[], T> parse)
        {
            var items = row[(at + 1)..(at + 1 + (count * width))].Chunk(width).Select(parse).ToArray();
            at += 1 + (count * width);
            return items;
        }

        // An adjective may carry a position marker, as in "word(a)".
        var words = Read(Hex(row[at]), 2, word => word[0].Split('(')[0].Replace('_', ' '));
        var links = Read(Number(row[at]), 4, link => new SynsetLink(link[0], CategoryOf(link[2][0]), Number(link[1])));
        return new(words, links, at < row.Length ? Read(Number(row[at]), 3, frame => new VerbFrame(Number(frame[1]), Hex(frame[2]))) : []);
    }

    private static Category CategoryOf(char code) => code switch
    {
        'n' or '1' => Category.Noun,
        'v' or '2' => Category.Verb,
        'r' or '4' => Category.Adverb,
        _ => Category.Adjective,
    };

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int Hex(string digits) => Convert.ToInt32(digits, 16);
}
