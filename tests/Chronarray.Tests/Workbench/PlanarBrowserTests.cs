using System.IO.Compression;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Tests.Reports;

namespace Chronarray.Tests.Workbench;

/// <summary>The page with a planar array.</summary>
[Collection(nameof(Chromium))]
public sealed class PlanarBrowserTests : WorkbenchPage
{
    private const string Cut = "document.querySelector('[data-chart=chosen-cut] .plot')";

    [Fact]
    public async Task APanelHasItsMapBesideTheEditorAndAnyCutThatIsTyped()
    {
        const string Spec =
            "[array]\nlayout = 'grid'\nelements = [5, 4]\n[carrier]\nangle_deg = 25\nphi_deg = 70\nsll_db = -10\n";
        var aim = Direction.Of(25, 70);
        await using Chromium tab = await Open();
        await Paste(tab, Spec);
        await Upload(tab, Folder.Write("panel.csv", DesignFile.ToCsv(Panels.Grid(5, 4, aim.U, aim.V))));
        await tab.Until($"{Idle} && {Cut}?.data && document.querySelector('#design [data-chart=layout-phase] .trace')");
        await tab.Shoot("panel");
        Assert.Equal("uv-0", await tab.Ask<string>("document.querySelector('.timing').previousSibling.dataset.chart"));

        await Enter(tab, "toward_deg", "70");
        await tab.Until($"{Cut}.layout.xaxis.title.text === 'θ at φ = 70° (°)'");
        await tab.Shoot("panel-cut");
        Assert.Equal(
            25,
            await tab.Ask<double>(
                $"(({{x, y}}) => x[y.indexOf(Math.max(...y))])({Cut}.data.find(trace => trace.name === 'carrier'))"
            ),
            0.01
        );

        await Enter(tab, "phi_deg", "160");
        await Enter(tab, "angle_deg", "90");
        await tab.Until("!document.querySelector('.cut-chooser .fault').hidden");
        Assert.Contains("only grazes", await tab.Text(".cut-chooser .fault"));

        await Download(tab, "plots:svg", "plots-svg.zip");
        await using ZipArchive plots = await ZipFile.OpenReadAsync(
            Folder.PathOf("plots-svg.zip"),
            TestContext.Current.CancellationToken
        );
        Assert.Superset(
            new HashSet<string> { "uv-0.svg", "3d-0.svg", "layout-phase.svg" },
            plots.Entries.Select(entry => entry.Name).ToHashSet()
        );
    }

    private static async Task Enter(Chromium tab, string name, string text)
    {
        await Retype(tab, $".cut-chooser [name={name}]", text);
        await tab.Page.Keyboard.PressAsync("Enter");
    }
}
