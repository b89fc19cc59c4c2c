using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Reports;

public class PlanarChartTests
{
    private const string PanelSpec = """
        array = { layout = "grid", elements = [8, 6] }
        carrier = { angle_deg = 30, phi_deg = 90, mainlobe_deg = [40, 50], sll_db = -12 }
        null = [{ angle_deg = 30, phi_deg = 270, width_deg = 10, level_db = -30 }]
        """;

    [Fact]
    public void AMapKeepsEveryLobeOfAnArrayWhoseLobesAreAboutACellWide()
    {
        const int Side = 200;
        Design design = Panels.Grid(Side, 40, u: 0.3137, v: -0.2);

        var map = (Map)Draw("uv", design).Single().Layers[0];

        // Along the beam's row, a uniform line's sidelobes lie just above its level midway between its nulls.
        Assert.Equal(0, CellAt(0.3137), 0.051);
        Assert.Equal(-13.26, CellAt(0.3137 + (1.4303 * 2 / Side)), 0.06);
        for (double lobes = 2.5; lobes < 60; lobes++)
        {
            double expectedDb = -Panels.Db(Side * double.SinPi(lobes / Side));
            double shownDb = Math.Max(
                CellAt(0.3137 + (2 * lobes / Side)),
                CellAt(0.3137 + (2 * (lobes - 0.05) / Side))
            );
            Assert.InRange(shownDb, expectedDb - 0.06, expectedDb + 3);
        }

        Assert.Equal(double.NaN, map.Shade.Values[0]);

        double CellAt(double u) => map.Shade.Values[(PlaceOf(-0.2) * map.Columns) + PlaceOf(u)];
        int PlaceOf(double sine) => (int)((sine + 1) / 2 * map.Columns);
    }

    [Fact]
    public void AMapShowsItsMaskItsNullAndItsAim()
    {
        Chart chart = Draw("uv", Panels.Grid(8, 6, v: 0.5), PanelSpec).Single();

        AssertOutline("mask, −12 dB", centreV: 0.5, double.SinPi(20.0 / 180), double.SinPi(25.0 / 180));
        AssertOutline("null, −30 dB", centreV: -0.5, double.SinPi(5.0 / 180), double.SinPi(5.0 / 180));
        var aim = (Dots)chart.Layers.Single(layer => layer.Label == "aim");
        Assert.Equal(0, aim.X.Single(), 1e-12);
        Assert.Equal(0.5, aim.Y.Single(), 1e-12);

        void AssertOutline(string label, double centreV, double halfU, double halfV)
        {
            var line = (Line)chart.Layers.Single(layer => layer.Label == label);
            (double U, double V)[] points = [.. line.X.Zip(line.Y).Where(point => double.IsFinite(point.First))];
            Assert.NotEmpty(points);
            Assert.All(points, at => Assert.Equal(1, double.Hypot(at.U / halfU, (at.V - centreV) / halfV), 1e-9));
        }
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(37, 0, 0)]
    [InlineData(90, 0.4, 0.1)]
    [InlineData(-125, -0.3, 0.6)]
    public void ACutIsThePlainSumAlongItsLine(double headingDeg, double throughU, double throughV)
    {
        Design design = Panels.Grid(7, 5, u: 0.2, v: 0.35);
        var choices = new ChartChoices
        {
            CutHeadingsDeg = [headingDeg],
            CutsThrough = new Direction(throughU, throughV),
        };

        Line curve = Draw("pattern", design, choices: choices).Single().Layers.OfType<Line>().Single();

        (double across, double along) = double.SinCosPi(headingDeg / 180);
        foreach ((double angleDeg, double levelDb) in curve.X.Zip(curve.Y))
        {
            double distance = double.SinPi(angleDeg / 180) - (throughU * along) - (throughV * across);
            (double u, double v) = (throughU + (distance * along), throughV + (distance * across));
            Assert.Equal(Panels.Field(design, 0, u, v), Math.Pow(10, levelDb / 20), 1e-4);
            if (angleDeg == curve.X[0] || angleDeg == curve.X[^1])
                Assert.Equal(1, double.Hypot(u, v), 1e-5);
        }
    }

