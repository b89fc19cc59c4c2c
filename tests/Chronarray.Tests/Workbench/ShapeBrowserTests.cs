using Chronarray.Cli;

namespace Chronarray.Tests.Workbench;

/// <summary>Shaped beams in the page.</summary>
[Collection(nameof(Chromium))]
public sealed class ShapeBrowserTests : WorkbenchPage
{
    [Theory]
    [InlineData("sector", "ripple-0", "Least gain")]
    [InlineData("monopulse", "ratio-1", "Slope")]
    public async Task AShapedBeamGetsItsOwnPlotAndFigures(string example, string chart, string figure)
    {
        await using Chromium tab = await Open();
        await Paste(tab, BuiltInExamples.TextOf(example));

        await Run(tab);
        await tab.Until($"document.querySelector('[data-chart={chart}]')");
        await tab.Shoot(example);

        string text = await tab.Text("main");
        Assert.Contains("Every limit holds", text);
        Assert.Contains(figure, text);
        Assert.DoesNotContain("NaN", text);
    }
}
