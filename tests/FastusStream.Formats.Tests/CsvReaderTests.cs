using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Tests;

public class CsvReaderTests
{
    [Theory]
    [InlineData("id;text\n1;one, two\n2;three")]
    [InlineData("sep=;\nid;text\n1;one, two\n2;three")]
    [InlineData("News of the week;\nExported on Monday, by us\n\nID; Body Text \n1;\"one, two\"\n;\n\nID;Body Text\n2;three;;\n\u001a")]
    [InlineData("id|content|summary\n1|one, two|no\n2||three")]
    [InlineData("id,text,url\n1, \"one, two\"\n2,three,")]
    [InlineData(",text,score\n0,\"one, two\",5\n1,three,6")]
    [InlineData("text\none, two\n\"three\"")]
    public void A_table_is_read_as_people_save_it(string table) => Assert.Equal(["one, two", "three"], new Reading(table).Articles.Select(article => article.Text));

    [Fact]
    public void A_tab_separated_cell_may_start_with_a_quotation() =>
        Assert.Equal(["\"Run,\" he said.", "\"It goes on", "three"], new Reading("id\ttext\n1\t\"Run,\" he said.\n2\t\"It goes on\n3\tthree").Articles.Select(article => article.Text));

    [Theory]
    [InlineData("2,a,b", "has 3 cells, and the header has 2")]
    [InlineData("Total", "has 1 cell,")]
    [InlineData("2,\"never closed", "text follows a closing quote")]
    [InlineData("2,\"a \"b\" c\"", "text follows a closing quote")]
    public void A_bad_row_is_reported_and_the_rest_is_read(string row, string reason)
    {
        var reading = new Reading($"id,text\n1,\"one\nmore\"\n{row}\n3,three\n4,\"four\"");

        Assert.Equal(["one\nmore", "three", "four"], reading.Texts);
        Assert.StartsWith("news:4: ", Assert.Single(reading.Errors));
        Assert.Contains(reason, reading.Errors[0]);
    }

    [Fact]
    public void A_file_of_open_quotes_is_not_read_again_for_each() =>
        Assert.Contains("The lines up to 20001 are skipped", new Reading("id,text\n" + string.Concat(Enumerable.Repeat("x\",\"y\n", 20_000))).Errors[^1]);

    [Theory]
    [InlineData("news", "nr,Meldung\n1,one\n2,two")]
    [InlineData("news.csv", "nr, Meldung\n1,one")]
    public void An_unknown_header_asks_for_a_mapping(string file, string table)
    {
        Assert.Contains("nr, Meldung: name one, as in --field text=NAME", Assert.Single(new Reading(table, file: file).Errors));

        var settings = new ReadSettings { Fields = new(new Dictionary<ArticleField, string> { [ArticleField.Text] = "meldung", [ArticleField.Id] = "Nr" }) };
        Assert.Equal(new("1", "one"), new Reading(table, settings, file).Articles[0]);
    }

    [Fact]
    public void Two_columns_of_one_name_are_refused() => Assert.Contains("two columns", Assert.Single(new Reading("id,text,Text\n1,a,b").Errors));
}
