using System.Globalization;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Scoring;

/// <summary>
/// MUC-4's two measures. All-templates pairs the templates and then the fills of each slot, the best first, and gives half
/// credit. Role-fillers, after Du, Rush and Cardie (2021), counts the type and the exact strings.
/// </summary>
internal sealed class Scorer(Layout layout, Conventions conventions)
{
    private readonly Comparer _comparer = new(conventions);

    private Score Score { get; } = new()
    {
        Measures = { [Score.AllTemplates] = default, [Score.RoleFillers] = default },
        Slots = new(layout.Slots.Select(slot => KeyValuePair.Create(slot.Name, default(Tally)))),
    };

    /// <summary>With <paramref name="withCurve"/>, the results are scored again for each tenth of confidence as the least.</summary>
    /// <exception cref="KeyException">The key does not fit the packs.</exception>
    public static Score Run(Extractor extractor, Key key, List<Result> results, bool withCurve)
    {
        var layout = Layout.For(extractor, key);
        var score = From(0);
        foreach (var (tenth, above) in withCurve ? score.Confidences.Keys.AsParallel().Select(tenth => (tenth, From(double.Parse(tenth, CultureInfo.InvariantCulture)))).ToList() : [])
            score.FromConfidence[tenth] = above.Measures[Score.AllTemplates];
        return score;

        Score From(double least)
        {
            var scorer = new Scorer(layout, new Conventions(extractor.Sources.All));
            foreach (var result in results)
                scorer.Add(result with { Templates = [.. result.Templates.Where(template => template.Confidence >= least)] }, key.Articles[result.Article.Id]);
            return scorer.Score;
        }
    }

    /// <summary>For each template's id, the share of its fills that are right. It is 0 just if the template pairs with none of the key's.</summary>
    public static Dictionary<string, double> Grades(Layout layout, Conventions conventions, Result result, List<KeyTemplate> key)
    {
        var (scorer, ours) = (new Scorer(layout, conventions), result.Templates.Select(layout.Convert).ToList());
        var partners = PairOff(ours.Count, key.Count, (i, j) => scorer.Likeness(ours[i], key[j])).ToDictionary();
        return result.Templates.Index().DistinctBy(template => template.Item.Id).ToDictionary(template => template.Item.Id, template =>
            partners.TryGetValue(template.Index, out var j) ? scorer.Likeness(ours[template.Index], key[j]) / layout.Slots.Sum(slot => scorer.Fills(ours[template.Index], slot).Count) : 0);
    }

    private void Add(Result result, List<KeyTemplate> key)
    {
        var isPooled = key is [{ Types: [] }];
        List<KeyTemplate> ours = isPooled ? [Pool(result.Templates.Select(layout.Convert), key[0])] : [.. result.Templates.Select(layout.Convert)];
        var pairs = isPooled ? [(0, 0)] : PairOff(ours.Count, key.Count, (i, j) => Likeness(ours[i], key[j]));
        foreach (var (i, j) in pairs)
            Count(result.Article.Id, ours[i], key[j]);
        foreach (var template in ours.Where((_, i) => !pairs.Exists(pair => pair.Ours == i)))
            Count(result.Article.Id, template, null);
        foreach (var template in key.Where((wanted, j) => !wanted.IsOptional && !pairs.Exists(pair => pair.Theirs == j)))
            Count(result.Article.Id, null, template);
        foreach (var (i, template) in isPooled ? [] : result.Templates.Index())
            Count(Score.Confidences, (Math.Floor(template.Confidence * 10 + 1e-9) / 10).ToString("0.0", CultureInfo.InvariantCulture), new Tally(pairs.Count(pair => pair.Ours == i), 0, 1));
        Score.Measures[Score.RoleFillers] += Roles(ours, key);
        Score.Articles++;
    }

    /// <summary>Pairs each side's items at most once, the best credit first.</summary>
    private static List<(int Ours, int Theirs)> PairOff(int ours, int theirs, Func<int, int, double> credit)
    {
        var pairs = new List<(int Ours, int Theirs)>();
        var all = from i in Enumerable.Range(0, ours) from j in Enumerable.Range(0, theirs) select (Ours: i, Theirs: j, Credit: credit(i, j));
        foreach (var (i, j, _) in all.Where(pair => pair.Credit > 0).OrderByDescending(pair => pair.Credit))
        {
            if (pairs.TrueForAll(pair => pair.Ours != i && pair.Theirs != j))
                pairs.Add((i, j));
        }
        return pairs;
    }

    private static void Count(OrderedDictionary<string, Tally> tallies, string name, Tally tally) => tallies[name] = tallies.GetValueOrDefault(name) + tally;

    /// <summary>All templates as one, in the slots that the key speaks of for this article.</summary>
    private KeyTemplate Pool(IEnumerable<KeyTemplate> templates, KeyTemplate key) => new([], false, templates.SelectMany(template => template.Slots)
        .Where(slot => key.Slots.ContainsKey(slot.Key)).GroupBy(slot => slot.Key, slot => slot.Value)
        .ToDictionary(slot => slot.Key, slot => slot.SelectMany(fills => fills).DistinctBy(fill => _comparer.Plain($"{fill}")).ToList()));

