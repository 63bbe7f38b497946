using System.Text.Json;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FastusStream.Cli.Tests.Web;

public class PageTests(Server server) : IClassFixture<Server>
{
    [UnixFact(program: Browser.Program)]
    public async Task The_demos_events_come_live_with_their_evidence_and_can_be_filtered()
    {
        using var demo = ChildProcess.Fastus("demo", "--http-port", "0");
        await using var browser = await Browser.OpenAsync(await demo.SaysAsync(@"The page is at (\S+)"));
        var (page, events) = (browser.Page, browser.Page.Locator("#events .event:visible"));
        await Expect(page.Locator("#workers")).ToContainTextAsync("12 articles");
        await Expect(events.Filter(new() { HasText = "Maiduguri" }).Locator("mark")).ToContainTextAsync(["Gunmen", "two aid workers", "Maiduguri", "Friday"]);
        await browser.ScreenshotAsync("live");

        const string text = "Rebels bombed 🙂 <img src=x onerror=alert(1)> a bridge in Bogotá.";
        var article = JsonSerializer.Serialize(new { title = "<script>alert(1)</script>", url = "javascript:alert(1)", text });
        await ChildProcess.RunAsync(["publish", "--bootstrap-servers", await demo.SaysAsync(@"--bootstrap-servers (\S+)"), "-"], article);
        await Expect(events.First).ToContainTextAsync("<script>alert(1)</script>");
        await Expect(events.First.Locator("blockquote")).ToHaveTextAsync(text);
        await Expect(events.First.Locator("mark")).ToContainTextAsync(["a bridge", "Bogotá"]);
        await Expect(page.Locator("#events :is(img, script, a)")).ToHaveCountAsync(0);

        await page.GetByLabel("Place").FillAsync("colombia");
        await Expect(events).ToHaveCountAsync(2);
        await page.GetByLabel("Type").SelectOptionAsync("bombing");
        await Expect(events).ToHaveCountAsync(1);
        await page.GetByRole(AriaRole.Slider).PressAsync("End");
        await Expect(events).ToHaveCountAsync(0);

        Assert.Empty(browser.Faults);
        Assert.Equal(0, await demo.StopAsync());
        await Expect(page.Locator("#live-problem")).ToContainTextAsync("does not answer");
    }

    [UnixFact(program: Browser.Program)]
    public async Task A_rule_can_be_edited_by_keyboard_alone_on_a_narrow_screen()
    {
        await using var browser = await Browser.OpenAsync($"{server.Http.BaseAddress}", width: 360);
        var (page, keyboard) = (browser.Page, browser.Page.Keyboard);
        await Expect(page.GetByLabel("token")).ToBeFocusedAsync();
        await keyboard.TypeAsync($"{Server.Token}\n");
        await Expect(page.Locator("#events .event").First).ToBeVisibleAsync();
        Assert.False(await browser.ScrollsSidewaysAsync());
        await browser.ScreenshotAsync("live-narrow");

        await TabToAsync(page, "a[href='#playground']");
        await keyboard.PressAsync("Enter");
        await Expect(page.Locator("#templates h3").First).ToContainTextAsync("kidnapping");
        await TabToAsync(page, "[name=article]");
        await keyboard.PressAsync("Control+A");

        // In one piece, since a pause between two keys would start a trial, whose late answer would move the focus.
        await keyboard.InsertTextAsync("Gunmen zorked two nurses in Goma.");
        await Expect(page.Locator("#trial-state")).ToHaveTextAsync("0 templates");

        await TabToAsync(page, "[name=rules]");
        await keyboard.PressAsync("Control+Home");
        await keyboard.InsertTextAsync("verbs Kidnapp Transitive: zork\n");
        await Expect(page.Locator("#mistakes")).ToContainTextAsync(":1:7: Unknown feature 'Kidnapp'. Did you mean 'Kidnap'?");
        await TabToAsync(page, "#mistakes button");
        await keyboard.PressAsync("Enter");
        foreach (var key in (string[])["Control+ArrowRight", "Backspace"])
            await keyboard.PressAsync(key);
        await Expect(page.Locator("#templates mark")).ToContainTextAsync(["Gunmen", "two nurses", "Goma"]);
        await Expect(page.Locator("#stages")).ToContainTextAsync("violence/kidnap");

        Assert.False(await browser.ScrollsSidewaysAsync());
        await browser.ScreenshotAsync("playground-narrow");
        await page.SetViewportSizeAsync(1280, 800);
        await browser.ScreenshotAsync("playground");
        Assert.Empty(browser.Faults);
    }

    private static async Task TabToAsync(IPage page, string selector)
    {
        for (var presses = 0; presses < 30 && !await page.EvaluateAsync<bool>("selector => document.activeElement.matches(selector)", selector); presses++)
            await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator(selector)).ToBeFocusedAsync();
    }
}
