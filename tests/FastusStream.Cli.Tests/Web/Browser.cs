using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace FastusStream.Cli.Tests.Web;

/// <summary>A page in headless Chromium, with all that it should not have done: errors, broken policies, requests to other servers.</summary>
internal sealed class Browser(IPlaywright driver, IBrowser chromium, IPage page) : IAsyncDisposable
{
    public const string Program = "chromium";

    public IPage Page => page;

    public ConcurrentQueue<string> Faults { get; } = [];

    public static async Task<Browser> OpenAsync(string url, int width = 1280)
    {
        Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        var driver = await Playwright.CreateAsync();
        var chromium = await driver.Chromium.LaunchAsync(new() { ExecutablePath = UnixFactAttribute.Find(Program), Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
        var browser = new Browser(driver, chromium, await chromium.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 660 } }));
        browser.Page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        browser.Page.PageError += (_, error) => browser.Faults.Enqueue(error);
        browser.Page.Console += (_, message) => browser.NoteIf(message.Text.Contains("Content Security Policy"), message.Text);
        browser.Page.Request += (_, request) => browser.NoteIf(new Uri(request.Url).Authority != new Uri(url).Authority, request.Url);
        await browser.Page.GotoAsync(url);
        return browser;
    }

    /// <summary>Saves a picture if <c>FASTUS_SCREENSHOTS</c> names a folder.</summary>
    public Task ScreenshotAsync(string name) =>
        Environment.GetEnvironmentVariable("FASTUS_SCREENSHOTS") is { Length: > 0 } folder ? page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") }) : Task.CompletedTask;

    public Task<bool> ScrollsSidewaysAsync() => page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth");

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        driver.Dispose();
    }

    private void NoteIf(bool isFault, string what)
    {
        if (isFault)
            Faults.Enqueue(what);
    }
}