    private IReadOnlyList<KeyFill> Fills(KeyTemplate? template, ScoredSlot slot) => template is null ? []
        : slot == layout.Type && template.Types.Length > 0 && !template.Slots.ContainsKey(slot.Name) ? [new KeyFill([.. template.Types])] : template[slot.Name];

    /// <summary>Each given fill and each wanted one, with its partner if it has one. Of two partners that are as good, one that is not optional is taken.</summary>
    private IEnumerable<(KeyFill? Ours, KeyFill? Theirs, double Credit)> Match(ScoredSlot slot, KeyTemplate? template, KeyTemplate? key)
    {
        var (ours, theirs) = (Fills(template, slot), Fills(key, slot));
        var pairs = PairOff(ours.Count, theirs.Count, (i, j) => _comparer.Credit(slot.Comparison, ours[i], theirs[j]) - (theirs[j].IsOptional ? 0.01 : 0));
        return
        [
            .. pairs.Select(pair => (ours[pair.Ours], theirs[pair.Theirs], _comparer.Credit(slot.Comparison, ours[pair.Ours], theirs[pair.Theirs]))),
            .. ours.Where((_, i) => !pairs.Exists(pair => pair.Ours == i)).Select(fill => ((KeyFill?)fill, (KeyFill?)null, 0.0)),
            .. theirs.Where((fill, j) => !fill.IsOptional && !pairs.Exists(pair => pair.Theirs == j)).Select(fill => ((KeyFill?)null, (KeyFill?)fill, 0.0)),
        ];
    }

    private double Likeness(KeyTemplate ours, KeyTemplate theirs)
    {
        var credits = layout.Slots.ToDictionary(slot => slot, slot => Match(slot, ours, theirs).Sum(match => match.Credit));
        var anchors = credits.Where(slot => slot.Key.Anchors).ToList();
        return credits[layout.Type] > 0 && (anchors.Count == 0 || anchors.Exists(slot => slot.Value > 0)) ? credits.Values.Sum() : 0;
    }

    private void Count(string article, KeyTemplate? template, KeyTemplate? key)
    {
        foreach (var slot in layout.Slots)
        {
            foreach (var (ours, theirs, credit) in Match(slot, template, key))
            {
                var tally = new Tally(credit, theirs is null ? 0 : 1, ours is null ? 0 : 1);
                Score.Slots[slot.Name] += tally;
                Score.Measures[Score.AllTemplates] += tally;
                if (ours is { Rule: { } rule } && (ours.Referents.Count == 0 || slot.Comparison == Comparison.Strings))
                    Count(Score.Rules, rule, tally with { Possible = 0 });
                if (credit < 1 && ((template is not null && key is not null) || slot == layout.Type || slot.Comparison == Comparison.Strings))
                    Score.Mistakes.Add(new Mistake(article, slot.Name, ours is null ? "missing" : theirs is null ? "spurious" : "partial", ours?.ToString(), theirs?.ToString(), ours?.Rule));
            }
        }
    }

    /// <summary>Templates of a key that differ only outside the roles are one, and optional ones are required.</summary>
    private Tally Roles(List<KeyTemplate> templates, List<KeyTemplate> key)
    {
        var (ours, theirs) = (templates.ConvertAll(Things), key.Select(template => Things(template).Select(things => things.DistinctBy(Text).ToList()).ToList())
            .DistinctBy(slots => string.Join('\n', slots.Select(things => string.Join('\t', things.Select(Text).Order(StringComparer.Ordinal))))).ToList());
        return new Tally(
            PairOff(ours.Count, theirs.Count, Credit).Sum(pair => Credit(pair.Ours, pair.Theirs)),
            theirs.Sum(slots => slots.Sum(things => things.Count)),
            ours.Sum(slots => slots.Sum(things => things.Count)));

        double Credit(int i, int j) => theirs[j][0].Count > 0 && !ours[i][0].Exists(theirs[j][0][0].Overlaps) ? 0
            : theirs[j].Zip(ours[i], (wanted, given) => wanted.Count(thing => given.Exists(thing.Overlaps))).Sum();

        static string Text(HashSet<string> forms) => string.Join('/', forms.Order(StringComparer.Ordinal));
    }

    /// <summary>The type and then each role, as its things, each as its plain forms.</summary>
    private List<List<HashSet<string>>> Things(KeyTemplate template) =>
    [
        template.Types.Length == 0 ? [] : [[.. template.Types.Select(_comparer.Plain)]],
        .. layout.Slots.Where(slot => slot.IsRole).Select(slot => template[slot.Name].Select(fill => fill.Forms.Select(_comparer.Plain).ToHashSet()).ToList()),
    ];
}
