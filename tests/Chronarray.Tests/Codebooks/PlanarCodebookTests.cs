using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;
using Chronarray.Tests.Formats.Exports;

namespace Chronarray.Tests.Codebooks;

public sealed class PlanarCodebookTests
{
    private const string Panel = "[array]\nlayout = 'grid'\nelements = [3, 3]\n[[beam]]\nharmonic = 1\nphi_deg = 45\n";
    private const string Ring = "[array]\nlayout = 'ring'\nelements = 6\nview = 'horizon'\n[[beam]]\nharmonic = 1\n";

    [Fact]
    public void TheCommandScansEveryQuadrantAndItsFolderOpensAndExportsWithPhi()
    {
        using var folder = new ScratchFolder();
        folder.Write("panel.toml", Panel + "sll_db = -6\n");
        ToolRun run = folder.Run("codebook panel.toml --angles 0..25:25 --phis 30..300:90 --out scan");
        Codebook codebook = CodebookFile.Read(folder.PathOf("scan"));

        Assert.Equal(0, run.Status);
        (double, double)[] aims = [(0, 30), (25, 30), (25, 120), (25, 210), (25, 300)];
        Assert.Equal(aims, codebook.Entries.Select(entry => (entry.AngleDeg, entry.PhiDeg!.Value)));
        Assert.All(codebook.Entries, entry =>
        {
            Complex field = PlanarDesigns.Field(entry.Design, 1, entry.AngleDeg, entry.PhiDeg!.Value);
            Assert.Equal(20 * Math.Log10(field.Magnitude / 3), entry.Beam!.ArrayGainDb, 1e-6);

            // Nine elements that are on for half the period, and add in phase, have a field of 9/π.
            Assert.InRange(field.Magnitude, 8 / Math.PI, 9.001 / Math.PI);
        });
        Assert.Contains("25°, 210°", run.Out);
        Assert.Contains("layout-amplitude", folder.Read("scan/report.html"));

        CodebookExportResult export = Exporter.ExportCodebook(codebook, "c");
        string Text(string name) =>
            System.Text.Encoding.UTF8.GetString(export.Files.Single(file => file.Name == name).Content.Span);
        Assert.Equal(aims, Exported.Rows(Text("beams.csv")).Select(row => (row["angle_deg"], row["phi_deg"])));
        Assert.Contains(
            "beam_phi_deg[CHRONARRAY_BEAMS] = {\n    30.0, 30.0, 120.0, 210.0, 300.0,",
            Text("chronarray_codebook.h")
        );
    }

    [Theory]
    [InlineData(Panel, "0..40:20", null, 3)]
    [InlineData(Panel, "0..40:20", "0..360:90", 9)]
    [InlineData(Panel, "-40..40:20", "0.1..270.1:90", 9)]
    [InlineData(Panel, "30", "-180..180:60", 6)]
    [InlineData(Ring, "0..360:30", null, 12)]
    public void ADirectionThatComesAgainHasOneEntry(string toml, string angles, string? phis, int entries) =>
        Assert.Equal(entries, AimsOf(toml, angles, phis).Length);

    [Theory]
    [InlineData(Ring, "0", "10", "one angle, its azimuth")]
    [InlineData("[array]\nelements = 4\n[[beam]]\nharmonic = 1\n", "0", "10", "takes no phi")]
    [InlineData(Panel, "0", "400", "not from -360 to 360")]
    [InlineData(Panel, "0..60:1", "0..359:1", "at most 1024")]
    public void BadPhisAreRefusedWithTheirCause(string toml, string angles, string phis, string cause)
    {
        void Check() => CodebookSearch.Check(SpecFile.Parse(toml), AimsOf(toml, angles, phis), new CodebookOptions());
        Assert.Contains(cause, Assert.Throws<InputException>(Check).Message);
    }

