using System.Text;
using FastusStream.Formats.Input;
using FastusStream.Formats.Markup;
using FastusStream.Formats.Xml;

namespace FastusStream.Formats.Tests;

public class MarkupTests
{
    [Theory]
    [InlineData("<p>a\n  b</p><P>c<br>d<br><br>e", "a b\n\nc\nd\n\ne")]
    [InlineData("<b>un</b>done <img alt='a > b' src=x> 1 < 2", "undone 1 < 2")]
    [InlineData("<p>a<script>if (a<b) x('</p>')</script><!-- <p>no -->b<![if x]>c</p>", "abc")]
    [InlineData("<table><tr><td>a<td>b<tr><td>c</table>", "a b\n\nc")]
    [InlineData("Acme <ACM> &amp; AT&T &#146;&#x1F4A5;&hellip;&#xD800;\nnext", "Acme <ACM> & AT&T ’💥…\uFFFD\nnext")]
    public void Html_becomes_the_text_that_a_reader_sees(string html, string text) => Assert.Equal(text, HtmlText.Render(html));

    [Fact]
    public void A_feed_may_have_a_DTD_and_loose_entities() => Assert.Equal(
        "Acme’s café & bar",
        Assert.Single(new Reading($"""<!DOCTYPE rss PUBLIC "-//x" "absent.dtd" [ <!-- it's --> <!ENTITY co "Acme&rsquo;s"> ]>{Rss("<title>&co;&nbsp;caf&eacute; & bar</title>")}""").Articles).Title);

    [Fact]
    public void An_external_entity_is_not_loaded()
    {
        var file = new Uri(Reading.Samples[0]);

        var reading = new Reading($"""<!DOCTYPE rss [<!ENTITY x SYSTEM "{file}">]>{Rss("<description>&x;</description>", "<description>b</description>")}""");

        Assert.Equal(["news:2: the entity &x; is external or expands too far, and is not read"], reading.Errors);
        Assert.Equal(["b"], reading.Texts);
    }

    [Fact]
    public void Entities_do_not_multiply()
    {
        var laughs = string.Concat(Enumerable.Range(1, 30).Select(level => $"<!ENTITY e{level} '{string.Concat(Enumerable.Repeat($"&e{level - 1};", 10))}'>"));

        Assert.Contains("&e30; is external or expands too far", Assert.Single(new Reading($"<!DOCTYPE rss [<!ENTITY e0 'ha'>{laughs}]>{Rss("<title>&e30;</title>")}").Errors));
    }

    [Fact]
    public void Entities_do_not_swell_a_file_item_by_item()
    {
        var items = Enumerable.Repeat($"<description>{string.Concat(Enumerable.Repeat("&a;", 100))}</description>", 200);

        var reading = new Reading($"<!DOCTYPE rss [<!ENTITY a '{new string('x', 1000)}'>]>{Rss([.. items])}");

        Assert.InRange(reading.Texts.Length, 10, 11);
        Assert.All(reading.Errors, error => Assert.Contains("expands too far", error));
    }

    [Fact]
    public void A_page_too_large_for_Readability_gives_its_main_element() => Assert.Equal(
        InputLimits.ReadabilityElements,
        Assert.Single(new Reading($"<html><div>menu</div><main>{string.Concat(Enumerable.Repeat("<p>x", InputLimits.ReadabilityElements))}</main>").Texts).Split("\n\n").Length);

    [Theory]
    [InlineData("<item><title>x<link>y</link></item>", "the <title> on line 3 is never closed")]
    [InlineData("<item><title>x</title>", "the <item> on line 3 is never closed")]
    [InlineData("<item><category>x</category></item>", "needs a \"text\" or a \"title\"")]
    [InlineData("<item><title>\0</title></item>", "not text")]
    public void A_bad_item_is_reported_and_the_rest_is_read(string item, string reason)
    {
        var reading = new Reading($"<rss><channel>\n<item><description>a</description></item>\n{item}<item><description>b</description></item></channel></rss>");

        Assert.Equal(["a", "b"], reading.Texts);
        Assert.StartsWith("news:3: ", Assert.Single(reading.Errors));
        Assert.Contains(reason, reading.Errors[0]);
    }

