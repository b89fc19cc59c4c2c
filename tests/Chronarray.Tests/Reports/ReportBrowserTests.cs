using Chronarray.Formats;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Reports;

[Collection(nameof(Chromium))]
public class ReportBrowserTests
{
    private const string Plot = "document.querySelector('[data-chart=pattern] .plot')";

    [Fact]
    public async Task APanelsReportTurnsItsPatternWithoutWebGlAndOffersItsCuts()
    {
        const string Balloon = "document.querySelector('[data-chart=\"3d-0\"] canvas')";
        const string Cut = "document.querySelector('[data-chart=cut] .plot')";

        // The beam is the only part that is yellow. This gives its middle, from the canvas's left.
        const string BeamPlace = $$"""
            (({ width, height }) => {
                const { data } = {{Balloon}}.getContext('2d').getImageData(0, 0, width - 70, height);
                const places = [];
                for (let i = 0; i < data.length; i += 4)
                    if (data[i] > 150 && data[i + 1] > 150 && data[i + 2] < 60) places.push((i / 4) % (width - 70));
                return places.reduce((sum, x) => sum + x) / places.length / (width - 70);
            })({{Balloon}})
            """;
        using var folder = new ScratchFolder();
        folder.Write("d.csv", DesignFile.ToCsv(Panels.Grid(8, 8, u: 0.5, v: 0.5)));
        Assert.Equal(0, folder.Run("analyze d.csv --report r.html").Status);
        await using Chromium tab = await Chromium.Open(new Uri(folder.PathOf("r.html")).AbsoluteUri);
        await tab.Until("document.body.dataset.drawn");

        // From the azimuth −60° a beam at φ = 45° leans to the right, and from 120° to the left.
        Assert.InRange(await tab.Ask<double>(BeamPlace), 0.6, 0.9);
        await tab.Page.FocusAsync("[data-chart='3d-0'] .plot");
        for (int i = 0; i < 12; i++)
            await tab.Page.Keyboard.PressAsync("ArrowLeft");
        await tab.Until($"{Balloon}.dataset.eye === '120,25'");
        Assert.InRange(await tab.Ask<double>(BeamPlace), 0.1, 0.4);

        PuppeteerSharp.BoundingBox area = await (
            await tab.Page.QuerySelectorAsync("[data-chart='3d-0'] canvas")
        ).BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(area.X + 100, area.Y + (area.Height / 2));
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(area.X + 160, area.Y + (area.Height / 2) + 40);
        await tab.Page.Mouse.UpAsync();
        await tab.Until($"{Balloon}.dataset.eye === '90,45'");

        await AssertPointingShows("uv-0", across: 0.75m, down: 0.25m, @"θ 4[45]\.\d°, φ 4[45]\.\d°: −?0\.\d\d dB");
        await AssertPointingShows(
            "layout-phase",
            across: 0.21m,
            down: 0.91m,
            "element 2 at 0.5 wavelengths, 0 wavelengths-90°"
        );

        await tab.Page.SelectAsync("[data-chart=cut] select", "Cut at φ = 45°");
        await tab.Until($"{Cut}.layout.xaxis.title.text === 'θ at φ = 45° (°)'");
        Assert.Equal(45, await tab.Ask<double>($"(({{x, y}}) => x[y.indexOf(Math.max(...y))])({Cut}.data[0])"), 0.2);

        async Task AssertPointingShows(string chart, decimal across, decimal down, string pattern)
        {
            string figure = $"[data-chart={chart}]";
            await tab.Page.HoverAsync(figure);
            PuppeteerSharp.BoundingBox plot = await (
                await tab.Page.QuerySelectorAsync($"{figure} .nsewdrag")
            ).BoundingBoxAsync();
            await tab.Page.Mouse.MoveAsync(0, 0);
            await tab.Until("!document.querySelector('.hovertext')");
            await tab.Page.Mouse.MoveAsync(plot.X + (plot.Width * across), plot.Y + (plot.Height * down));
            await tab.Until($"document.querySelector('{figure} .hovertext')");
            Assert.Matches(pattern, await tab.Text($"{figure} .hovertext"));
        }
    }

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
