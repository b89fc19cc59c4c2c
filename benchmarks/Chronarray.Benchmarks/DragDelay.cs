using System.Text.Json;
using PuppeteerSharp;

namespace Chronarray.Benchmarks;

/// <summary>
/// Drags a pulse in Chromium, and times each move from the pointer's event to the frame after the pattern is redrawn.
/// </summary>
internal static class DragDelay
{
    private const int Moves = 40;

    private const string Stopwatch = """
        () => {
          window.delays = [];
          let moved;
          addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
          const plot = document.querySelector("#design [data-chart=pattern] .plot");
          const levels = () => plot.data.map((trace) => trace.y?.join()).join();
          let shown = levels();
          plot.on("plotly_afterplot", () => {
            const before = shown;
            shown = levels();
            if (shown !== before) requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - moved)));
          });
        }
        """;

    /// <summary>The delays in milliseconds, as JSON.</summary>
    public static async Task<string> Measure(string address, string specPath, string designPath)
    {
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = "/usr/bin/chromium",
                Args =
                [
                    "--disable-gpu",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
                DefaultViewport = new ViewPortOptions { Width = 1366, Height = 768 },
            }
        );
        IPage page = await browser.NewPageAsync();
        await page.GoToAsync(address);
        await page.WaitForExpressionAsync("document.body.dataset.ready");
        IElementHandle chooser = await page.QuerySelectorAsync("#file");
        await chooser.UploadFileAsync(specPath);
        await page.WaitForExpressionAsync("document.querySelector('[name=\"array.elements\"]').value === '64'");
        await chooser.UploadFileAsync(designPath);
        await page.WaitForExpressionAsync(
            "document.querySelector('main').ariaBusy === 'false' && document.querySelector('#design .pulse')"
        );
        await page.EvaluateFunctionAsync(Stopwatch);

        BoundingBox pulse = await (await page.QuerySelectorAsync(".pulse[data-element='3']")).BoundingBoxAsync();
        decimal x = pulse.X + (pulse.Width / 2);
        decimal y = pulse.Y + (pulse.Height / 2);
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.DownAsync();
        for (int move = 1; move <= Moves; move++)
        {
            await page.Mouse.MoveAsync(x + (3 * move), y);
            await page.WaitForExpressionAsync(
                $"delays.length >= {move}",
                new WaitForFunctionOptions { PollingInterval = 50 }
            );
        }

        return JsonSerializer.Serialize(await page.EvaluateExpressionAsync<double[]>("delays"));
    }
}