    [Fact]
    public void A_feed_that_is_cut_anywhere_says_so_and_gives_no_half_item()
    {
        var feed = Rss("<description><![CDATA[one]]></description>", "<description>one</description>");

        Assert.All(Enumerable.Range(5, feed.Length - 6), length =>
        {
            var reading = new Reading(feed[..length]);
            Assert.Contains("never closed", reading.Errors[^1]);
            Assert.All(reading.Texts, text => Assert.Equal("one", text));
        });
    }

    [Fact]
    public void A_feed_may_be_empty() => Assert.Empty(new Reading(Rss()).Records);

    [Fact]
    public void An_unclear_date_in_a_feed_costs_only_a_warning()
    {
        var reading = new Reading(Rss("<title>a</title><pubDate>gestern</pubDate>"));

        Assert.Null(Assert.Single(reading.Articles).Published);
        Assert.StartsWith("news:2: read without its date: \"published\" is \"gestern\"", Assert.Single(reading.Warnings));
    }

    [Theory]
    [InlineData("<guid>7</guid><link>/a</link>", "https://news.example/#7")]
    [InlineData("<link>/a</link>", "https://news.example/a")]
    [InlineData("<link>https://news.example</link>", "https://news.example/#3a7bd3e2360a3d29eea436fcfb7e44c7")]
    public void An_item_keeps_its_id_when_its_text_is_edited(string fields, string id)
    {
        var articles = new Reading(Rss($"{fields}<title>apple</title><description>old</description>", $"{fields}<title>apple</title><description>new</description>")).Articles;

        Assert.Equal([id, id], articles.Select(article => article.Id));
    }

    [Theory]
    [InlineData("<rss><channel><item><description>", "<b>", "</description></item></channel></rss>")]
    [InlineData("<html><body>", "<div>", "</body></html>")]
    [InlineData("<html><body>", "<div/>", "</body></html>")]
    [InlineData("<html><body>", "<span><div></span>", "</body></html>")]
    public void Deep_nesting_is_refused(string head, string level, string tail) =>
        Assert.Contains("nest deeper than", Assert.Single(new Reading($"{head}{string.Concat(Enumerable.Repeat(level, 20_000))}x{tail}").Errors));

    [Fact]
    public void A_page_gives_its_article_without_what_surrounds_it()
    {
        string[] paragraphs = [.. Enumerable.Range(1, 6).Select(number => $"Paragraph {number} tells, at some length, how the gunmen came to the town, fired on the post, and left before dawn.")];
        var links = string.Concat(Enumerable.Range(1, 20).Select(number => $"<li><a href='/{number}'>Another story, number {number}</a>"));

        var article = Assert.Single(new Reading($$"""
            <!DOCTYPE html><html lang=en-GB><title>Post attacked - Example Wire</title><meta property=og:site_name content="Example Wire">
            <script type="application/ld+json">{"datePublished": "2026-03-10T23:30:00-05:00"}</script>
            <div class=menu><ul>{{links}}</ul></div><div class=story><h1>Gunmen at dawn</h1><p>{{string.Join("<p>", paragraphs)}}</div><div class=comments><p>First!</div>
            """).Articles);

        Assert.Equal(("Post attacked", "en-GB", 10, string.Join("\n\n", paragraphs)), (article.Title, article.Language, article.Published?.Day, article.Text));
    }

    [Theory]
    [InlineData("<?xml version='1.0'?>\n<opml><body><outline text='World'>\n<outline xmlUrl='https://a.example/?x=1&amp;y'/></outline></body></opml>")]
    [InlineData("# World\r\n\r\n https://a.example/?x=1&y\r\n")]
    public void A_list_of_feeds_is_OPML_or_lines(string list) =>
        Assert.Equal([(new Place("list", 3), "https://a.example/?x=1&y")], FeedList.Read(new MemoryStream(Encoding.UTF8.GetBytes(list)), "list"));

    private static string Rss(params string[] items) =>
        $"<rss><channel><link>https://news.example/</link>\n{string.Concat(items.Select(item => $"<item>{item}</item>\n"))}</channel></rss>";
}
