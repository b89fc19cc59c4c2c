using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Chronarray.Tests;

/// <summary>A tab of real Chromium with a profile of its own. It records every script error and every request.</summary>
internal sealed class Chromium : IAsyncDisposable
{
    /// <summary>Only a guard against a hang.</summary>
    private const int PatienceMs = 120_000;

    private readonly IBrowser _browser;

    private Chromium(IBrowser browser, IPage page)
    {
        (_browser, Page, page.DefaultTimeout, page.DefaultNavigationTimeout) = (browser, page, PatienceMs, PatienceMs);
        page.PageError += (_, error) => Errors.Enqueue(error.Message);
        page.Console += (_, line) =>
            (
                line.Message.Type == ConsoleType.Error && !line.Message.Text.Contains("status of 4") ? Errors : null
            )?.Enqueue(line.Message.Text);
        page.Request += (_, sent) => Requests.Enqueue(sent.Request.Url);
    }

    /// <summary>Where pictures of the views go; null if none are wanted.</summary>
    public static string? PictureFolder => Environment.GetEnvironmentVariable("CHRONARRAY_SCREENSHOTS");

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<Chromium> Open(string address, string? downloads = null)
    {
        IBrowser browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Outside.Require("chromium"),
                Timeout = PatienceMs,

                // Chromium refuses to start as root with its sandbox.
                Args =
                [
                    "--disable-gpu",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
                DefaultViewport = new ViewPortOptions { Width = 1366, Height = 768 },
            }
        );
        var chromium = new Chromium(browser, await browser.NewPageAsync());
        if (downloads is not null)
        {
            await chromium.Page.Client.SendAsync(
                "Browser.setDownloadBehavior",
                new { behavior = "allow", downloadPath = downloads }
            );
        }

        await chromium.Page.GoToAsync(address);
        return chromium;
    }

    public Task Until(string condition) =>
        Page.WaitForExpressionAsync(condition, new WaitForFunctionOptions { PollingInterval = 30 });

    public Task<string> Text(string selector) =>
        Page.EvaluateFunctionAsync<string>(
            "s => { const e = document.querySelector(s); return e.value ?? e.textContent; }",
            selector
        );

    public Task<T> Ask<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    /// <summary>Saves the view in the folder that CHRONARRAY_SCREENSHOTS names, for a person to look at.</summary>
    public Task Shoot(string name) =>
        PictureFolder is { } folder ? Page.ScreenshotAsync(Path.Combine(folder, $"{name}.png")) : Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        Assert.Empty(Errors);
    }
}
