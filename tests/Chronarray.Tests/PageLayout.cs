using PuppeteerSharp;

namespace Chronarray.Tests;

/// <summary>Checks that nothing in a report or in the workbench is cut off, or lies on something else.</summary>
internal static class PageLayout
{
    private const string Drawn = """
        [...document.querySelectorAll('.plot')].every(plot =>
            plot.clientWidth === 0
            || plot.querySelector('canvas')
            || (plot.layout?.width === plot.clientWidth && plot.layout.height === plot.clientHeight))
        """;

    private const string Faults = """
        (() => {
            const all = (selector, root = document) =>
                [...root.querySelectorAll(selector)].filter(e => e.checkVisibility());
            const box = element => element.getBoundingClientRect();
            const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
                && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
            const within = (a, b) => a.left > b.left - 1 && a.right < b.right + 1
                && a.top > b.top - 1 && a.bottom < b.bottom + 1;
            const boxes = 'html, main, aside, .editor, #toml, .table, .summary > *, .budget li, .legend, figcaption';
            const faults = all(boxes)
                .filter(e => e.scrollWidth > e.clientWidth + 1)
                .map(e => `too wide: ${e.id || e.className || e.tagName} ${e.textContent.slice(0, 40)}`);
            if (all('#toml').some(e => e.scrollHeight > e.clientHeight + 1)) faults.push('the TOML is cut short');
            for (const figure of all('figure:has(.plot)')) {
                const [plot, name] = [box(figure.querySelector('.plot')), figure.dataset.chart];
                const titles = all('.xtitle, .ytitle', figure).map(box);
                const ticks = all('.xtick text, .ytick text', figure).map(box);
                const entries = all('.legend button', figure).map(box);
                if (entries.some(entry => overlap(entry, plot) || !within(entry, box(figure))))
                    faults.push(`${name}: the legend is out of its place`);
                if (titles.some(title => !within(title, plot) || ticks.some(tick => overlap(tick, title))))
                    faults.push(`${name}: an axis's title is cut off or covered`);
            }
            return faults;
        })()
        """;

    /// <summary>On a desk's screen, and then after the window has shrunk to a tablet's.</summary>
    public static async Task AssertFitsAtBothWidths(Chromium tab, string pictureName)
    {
        foreach ((int width, int height) in new[] { (1440, 900), (1024, 768) })
        {
            await tab.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = height });
            await tab.Until(Drawn);
            await tab.Shoot($"{pictureName}-{width}");
            Assert.Equal("", string.Join('\n', await tab.Ask<string[]>(Faults)));
        }
    }
}
