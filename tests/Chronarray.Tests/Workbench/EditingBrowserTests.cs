using System.Text.Json.Nodes;
using Chronarray.Tests.Cli;
using PuppeteerSharp;

namespace Chronarray.Tests.Workbench;

/// <summary>Undo, tolerance runs and stored results, as a user meets them.</summary>
[Collection(nameof(Chromium))]
public sealed class EditingBrowserTests : WorkbenchPage
{
    private const string Spec =
        "frequency.carrier_ghz = 10\narray.elements = 4\ncarrier.sll_db = -15\n"
        + "switching = { scheme = 'shifted', clock_ticks = 20 }\n";

    private const string Design = "position,start,duration\n0,0.25,0.5\n0.5,0,1\n1,0,1\n1.5,0.25,0.5\n";
    private const string TrialsDone = $"{Idle} && document.getElementById('trial-progress').hidden";

    [Fact]
    public async Task EachDragIsOneStepToUndoAndRedo()
    {
        await using Chromium tab = await OpenDesign();
        Assert.True(await tab.Ask<bool>("document.getElementById('undo-move').disabled"));
        string original = await tab.Text("#design .summary");

        BoundingBox pulse = await (await tab.Page.QuerySelectorAsync(".pulse[data-element='0']")).BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(pulse.X + (pulse.Width / 2), pulse.Y + (pulse.Height / 2));
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(pulse.X + (pulse.Width * 0.9m), pulse.Y, new() { Steps = 4 });
        await tab.Page.Mouse.UpAsync();
        await Chord(tab, "Shift", "ArrowRight");
        await AssertPulse("0.4500, for 0.5500");
        await Chord(tab, "Control", "z");
        await AssertPulse("0.4500, for 0.5000");
        await Chord(tab, "Control", "z");
        await AssertPulse("0.2500, for 0.5000");
        await tab.Until(Idle);
        Assert.Equal(original, await tab.Text("#design .summary"));
        Assert.True(await tab.Ask<bool>("document.getElementById('undo-move').disabled"));

        await Reload(tab);
        await tab.Until($"{Idle} && document.querySelector('#design .pulse')");
        await tab.Page.ClickAsync("#redo-move");
        await tab.Page.FocusAsync(".timing .rows");
        await tab.Page.Keyboard.PressAsync("ArrowUp");
        await AssertPulse("0.4500, for 0.5000");

        // A new move ends what could be redone.
        await tab.Page.Keyboard.PressAsync("ArrowLeft");
        await Chord(tab, "Control", "y");
        await AssertPulse("0.4000, for 0.5000");

        // In a field, the keys are the field's.
        await tab.Page.FocusAsync("#label");
        await Chord(tab, "Control", "z");
        await AssertPulse("0.4000, for 0.5000");

        async Task AssertPulse(string timing) => Assert.Contains(timing, await tab.Text(".timing output"));
    }

    [Fact]
    public async Task AToleranceRunIsTheCommandsAndItsFolderOpensAgain()
    {
        await using Chromium tab = await OpenDesign();
        await tab.Page.ClickAsync("#show-tolerance");
        await tab.Page.ClickAsync("#run-trials");
        await tab.Until("document.getElementById('notice-text').textContent.includes('at least one error')");

        await Retype(tab, "#errors [name=phase_deg]", "8");
        await Retype(tab, "#errors [name=position]", "0.3");
        await tab.Page.SelectAsync("[name=position_unit]", "position_mm");
        await Retype(tab, "[name=trials]", "100000");
        await tab.Page.ClickAsync("#run-trials");
        await tab.Until("!document.getElementById('trial-progress').hidden");
        await tab.Page.ClickAsync("#stop-trials");
        await tab.Until($"{TrialsDone} && document.querySelector('#tolerance .verdict')");
        Assert.Contains("of 100000 trials", await tab.Text("#tolerance .verdict"));

        await Retype(tab, "[name=trials]", "40");
        await tab.Page.ClickAsync("#run-trials");
        await tab.Until(
            $"{TrialsDone} && document.querySelector('#tolerance .verdict').textContent.includes('of 40 built')"
        );
        await PageLayout.AssertFitsAtBothWidths(tab, "tolerance");
        string shown = await tab.Text("#tolerance-report");
        Folder.Run("tolerance d.csv --spec s.toml --phase-deg 8 --position-mm 0.3 --trials 40 --out own");
        foreach (string name in new[] { "tolerance.json", "trials.csv", "band.csv" })
        {
            await Download(tab, name, name);
            Assert.Equal(Folder.Read($"own/{name}"), Folder.Read(name));
        }

        await Download(tab, "report", "tolerance.html");
        Assert.Equal(Folder.Read("own/report.html"), Folder.Read("tolerance.html"));
        await Download(tab, "plots:svg", "plots-svg.zip");

        await OpenFolder(tab, "own");
        await tab.Until(
            $"{TrialsDone} && document.getElementById('notice-text').textContent.includes('run again')"
                + " && document.querySelector('#tolerance .trace')"
        );
        await tab.Until(Idle);
        Assert.Equal(Words(shown), Words(await tab.Text("#tolerance-report")));

        // The verdict and the tables, without the charts' ticks.
        static string Words(string text) => text[..text.IndexOf("Patterns", StringComparison.Ordinal)];
    }

    [Fact]
    public async Task ASearchsFolderOpensWithItsHistory()
    {
        Folder.Write("s.toml", Spec);
        Folder.Run("synthesize s.toml --out found");
        await using Chromium tab = await Open();
        await OpenFolder(tab, "found");
        await tab.Until($"{Idle} && document.querySelector('#design [data-chart=convergence] .trace')");
        await Download(tab, "design.csv", "design.csv");

        long evaluations = (long)JsonNode.Parse(Folder.Read("found/result.json"))!["evaluations"]!;
        Assert.Equal(Folder.Read("found/design.csv"), Folder.Read("design.csv"));
        Assert.Contains(FormattableString.Invariant($"{evaluations:N0} evaluations"), await tab.Text("#design"));
        Assert.Equal("found", await tab.Text("#label"));
        Assert.Equal("4", await tab.Text("[name='array.elements']"));
    }

    private async Task OpenFolder(Chromium tab, string name) =>
        await (await tab.Page.QuerySelectorAsync("#folder")).UploadFileAsync(false, Folder.PathOf(name));

    private async Task<Chromium> OpenDesign()
    {
        Chromium tab = await Open();
        await (await tab.Page.QuerySelectorAsync("#file")).UploadFileAsync(
            Folder.Write("d.csv", Design),
            Folder.Write("s.toml", Spec)
        );
        await tab.Until($"{Idle} && document.querySelector('#design .pulse')");
        return tab;
    }
}
