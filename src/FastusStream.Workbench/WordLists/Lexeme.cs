namespace FastusStream.Workbench.WordLists;

/// <summary>A row of <c>lexicon.tsv</c> or <c>names.tsv</c>. A form is written <c>Tag=form</c>.</summary>
internal sealed record Lexeme(string Lemma, Category Category, int Count, IEnumerable<string> Features, IEnumerable<string> Forms)
{
    public const string Columns = "lemma\tcategory\tcount\tfeatures\tforms";

    public string Row => $"{Lemma}\t{Category}\t{Count}\t{string.Join(' ', Features.Distinct().Order(StringComparer.Ordinal))}\t{string.Join(' ', Forms)}";
}
