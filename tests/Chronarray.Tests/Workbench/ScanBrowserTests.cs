using System.IO.Compression;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;

namespace Chronarray.Tests.Workbench;

/// <summary>The page with switches of several states, and with a codebook.</summary>
[Collection(nameof(Chromium))]
public sealed class ScanBrowserTests : WorkbenchPage
{
    [Fact]
    public async Task TheSliderScansACodebookAndItsDownloadIsTheCommandsFolder()
    {
        const string spec =
            "[array]\nelements = 5\n[switching]\nsequence = '3_phase'\n[main]\nharmonic = 1\nsll_db = -10\n";
        await using Chromium tab = await Open();
        await Paste(tab, spec);
        await tab.Page.ClickAsync("#options summary");
        await tab.Page.SelectAsync("#find", "codebook");
        await Retype(tab, "[name=angles]", "-20..20:20");
        await Run(tab);
        Assert.Equal("0° entry 1", await tab.Text("#entry-angle"));

        await tab.Page.FocusAsync("#entry");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await Reload(tab);
        await tab.Until($"{Idle} && document.querySelector('#design .pulse')");
        await tab.Shoot("codebook-entry");
        await Download(tab, "design.csv", "design.csv");
        await Download(tab, "codebook/folder", "codebook.zip");
        await Download(tab, "codebook/export:c", "codebook-c.zip");
        using ZipArchive export = ZipFile.OpenRead(Folder.PathOf("codebook-c.zip"));
        Assert.NotNull(export.GetEntry("chronarray_codebook.h"));

        await ZipFile.ExtractToDirectoryAsync(
            Folder.PathOf("codebook.zip"),
            Folder.PathOf("scan"),
            TestContext.Current.CancellationToken
        );
        CodebookEntry entry = CodebookFile.Read(Folder.PathOf("scan")).Entries[2];
        Assert.Equal("20° entry 2", await tab.Text("#entry-angle"));
        Assert.Equal(DesignFile.ToCsv(entry.Design), Folder.Read("design.csv"));
        Assert.Contains(
            FormattableString.Invariant($"{entry.Assessment.MarginDb:F2} dB to spare"),
            await tab.Text("#design .verdict")
        );

        await tab.Page.ClickAsync("#show-scan");
        await tab.Until($"{Idle} && document.querySelector('#scan-report [data-chart=scan-gain] .point')");
        Assert.Equal(3, await tab.Ask<int>("document.querySelectorAll('[data-chart=scan-gain] .point').length"));
        await PageLayout.AssertFitsAtBothWidths(tab, "codebook-scan");
    }

    [Fact]
    public async Task APanelsCodebookScansInBothAngles()
    {
        await using Chromium tab = await Open();
        await Paste(tab, "[array]\nlayout = 'grid'\nelements = [2, 2]\n[[beam]]\nharmonic = 1\n");
        await tab.Page.ClickAsync("#options summary");
        await tab.Page.SelectAsync("#find", "codebook");
        await Retype(tab, "[name=angles]", "20");
        await Retype(tab, "[name=phis]", "0..240:120");
        await Chord(tab, "Control", "Enter");
        await tab.Until($"{Idle} && document.querySelector('#entry-angle strong')");
        await tab.Page.FocusAsync("#entry");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await tab.Until(Idle);

        Assert.Equal("θ 20°, φ 120° entry 1", await tab.Text("#entry-angle"));
        await tab.Shoot("codebook-panel");
    }

    [Fact]
    public async Task ASequenceKeepsItsOrderAndItsTouchingPulsesUnderADrag()
    {
        const string spec = "[array]\nelements = 4\n[switching]\nsequence = [0, 120, 240, 'off']\nclock_ticks = 20\n";
        const string titles = "position,start,duration,start_2,duration_2,state_deg_2,start_3,duration_3,state_deg_3\n";
        string rows = string.Concat(Enumerable.Range(0, 4).Select(n => $"{n}.5,0.1,0.2,0.3,0.2,120,0.5,0.2,240\n"));
        await using Chromium tab = await Open();
        await Paste(tab, spec + "[main]\nharmonic = 1\n");
        await tab.Until("document.querySelector('fieldset[name=carrier]').hidden");
        await Upload(tab, Folder.Write("steps.csv", titles + rows));
        await tab.Until($"{Idle} && document.querySelector('#design .pulse')");
        Assert.Equal("0°120°240°", await tab.Text(".timing .states"));
        Assert.Equal(
            3,
            await tab.Ask<int>(
                "new Set([...document.querySelectorAll('.pulse')].map(bar => getComputedStyle(bar).fill)).size"
            )
        );

        await Drag(tab, element: 0, pulse: 1, periods: 0.1m);
        await Drag(tab, element: 1, pulse: 1, periods: -0.35m);
        await tab.Page.Keyboard.DownAsync("Shift");
        await Drag(tab, element: 2, pulse: 0, periods: 0.6m);
        await tab.Page.Keyboard.UpAsync("Shift");

        // From all of element 3's pulses to the third of element 4, whose end meets the first and then pushes it.
        foreach (string key in new[] { "ArrowUp", "Space", "Space", "Space" })
            await tab.Page.Keyboard.PressAsync(key);
        for (int presses = 0; presses < 10; presses++)
            await Chord(tab, "Shift", "ArrowRight");
        await tab.Until(Idle);
        await tab.Shoot("sequence-dragged");
        await Download(tab, "design.csv", "design.csv");

        double[][] expected =
        [
            [0.1, 0.3, 0.4, 0.2, 0.6, 0.1],
            [0.1, 0, 0.1, 0.2, 0.3, 0.4],
            [0.7, 0.2, 0.9, 0.2, 0.1, 0.2],
            [0.2, 0.1, 0.3, 0.2, 0.5, 0.7],
        ];
        Assert.Equal(expected, DesignFile.Read(Folder.PathOf("design.csv")).Elements.Select(TimesOf));

        static double[] TimesOf(Element element) =>
            [.. element.Pulses.SelectMany(pulse => new[] { pulse.Start, pulse.Duration })];
    }

    /// <summary>Drags a pulse that is a fifth of the period long.</summary>
    private static async Task Drag(Chromium tab, int element, int pulse, decimal periods)
    {
        await tab.Until(Idle);
        string bar = $"document.querySelector(\".pulse[data-element='{element}'][data-pulse='{pulse}']\")";
        decimal[] box = await tab.Ask<decimal[]>(
            $"(box => [box.x, box.y, box.width, box.height])({bar}.getBoundingClientRect())"
        );
        decimal x = box[0] + (box[2] / 2);
        decimal y = box[1] + (box[3] / 2);
        await tab.Page.Mouse.MoveAsync(x, y);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(x + (periods * 5 * box[2]), y, new() { Steps = 4 });
        await tab.Page.Mouse.UpAsync();
    }
}
