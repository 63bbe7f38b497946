using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Tests;

public class JsonFieldTests
{
    [Theory]
    [InlineData("""{"text": "<p>a &amp; b</p>", "body": "no"}""", "<p>a &amp; b</p>")]
    [InlineData("""{"Summary": "no", "BODY": "a <b & c"}""", "a <b & c")]
    [InlineData("""{"text": "", "content": {"rendered": "<p>a</p><p>b</p>", "protected": false}}""", "a\n\nb")]
    [InlineData("""{"body": ["a", "b"], "content": 5}""", "a\n\nb")]
    [InlineData("""{"items": [{"text": "related"}], "te\u0078t": "a"}""", "a")]
    public void The_text_is_under_the_best_name(string json, string text) => Assert.Equal(text, Assert.Single(new Reading(json).Articles).Text);

    [Theory]
    [InlineData("// Exported\n{\"text\": \"a\"}\n  // {\"text\": \"b\"}\n")]
    [InlineData("// Exported\n[\n{\"text\": \"a\"}, // The last\n]")]
    public void A_comment_between_records_is_passed_over(string json) => Assert.Equal("a", Assert.Single(new Reading(json).Articles).Text);

    [Fact]
    public void A_mapped_field_may_be_nested_or_switched_off()
    {
        var names = new FieldNames(new Dictionary<ArticleField, string> { [ArticleField.Text] = "fields.words", [ArticleField.Published] = "" });

        var reading = new Reading("""{"id": 1, "_id": "x", "text": "no", "date": "last week", "fields": {"id": 2, "words": "a"}}""", new ReadSettings { Fields = names });

        Assert.Equal([new("1", "a")], reading.Articles);
    }

    [Theory]
    [InlineData("{\"results\": [\n{\"text\": \"a\"},\n{\"id\": 2},\n{\"text\": \"b\"}]}", "news:3: an article needs")]
    [InlineData("[\n{\"text\": \"a\"},\n{\"text\": \"b\"},\n", "news:3: not valid JSON: the array is never closed")]
    [InlineData("Exported\n{\n\"items\": [{\"text\": \"a\"}, {\"text\": \"b\"}]\n}", "news:1: this stands outside any { }")]
    public void A_mistake_in_a_list_has_its_line(string json, string error)
    {
        var reading = new Reading(json);

        Assert.Equal(["a", "b"], reading.Texts);
        Assert.StartsWith(error, Assert.Single(reading.Errors));
    }
}
