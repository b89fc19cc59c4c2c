using System.Text.Json.Nodes;
using Chronarray.Cli;
using Chronarray.Tests.Cli;
using PuppeteerSharp;
using static System.FormattableString;

namespace Chronarray.Tests.Workbench;

/// <summary>What a reader sees first, and that nothing is cut off or covered.</summary>
[Collection(nameof(Chromium))]
public sealed class LayoutBrowserTests : WorkbenchPage
{
    /// <summary>Its picture <c>workbench.png</c> is the README's.</summary>
    [Fact]
    public async Task ThePanelExampleHasItsGainAndBudgetBesideTheVerdict()
    {
        await using Chromium tab = await Open();
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = 1440, Height = 728 });
        await tab.Page.SelectAsync("#examples", "panel");
        await tab.Page.ClickAsync("#load-example");

        // The layout is the same for a short search. Only a picture needs the finished design.
        if (Chromium.PictureFolder is null)
            await tab.Page.EvaluateExpressionAsync("document.querySelector('[name=evaluations]').value = '100'");
        await Run(tab);
        await tab.Shoot("workbench");
        await PageLayout.AssertFitsAtBothWidths(tab, "panel-example");
        await Download(tab, "result.json", "result.json");

        JsonNode beam = JsonNode.Parse(Folder.Read("result.json"))!["beams"]![0]!;
        Assert.Equal(Invariant($"{(double)beam["array_gain_db"]!:F2} dB"), await tab.Text(".gains strong"));
        double[] tops = await tab.Ask<double[]>(
            "[...document.querySelectorAll('#design .summary > *')].map(part => part.offsetTop)"
        );
        Assert.Equal([tops[0], tops[0], tops[0]], tops);
    }

    [Fact]
    public async Task CommentsWrapAndTheLineAtFaultIsMarked()
    {
        await using Chromium tab = await Open();
        await Paste(tab, $"title = 'no # comment' # {new string('x', 200)}\n{BuiltInExamples.TextOf("panel")}");
        await tab.Until("document.querySelector('#toml-backdrop mark')?.textContent.startsWith('title = \"A 12')");

        Assert.StartsWith("# xxx", await tab.Text("#toml-backdrop .comment"));
        await PageLayout.AssertFitsAtBothWidths(tab, "toml");
    }

    [Fact]
    public async Task ALongLegendKeepsOffItsPlotOnThePageAndInAWideFont()
    {
        const string Plot = "document.querySelector('[data-chart=pattern] .plot')";
        string rows = string.Concat(Enumerable.Range(0, 8).Select(n => Invariant($"{0.5 * n},{n / 8.0},0.3\n")));
        Folder.Write("d.csv", "position,start,duration\n" + rows);
        Folder.Write(
            "s.toml",
            """
            array.elements = 8
            carrier = { sll_db = -12, fnbw_deg = 40.125, hpbw_deg = 20.125 }
            beam = [{ harmonic = 1, angle_deg = 14.5, sll_db = -11 }, { harmonic = 2, angle_deg = 30, sll_db = -10 }]
            sideband = [{ harmonic = 3, through = 4, level_db = -3 }]
            """
        );
        Folder.Run("analyze d.csv --spec s.toml --report r.html");
        Assert.Equal(0, Folder.Run("plot d.csv --spec s.toml --kind pattern --out plots").Status);
        await using Chromium tab = await Chromium.Open(new Uri(Folder.PathOf("r.html")).AbsoluteUri);
        await tab.Until("document.body.dataset.drawn");
        await PageLayout.AssertFitsAtBothWidths(tab, "report");

        // The entry of a limit hides that limit, and nothing else.
        await tab.Page.ClickAsync("[data-chart=pattern] .legend [title$=': carrier limit']");
        await tab.Until($"{Plot}.data.some(trace => trace.opacity === 0)");
        double[] hiddenDb = await tab.Ask<double[]>(
            $"{Plot}.data.filter(trace => trace.opacity === 0).flatMap(trace => trace.y).filter(isFinite)"
        );
        Assert.Equal([-12], hiddenDb.Select(levelDb => Math.Round(levelDb)).Distinct());

        string svg = Folder.Read("plots/pattern.svg");
        await tab.Page.SetContentAsync(
            "<style>text { font-family: monospace }</style>" + svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]
        );
        Assert.Empty(
            await tab.Ask<string[]>(
                """
                [...document.querySelectorAll('text')]
                    .filter(text => /carrier|harmonic|limit/.test(text.textContent) && !text.hasAttribute('transform'))
                    .filter(text => {
                        const { x, y, width, height } = text.getBBox();
                        const touches = ({ x: left, y: top }) =>
                            left > x && left < x + width && top > y && top < y + height;
                        const swatches = [...document.querySelectorAll('polyline')].map(line => line.getBBox());
                        return x + width > text.ownerSVGElement.viewBox.baseVal.width || swatches.some(touches);
                    })
                    .map(text => text.textContent)
                """
            )
        );
    }
}