    [Theory]
    [InlineData(Panel, "0..45:15", "0..330:30", 15)]
    [InlineData(Ring, "0..340:20", null, 20)]
    public void EachEntryStartsFromANeighbourThatItsOwnChainHasFound(
        string toml,
        string angles,
        string? phis,
        double stepDeg
    )
    {
        var scan = new Scan(SpecFile.Parse(toml));
        var route = new ScanRoute(scan, AimsOf(toml, angles, phis));
        RouteStep[][] chains = route.ChainsFrom(route.Widest);

        Assert.All(chains, chain => Assert.InRange(chain.Length, 4, 8));
        Assert.Equal(
            route.Places,
            chains.SelectMany(chain => chain, (_, step) => step.Place).Append(route.Widest).Order()
        );
        Assert.All(chains, chain => Assert.All(chain, (step, k) =>
            {
                Assert.Contains(step.From, chain[..k].Select(earlier => earlier.Place).Append(route.Widest));

                // A chain is entered by a jump from the anchor. A step in φ is the longer one.
                if (step.From == route.Widest)
                    return;
                double distance = scan.DirectionOf(route.Aims[step.Place])
                    .DistanceTo(scan.DirectionOf(route.Aims[step.From]));
                Assert.InRange(distance, 0, 1.5 * double.DegreesToRadians(stepDeg));
            }));
    }

    [Fact]
    public void TheHorizonsEndsAreNeighbours()
    {
        var route = new ScanRoute(new Scan(SpecFile.Parse(Ring)), AimsOf(Ring, "0..330:30", phis: null));
        Assert.Equal([1, 11], route.NeighboursOf(0).Order());
    }

    [Fact]
    public void AMirrorBeamFollowsInBothAngles()
    {
        var scan = new Scan(
            SpecFile.Parse(Panel + "angle_deg = 20\n[[beam]]\nharmonic = -1\nangle_deg = 20\nphi_deg = 225\n")
        );
        Assert.Equal([(30, 100), (-30, 100)], scan.At(new(30, 100)).Beams.Select(beam => (beam.AngleDeg, beam.PhiDeg)));
    }

    [Theory]
    [InlineData("0..45:15", "0..90:90", "φ = 90°")]
    [InlineData("0..40:20", "0..270:90", "θ = 40°")]
    public void EachCutIsACurveAndItsBeamsHaveTheirGainAtTheirAims(string angles, string phis, string lastCut)
    {
        IEnumerable<(ScanAim, Design)> designs = AimsOf(Panel, angles, phis)
            .Select(aim => (aim, PlanarDesigns.Panel((0, 0), (aim.AngleDeg, aim.PhiDeg))));
        var codebook = new Codebook(SpecFile.Parse(Panel.Replace("[3, 3]", "[4, 4]")), designs);
        var charts = CodebookReport.ChartsOf(codebook).ToDictionary(chart => chart.Name);
        CodebookCut cut = CodebookCharts.CutsWithBeams(codebook)[1];

        Assert.Equal(lastCut, charts["scan-gain"].Layers.OfType<Line>().Last().Label);
        Assert.Equal(codebook.Entries.Count, charts["scan-aims"].Layers.OfType<Dots>().First().X.Length);
        Assert.Equal(4, cut.Entries.Length);
        Assert.All(charts["scan-beams-cut-2"].Layers.OfType<Line>(), (beam, k) =>
        {
            var atTheAim = beam.X.Zip(beam.Y).MinBy(point => Math.Abs(point.First - cut.AngleOf(cut.Entries[k])));
            Assert.Equal(20 * Math.Log10(4 * double.SinPi(0.45) / Math.PI), atTheAim.Second, 0.01);
        });
    }

    private static ScanAim[] AimsOf(string toml, string angles, string? phis)
    {
        var scan = new Scan(SpecFile.Parse(toml));
        return ScanAngles.Grid(
            scan,
            ScanAngles.Parse(angles, scan.View),
            phis is null ? null : ScanAngles.ParsePhis(phis, scan.View)
        );
    }
}
