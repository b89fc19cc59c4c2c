using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Reports;

[Collection(nameof(Chromium))]
public class ReportBrowserTests
{
    private const string Plot = "document.querySelector('[data-chart=pattern] .plot')";

    [Fact]
    public async Task AReportDrawsOfflineZoomsAndKeepsEveryPeak()
    {
        const string Title = "</title></script><img src=x onerror=alert(1)>";
        using var folder = new ScratchFolder();
        folder.Write("s.toml", $"title = '{Title}'\narray.elements = 10000\ncarrier.sll_db = -13");
        folder.Write(
            "d.csv",
            "position,start,duration\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 10_000)
                        .Select(n => FormattableString.Invariant($"{0.5 * n},{n % 8 / 8.0},0.5\n"))
                )
        );
        Assert.Equal(0, folder.Run("analyze d.csv --spec s.toml --report r.html").Status);
        await using Chromium tab = await Chromium.Open(new Uri(folder.PathOf("r.html")).AbsoluteUri);
        await tab.Until("document.body.dataset.drawn");

        Assert.Equal(Title, await tab.Text("h1"));
        Assert.Single(tab.Requests, address => !address.StartsWith("data:", StringComparison.Ordinal));
        Assert.True(
            await tab.Ask<bool>(
                "[...document.querySelectorAll('figure')].every(figure => figure.querySelector('svg .trace, svg image'))"
            )
        );

        // A square wave's first harmonic is 2/π of its mean, and a uniform array's first sidelobe is at −13.26 dB.
        Assert.Equal(
            20 * Math.Log10(2 / Math.PI),
            await tab.Ask<double>($"Math.max(...{Plot}.data.find(trace => trace.name === 'harmonic +1').y)"),
            0.01
        );
        await tab.Page.FocusAsync("[data-chart=pattern] .plot");
        for (int i = 0; i < 10; i++)
            await tab.Page.Keyboard.PressAsync("+");
        await tab.Until($"{Plot}.layout.xaxis.range[1] < 0.1");
        Assert.Equal(
            -13.26,
            await tab.Ask<double>(
                $"(({{x, y}}) => Math.max(...y.filter((_, i) => x[i] > 0.0115)))({Plot}.data.find(trace => trace.name === 'carrier'))"
            ),
            0.01
        );

        PuppeteerSharp.BoundingBox area = await (
            await tab.Page.QuerySelectorAsync("[data-chart=pattern] .nsewdrag")
        ).BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(area.X + (area.Width / 2), area.Y + 8);
        await tab.Until("document.querySelector('.hovertext')?.textContent.includes(' dB')");
        await tab.Shoot("report-zoomed");
        await tab.Page.Keyboard.PressAsync("0");
        await tab.Until($"{Plot}.layout.xaxis.range[1] === 90");
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(area.X + (area.Width * 0.75m), area.Y + 100, new() { Steps = 4 });
        await tab.Page.Mouse.UpAsync();
        await tab.Until($"Math.abs({Plot}.layout.xaxis.range[1] - 45) < 1");
    }
}