    [Fact]
    public void TheUsualCutsPassTheBeamAndShowWhereTheyCrossItsLimits()
    {
        List<Chart> cuts = Draw("harmonic", Panels.Grid(8, 6, v: 0.5), PanelSpec);

        Assert.Equal(["asin u at v = 0.5 (°)", "θ at φ = 90° (°)"], cuts.Select(cut => cut.X.Title));
        Assert.All(cuts, cut => Assert.Equal(0, ((Line)cut.Layers[^1]).Y.Max(), 1e-3));
        Assert.Equal([(-60, -20, -12), (20, 60, -12)], MasksOf(cuts[0]));

        // The mask spans 0.5 ± sin 25° in v, and the null −0.5 ± sin 5°.
        Assert.Equal([(-90, 4.44, -12), (67.31, 90, -12), (-35.96, -24.38, -30)], MasksOf(cuts[1]));
    }

    [Fact]
    public void WithoutAMaskACutSparesTheMainLobeOnlyWhereItCrossesIt()
    {
        const string Spec = "array = { layout = 'grid', elements = [8, 8] }\ncarrier.sll_db = -12";

        // The first nulls of eight elements are at u = ±1/4.
        Assert.Equal([14.48], MasksThrough(v: 0.1).Select(mask => mask.From).Where(fromDeg => fromDeg > 0));
        Assert.Equal([(-66.42, 66.42, -12)], MasksThrough(v: 0.4));

        static (double From, double, double)[] MasksThrough(double v) =>
            MasksOf(
                Draw("harmonic", Panels.Grid(8, 8), Spec, new ChartChoices { CutsThrough = new Direction(0, v) })[0]
            );
    }

    [Fact]
    public void TheHorizonIsCutOpenAwayFromTheBeamAndItsMasksWrap()
    {
        const string Spec = """
            array = { layout = "ring", elements = 16, radius = 1, view = "horizon" }
            carrier = { angle_deg = -175, mainlobe_deg = 50, sll_db = -7 }
            null = [{ from_deg = 350, to_deg = 380, level_db = -9 }]
            """;
        Design design = Panels.Ring(16, 1, -175);

        Chart flat = Draw("harmonic", design, Spec).Single();
        Chart polar = Draw("polar", design, Spec).Single();

        Assert.Equal([(0, 160, -7), (210, 360, -7), (0, 20, -9), (350, 360, -9)], MasksOf(flat));
        Assert.Equal((0, 360), (polar.X.Min, polar.X.Max));
        var curve = (Line)polar.Layers.Single(layer => layer.Label == "carrier");
        Assert.Equal((0, 360), (curve.X[0], curve.X[^1]));
        foreach ((double azimuthDeg, double levelDb) in curve.X.Zip(curve.Y))
        {
            (double v, double u) = double.SinCosPi(azimuthDeg / 180);
            Assert.Equal(Panels.Field(design, 0, u, v), Math.Pow(10, levelDb / 20), 1e-4);
        }
    }

    [Fact]
    public void RoundTheHorizonEachHarmonicsRowPeaksWhereItsBeamIs()
    {
        // With real weights, these delays point harmonic 1 at 50° and harmonic −1 the opposite way.
        Design steered = Panels.Ring(16, 1, 50);
        Design design = new Design(
            steered.Elements.Select(e => e with { PhaseDeg = 0, Start = -e.PhaseDeg / 360 % 1, Duration = 0.5 })
        ).On(steered.Hardware);
        var choices = new ChartChoices { Harmonics = [-1, 1], AnglesDeg = new Interval(20, 380) };

        var map = (Map)Draw("map", design, choices: choices).Single().Layers[0];

        Assert.Equal([230, 50], map.Shade.Values.Chunk(map.Columns).Where((_, row) => row != 1).Select(PeakDeg));

        double PeakDeg(double[] row) =>
            map.Across.Min + row.Index().Where(cell => cell.Item == row.Max()).Average(cell => cell.Index + 0.5);
    }

    [Fact]
    public void ABalloonPeaksTowardTheBeamHoweverNarrowItIs()
    {
        var aim = Direction.Of(40.7, -120.6);

        Chart chart = Draw("3d", Panels.Grid(60, 60, aim.U, aim.V)).Single();

        var balloon = (Balloon)chart.Layers.Single();
        (int cell, double peakDb) = balloon.Shade.Values.Index().MaxBy(level => level.Item);
        int rows = balloon.Shade.Values.Length / balloon.Columns;
        Assert.Equal(0, peakDb);
        Assert.Equal(40.7, cell / balloon.Columns * chart.Y.Max / (rows - 1), 1.0);
        Assert.Equal(239.4, cell % balloon.Columns * 360.0 / balloon.Columns, 1.0);
    }

