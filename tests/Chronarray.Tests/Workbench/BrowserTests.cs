using System.IO.Compression;
using System.Text.Json.Nodes;
using Chronarray.Tests.Cli;
using PuppeteerSharp;

namespace Chronarray.Tests.Workbench;

[Collection(nameof(Chromium))]
public sealed class BrowserTests : WorkbenchPage
{
    private const string Small = "[array]\nelements = 8\n[carrier]\nfnbw_deg = 45\nsll_db = -20\n";
    private const string Levels =
        "document.querySelector('#design [data-chart=pattern] .plot').data.find(trace => trace.name === 'harmonic +1').y.join()";

    [Fact]
    public async Task AnExampleRunsAndItsDownloadMeasuresTheSameOnTheCommandLine()
    {
        await using Chromium tab = await Open();
        await tab.Shoot("welcome");
        await tab.Page.SelectAsync("#examples", "shifted-16");
        await tab.Page.ClickAsync("#load-example");
        await Run(tab);
        await tab.Shoot("result");
        foreach (string name in new[] { "design.csv", "spec.toml", "result.json" })
            await Download(tab, name, name);
        await Download(tab, "export:verilog", "verilog.zip");

        JsonNode measured = Folder.Run("analyze design.csv --spec spec.toml --json").Json;
        Assert.All(measured.AsObject(), figure =>
            Assert.True(
                JsonNode.DeepEquals(figure.Value, JsonNode.Parse(Folder.Read("result.json"))![figure.Key]),
                figure.Key
            )
        );
        Assert.Contains(
            FormattableString.Invariant($"with {(double)measured["margin_db"]!:F2} dB to spare"),
            await tab.Text("#design .verdict")
        );
        Folder.Run("synthesize spec.toml --out own");
        Assert.Equal(Folder.Read("own/design.csv"), Folder.Read("design.csv"));
        using ZipArchive verilog = ZipFile.OpenRead(Folder.PathOf("verilog.zip"));
        Assert.Equal(2, verilog.Entries.Count(entry => entry.Name.EndsWith(".v", StringComparison.Ordinal)));
        Assert.All(tab.Requests, address => Assert.Matches($"^(data:|blob:|{Server.Address})", address));

        await tab.Page.ClickAsync("#dismiss");
        await tab.Page.EmulateMediaFeaturesAsync([
            new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" },
        ]);
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = 820, Height = 1180 });
        await tab.Until(
            "[...document.querySelectorAll('#design .plot')].every(plot => plot.layout.width === plot.clientWidth && plot.layout.font.color === '#e4e8ee')"
        );
        Assert.True(await tab.Ask<bool>("document.documentElement.scrollWidth <= innerWidth"));
        await tab.Shoot("tablet-dark");
    }

    [Fact]
    public async Task ABadSpecIsNamedAtItsFieldAndMendedByKeyboard()
    {
        await using Chromium tab = await Open();
        await Retype(tab, "[name='array.elements']", "many");
        await tab.Until("document.getElementById('field-fault')?.textContent.includes('many')");
        await tab.Page.ClickAsync("#run");
        await tab.Until(
            "document.activeElement.name === 'array.elements' && document.activeElement.ariaInvalid === 'true'"
        );
        Assert.Equal(0, await tab.Ask<int>("document.getElementById('runs').children.length"));
        await tab.Shoot("bad-field");

        await Retype(tab, "[name='array.elements']", "12");
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.TypeAsync("0.5 to 0,7");
        await tab.Until(
            "document.getElementById('toml').value.includes('elements = 12\\nspacing = [0.5, 0.7]      # wavelengths') && document.getElementById('fault').hidden"
        );

        await Paste(tab, "[array]\nelements = 8\nspacng = 0.5\n");
        await tab.Until("document.getElementById('fault').textContent.includes('Line 3: \"spacng\" is not a key')");
        await tab.Shoot("bad-toml");
    }

    [Fact]
    public async Task ASearchShowsItsProgressOutlastsAReloadAndStops()
    {
        await using Chromium tab = await Open();
        await tab.Page.ClickAsync("#options summary");
        await tab.Page.SelectAsync("#method", "pso");
        await Retype(tab, "[name=evaluations]", "1000000000");
        await tab.Page.ClickAsync("#run");
        await tab.Until(
            "document.querySelector('#design [data-chart=pattern] .trace') && !document.getElementById('progress').hidden"
        );
        await tab.Shoot("running");

        await Reload(tab);
        await tab.Until(
            "document.querySelector('#design .timing .pulse') && !document.getElementById('progress').hidden"
        );
        await tab.Page.ClickAsync("#stop");
        await tab.Until(
            $"{Idle} && document.getElementById('design').textContent.includes('The search was interrupted')"
        );
        Assert.Equal("pso", await tab.Text("#method"));
    }

    [Fact]
    public async Task ADragChangesACopyAndAReloadLosesNothing()
    {
        const string Title = "<img src=x onerror=alert(1)><a href='x'>t</a>";
        await using Chromium tab = await Open();
        await Paste(tab, $"title = \"{Title}\"\n{Small}[switching]\nclock_ticks = 20\n");
        string rows = string.Concat(Enumerable.Repeat("0,25;0,5;checked\n", 8));
        await Upload(tab, Folder.Write("half.csv", "Table 1\nstart;duration;Remarks\n" + rows));
        await tab.Until($"{Idle} && document.querySelector('#design .pulse')");
        Assert.Contains("\"Remarks\" holds no numbers", await tab.Text("#notice-text"));
        string before = await tab.Ask<string>(Levels);

        BoundingBox pulse = await (await tab.Page.QuerySelectorAsync(".pulse[data-element='2']")).BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(pulse.X + (pulse.Width / 2), pulse.Y + (pulse.Height / 2));
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(pulse.X + (pulse.Width * 1.31m), pulse.Y, new() { Steps = 5 });
        await tab.Until($"{Levels} !== '{before}'");
        await tab.Page.Mouse.UpAsync();
        await tab.Page.Keyboard.PressAsync("ArrowUp");
        await Chord(tab, "Shift", "ArrowRight");
        await tab.Until(Idle);
        await tab.Shoot("dragged");
        await Retype(tab, "#label", Title);
        string figures = await tab.Ask<string>(
            "[...document.querySelectorAll('#design td')].map(cell => cell.textContent).join()"
        );

        await Reload(tab);
        await tab.Until($"{Idle} && document.querySelector('#design .pulse')");
        await Download(tab, "design.csv", "design.csv");
        Assert.Equal(
            ["-1.25,1,0,0.25,0.5,1", "-0.75,1,0,0.65,0.5,1", "-0.25,1,0,0.25,0.55,1"],
            Folder.Read("design.csv").Split('\n')[2..5]
        );
        Assert.Equal(
            figures,
            await tab.Ask<string>("[...document.querySelectorAll('#design td')].map(cell => cell.textContent).join()")
        );
        Assert.Contains(
            FormattableString.Invariant(
                $"Sideband 1,{(double)Folder.Run("analyze design.csv --json").Json["sbl_db"]!["1"]!:F2} dB"
            ),
            figures
        );
        Assert.Equal(Title, await tab.Text("[name=title]"));

        await tab.Page.ClickAsync("#show-compare");
        await tab.Until($"{Idle} && document.querySelector('#compare .legend span')");
        Assert.Equal(
            ["Figure", "half.csv", Title],
            await tab.Ask<string[]>("[...document.querySelectorAll('#compare th')].map(cell => cell.textContent)")
        );
        Assert.Contains(
            Title,
            await tab.Ask<string[]>(
                "[...document.querySelectorAll('#compare .legend span')].map(label => label.textContent)"
            )
        );
        Assert.Equal(0, await tab.Ask<int>("document.querySelectorAll('img, main a').length"));
        await tab.Shoot("side-by-side");
    }

    [Fact]
    public async Task AClickOnAFrontOpensThatPointsDesign()
    {
        await using Chromium tab = await Open();
        await Upload(tab, Folder.Write("small.toml", Small));
        await tab.Until("document.querySelector('[name=\"array.elements\"]').value === '8'");
        await tab.Page.ClickAsync("#options summary");
        await tab.Page.SelectAsync("#find", "front");
        await Retype(tab, "[name=over]", "sll_db,fnbw_deg");
        await Run(tab);
        await tab.Shoot("front");
        string compromise = await tab.Text("#point");

        BoundingBox dot = await (await tab.Page.QuerySelectorAsync("#front .scatterlayer .point")).BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(dot.X + (dot.Width / 2), dot.Y + (dot.Height / 2));
        await tab.Until("document.querySelector('.hovertext')");
        await tab.Page.Mouse.ClickAsync(dot.X + (dot.Width / 2), dot.Y + (dot.Height / 2));
        await tab.Until($"document.getElementById('point').value !== '{compromise}' && {Idle}");
        await Download(tab, "front.json", "front.json");
        await Download(tab, "design.csv", "design.csv");

        JsonNode point = JsonNode.Parse(Folder.Read("front.json"))!["points"]![
            await tab.Ask<int>("document.getElementById('point').valueAsNumber") - 1
        ]!;
        Assert.Equal((double)point["sll_db"]!, (double)Folder.Run("analyze design.csv --json").Json["sll_db"]!, 1e-3);
    }
}
