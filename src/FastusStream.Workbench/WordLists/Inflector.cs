using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Finds the forms of one category's lemmas that the engine's regular rules would get wrong.</summary>
internal sealed class Inflector
{
    private readonly Category category;
    private readonly InflectionRecipe recipe;
    private readonly WordNet wordNet;
    private readonly Func<string, bool> isAttested;
    private readonly Dictionary<string, string[]> table = [];

    // The lemmas that would regularly give a form: "hoped" is attested, but for "hope" and not for "hop".
    private readonly ILookup<string, string> owners;

    public Inflector(Category category, InflectionRecipe recipe, IEnumerable<string> lemmas, WordNet wordNet, Func<string, bool> isAttested)
    {
        (this.category, this.recipe, this.wordNet, this.isAttested) = (category, recipe, wordNet, isAttested);
        foreach (var row in recipe.Table.Select(line => line.Split(' ')))
        {
            table[row[0]] = row.Length == recipe.Columns.Length + 1
                ? row[1..]
                : throw new WordListException($"\"{string.Join(' ', row)}\" should be a lemma and its {string.Join(", ", recipe.Columns)}.");
        }

        if (recipe.Columns.Concat(recipe.Forms.Values.Select(form => form.Needs)).FirstOrDefault(tag => tag is not null && !recipe.Forms.ContainsKey(tag)) is { } unknown)
            throw new WordListException($"The inflections of {category} use the tag {unknown}, which is not among their forms.");
        owners = lemmas.SelectMany(lemma => recipe.Forms.Keys.SelectMany(tag => Regular(lemma, tag)).Select(form => (form, lemma)))
            .ToLookup(pair => pair.form, pair => pair.lemma);
    }

    /// <summary>All spellings, as <c>Tag=form</c>, of each form that is not just regular.</summary>
    public IEnumerable<string> IrregularForms(string lemma) =>
        from tag in recipe.Forms.Keys
        let forms = Spellings(lemma, tag)
        where !forms.SequenceEqual(Regular(lemma, tag))
        from form in forms
        select $"{tag}={form}";

    public IEnumerable<string> AllForms(string lemma) => recipe.Forms.Keys.SelectMany(tag => Spellings(lemma, tag));

    private string[] Spellings(string lemma, string tag)
    {
        if (Array.IndexOf(recipe.Columns, tag) is >= 0 and var column && Paradigm(lemma) is { } paradigm)
            return paradigm[column].Split('/');
        var irregular = Irregular(lemma, tag);
        if (irregular.Length == 0 || (recipe.Forms[tag].Needs is { } other && Irregular(lemma, other).Length == 0))
            return [.. Regular(lemma, tag)];
        return [.. irregular.Union(Regular(lemma, tag).Where(form => IsAttestedFor(lemma, form))).Order(StringComparer.Ordinal)];
    }

    private string[] Irregular(string lemma, string tag)
    {
        var form = recipe.Forms[tag];
        var exceptions = wordNet.Exceptions(lemma, category).Where(word =>
            form.ExceptionEnding is { } ending && word != lemma && word.EndsWith(ending, StringComparison.Ordinal) && isAttested(word));
        return [.. exceptions.Union(Rewrite.ApplyEach(form.Candidates, lemma).Where(word => IsAttestedFor(lemma, word)))];
    }

    private string[]? Paradigm(string lemma)
    {
        if (table.TryGetValue(lemma, out var own))
            return own;
        var prefix = recipe.Prefixes.Where(start => lemma.StartsWith(start, StringComparison.Ordinal) && table.ContainsKey(lemma[start.Length..])).MinBy(start => start.Length);
        if (prefix is null)
            return null;
        var lent = table[lemma[prefix.Length..]].Select(forms => prefix + forms.Replace("/", "/" + prefix, StringComparison.Ordinal)).ToArray();
        var isListed = lent.SelectMany(forms => forms.Split('/')).Intersect(wordNet.Exceptions(lemma, category)).Any();
        return isListed || !Regular(lemma, recipe.Columns[0]).Any(isAttested) ? lent : null;
    }

    private IEnumerable<string> Regular(string lemma, string tag) => Rewrite.ApplyEach(recipe.Forms[tag].Regular, lemma).Take(1);

    private bool IsAttestedFor(string lemma, string form) => isAttested(form) && owners[form].All(owner => owner == lemma);
}