    [Fact]
    public void ALayoutIsColouredByWhatDiffers()
    {
        Design design = DesignFile.Parse(
            "position,position_y,start,duration,subarray\n0,0,0.9,0.4,1\n0.6,0,0,1,2\n0,0.6,0.25,0.5,1\n"
        );

        var charts = Draw("layout", design)
            .ToDictionary(chart => chart.Name["layout-".Length..], chart => chart.Layers.Cast<Tiles>().ToArray());

        Assert.Equal(["amplitude", "on-time", "delay", "subarray"], charts.Keys);
        Assert.Equal([0.4, 1, 0.5], charts["on-time"][0].Shade!.Values);
        Assert.Equal([0.1, 0.5], charts["delay"][0].Shade!.Values);
        Assert.Equal([0, 0.6], charts["delay"][0].Y);
        Assert.Equal([2], charts["delay"][1].Numbers);
        Assert.Equal(
            [
                [1, 3],
                [2],
            ],
            charts["subarray"].Select(tiles => tiles.Numbers)
        );
    }

    [Fact]
    public void TablesGivePhiBothWidthsAndBothSides()
    {
        Spec spec = SpecFile.Parse(PanelSpec + "\nfrequency.carrier_ghz = 2.99792458");

        Report report = DesignReport.Of(new Exhibit("design", Panels.Grid(8, 6, v: 0.5), spec));

        string[] rows =
        [
            .. report.Sections.SelectMany(section => section.Tables).SelectMany(table => table.Rows).Select(TextOf),
        ];

        // The nulls are at u = ±1/4, and at v = 1/2 ± 1/3.
        Assert.Contains(rows, row =>
            row.StartsWith("Carrier|30.000°, 90.000°|28.955°, 46.849°|", StringComparison.Ordinal)
        );
        Assert.Contains(rows, row => row.StartsWith("Null at 30°, φ 270° (10° wide)|", StringComparison.Ordinal));
        Assert.Contains("Aperture along x|3.5 λ|350 mm", rows);
        Assert.Contains("Aperture along y|2.5 λ|250 mm", rows);
        Assert.Contains(rows, row => row.StartsWith("10|0.5|50|0.5|50|", StringComparison.Ordinal));

        static string TextOf(SummaryRow row) => string.Join('|', row.Cells);
    }

    [Fact]
    public void DesignsSideBySideAreCutThroughEachOfTheirBeams()
    {
        Design[] designs = [Panels.Grid(6, 6, v: 0.2), Panels.Grid(5, 5, v: 0.201), Panels.Grid(6, 6, v: -0.6)];
        var gallery = new Gallery
        {
            Designs = [.. designs.Select(design => new Exhibit("design", design, spec: null))],
            Choices = new ChartChoices { CutHeadingsDeg = [0] },
        };

        Assert.Equal(
            ["asin u at v = 0.2 (°)", "asin u at v = −0.6 (°)"],
            gallery.Draw("pattern").Select(cut => cut.X.Title)
        );
    }

    [Fact]
    public void DesignsOfDifferentViewsShareNoPlotByAngle()
    {
        Design[] designs = [Panels.Grid(4, 1), Panels.Grid(4, 3), Panels.Ring(8, 0.5, 0)];

        Report report = DesignReport.SideBySide([
            .. designs.Select(design => new Exhibit("design", design, spec: null)),
        ]);

        string[] names = [.. report.Sections.SelectMany(section => section.Charts).Select(chart => chart.Name)];
        Assert.Contains("different views", report.Remarks.Single());
        Assert.Equal(
            [
                "uv-0-design-2",
                "budget",
                "layout-amplitude-design-2",
                "layout-amplitude-design-3",
                "layout-phase-design-3",
                "amplitudes",
            ],
            names
        );
    }

    private static (double From, double To, double LevelDb)[] MasksOf(Chart chart) =>
        [
            .. chart
                .Layers.OfType<Band>()
                .Select(band => (Math.Round(band.X[0], 2), Math.Round(band.X[1], 2), Math.Round(band.Low[0], 2))),
        ];

    private static List<Chart> Draw(string kind, Design design, string? toml = null, ChartChoices? choices = null) =>
        new Gallery
        {
            Designs = [new Exhibit("design", design, toml is null ? null : SpecFile.Parse(toml))],
            Choices = choices ?? new ChartChoices(),
        }.Draw(kind);
}
