using System.Runtime.InteropServices;

namespace FastusStream.Engine.Lexicon;

/// <summary>
/// All entries, and the way back from an inflected form to them. Regular forms are not stored but
/// found by undoing their endings, which keeps loading quick.
/// </summary>
internal sealed class WordList
{
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Dictionary<string, List<(string Lemma, Category Category, Inflection Inflection)>> _storedForms = [];

    public List<Category> Categories { get; } = [];

    public LetterFolding Folding { get; } = new();

    public TermIndex Terms => field ??= new(Folding);

    public bool Contains(string lemma) => _entries.ContainsKey(lemma);

    public IEnumerable<Entry> All
    {
        get
        {
            foreach (var latest in _entries.Values)
            {
                for (var entry = latest; entry is not null; entry = entry.Next)
                    yield return entry;
            }
        }
    }

    /// <summary>Makes room for so many lemmas at once.</summary>
    public void Expect(int count) => _entries.EnsureCapacity(count);

    /// <summary>A term's forms are made here, so the word that inflects must have been added before it.</summary>
    public void Add(Entry entry)
    {
        var lemma = entry.Lemma;
        ref var latest = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, lemma, out _);
        (entry.Next, latest) = (latest, entry);
        Terms.Add(lemma);
        if (entry.Category is not { } category)
            return;

        foreach (var (inflection, form) in entry.Irregular)
            Store(form, lemma, category, inflection);
        if (!lemma.Contains(' '))
            return;
        var (start, end) = category.InflectsFirstWord ? (0, lemma.IndexOf(' ')) : (lemma.LastIndexOf(' ') + 1, lemma.Length);
        foreach (var inflection in category.Inflections)
        {
            foreach (var form in Forms(lemma[start..end], category, inflection))
                Store(lemma[..start] + form + lemma[end..], lemma, category, inflection);
        }
    }

    /// <summary>Each entry that has this form, with the inflection if it is not the lemma itself.</summary>
    public List<(Entry Entry, Inflection? Inflection)> Readings(string form)
    {
        var readings = new List<(Entry Entry, Inflection? Inflection)>();
        for (var entry = _entries.GetValueOrDefault(form); entry is not null; entry = entry.Next)
            readings.Add((entry, null));
        if (_storedForms.TryGetValue(form, out var sources))
            sources.ForEach(source => Add(source.Lemma, source.Category, source.Inflection));
        foreach (var category in Categories)
        {
            foreach (var inflection in category.Inflections)
            {
                foreach (var lemma in inflection.MayEnd(form) ? inflection.Lemmas(form) : [])
                {
                    if (Contains(lemma) && Forms(lemma, category, inflection).Contains(form))
                        Add(lemma, category, inflection);
                }
            }
        }
        return readings;

        void Add(string lemma, Category category, Inflection inflection)
        {
            for (var entry = _entries.GetValueOrDefault(lemma); entry is not null; entry = entry.Next)
            {
                if (entry.Category == category && !readings.Contains((entry, inflection)))
                    readings.Add((entry, inflection));
            }
        }
    }

    public IEnumerable<string> FormsOf(Entry entry) =>
        entry.Category is { } category ? category.Inflections.SelectMany(inflection => Forms(entry.Lemma, category, inflection)).Prepend(entry.Lemma) : [entry.Lemma];

    public IEnumerable<Entry> Entries(string lemma)
    {
        for (var entry = _entries.GetValueOrDefault(lemma); entry is not null; entry = entry.Next)
            yield return entry;
    }

    private List<string> Forms(string lemma, Category category, Inflection inflection)
    {
        var forms = new List<string>();
        for (var entry = _entries.GetValueOrDefault(lemma); entry is not null; entry = entry.Next)
        {
            foreach (var irregular in entry.Category == category ? entry.Irregular : [])
            {
                if (irregular.Inflection == inflection)
                    forms.Add(irregular.Form);
            }
        }
        if (forms.Count == 0 && inflection.Apply(lemma) is { } regular)
            forms.Add(regular);
        return forms;
    }

    private void Store(string form, string lemma, Category category, Inflection inflection)
    {
        if (!_storedForms.TryGetValue(form, out var sources))
            _storedForms[form] = sources = [];
        sources.Add((lemma, category, inflection));
        Terms.Add(form);
    }
}
