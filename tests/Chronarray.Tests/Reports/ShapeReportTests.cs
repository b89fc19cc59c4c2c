using Chronarray.Antennas;
using Chronarray.Formats.Exports;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;
using Chronarray.Studies.Tolerances;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;
using Chronarray.Tests.Synthesis;
using MeasuredDesign = Chronarray.Formats.Exports.MeasuredDesign;

namespace Chronarray.Tests.Reports;

/// <summary>What plots, tables, tolerance studies and fronts make of shaped beams.</summary>
public sealed class ShapeReportTests
{
    private const string Sector =
        "[array];elements=2;[carrier];shape='flat';from_deg=10;to_deg=30;ripple_db=3;transition_deg=45;sll_db=-1";

    /// <summary>Two elements half a wave apart have the field 2·cos(πu/2), which falls by 2.683 dB over that sector.</summary>
    [Fact]
    public void ASectorIsDrawnBetweenItsTwoMasks()
    {
        var exhibit = new Exhibit("pair", PlainModel.Even([1, 1]), Specs.Of(Sector));

        ProfileMask mask = Assert.Single(ProfileMask.Of(new Subject(null, 0), exhibit, new LineSlice()));
        Line strays = Assert.Single(new Gallery { Designs = [exhibit] }.Draw("ripple")).Layers.OfType<Line>().Last();

        Assert.Equal([10, 30], [mask.AnglesDeg[0], mask.AnglesDeg[^1]]);
        Assert.All(mask.LowerDb, levelDb => Assert.Equal(-0.327 - 3, levelDb, 1e-3));
        Assert.Equal(0, strays.Y[0], 1e-6);
        Assert.Equal(-2.683, strays.Y[^1], 1e-3);
    }

    /// <summary>
    /// Two switches that are on for opposite halves of the period give the carrier cos(πu/2), and the first harmonic
    /// (2/π)·sin(πu/2).
    /// </summary>
    [Fact]
    public void TheRatioOfDifferenceToSumIsATangent()
    {
        var design = new Design(
            PlainModel.Even([1, 1], duration: 0.5).Elements.Select((e, n) => e with { Start = n / 2.0 })
        );
        Spec spec = Specs.Of(
            "[array];elements=2;[carrier];[[beam]];harmonic=1;shape='difference';mainlobe_deg=170;depth_db=-40"
        );

        Line[] lines =
        [
            .. Assert
                .Single(new Gallery { Designs = [new Exhibit("pair", design, spec)] }.Draw("ratio"))
                .Layers.OfType<Line>(),
        ];

        Assert.Equal(lines[0].X.Select(deg => 2 / Math.PI * double.TanPi(Units.Sine(deg) / 2)), lines[0].Y, (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.All(lines[1].Y, quadrature => Assert.Equal(0, quadrature, 1e-9));
    }

    [Theory]
    [MemberData(nameof(ShapedSpecs.AlongAnAxis), MemberType = typeof(ShapedSpecs))]
    [MemberData(nameof(ShapedSpecs.OnTheDisc), MemberType = typeof(ShapedSpecs))]
    public void AReportHasTheShapesTableAndNoMissingNumber(string toml)
    {
        SynthesisResult result = Specs.Solve(Specs.Of(toml), new SynthesisOptions { Evaluations = 200 });

        List<SummaryTable> tables = [.. DesignReport.Of(result).Sections.SelectMany(section => section.Tables)];
        string[] cells = [.. tables.SelectMany(table => table.Rows).SelectMany(row => row.Cells)];

        Assert.Contains(tables, table => table.Headings[0] is "Shaped beam" or "Difference beam");
        Assert.DoesNotContain(cells, cell => cell.Contains("NaN"));
        Assert.Equal(result.Spec.Main.Shape is null, cells.Contains("Sidelobe level"));
    }

    [Fact]
    public void AnExportWatchesTheRippleAndNoPencilFigure()
    {
        NamedFigure[] watched = [.. MeasuredDesign.Of(PlainModel.Even([1, 1]), Specs.Of(Sector)).Watched];

        Assert.Equal(2.683, watched.Single(figure => figure.Name.Contains("ripple")).Value!.Value, 1e-3);
        Assert.DoesNotContain(watched, figure => figure.Name is "the sidelobe level" or "the null width");
    }

    [Fact]
    public void AToleranceStudyCountsTheRippleAndNoPencilFigure()
    {
        var errors = new ToleranceOptions { PhaseDeg = 10, Trials = 200 };

        ToleranceResult result = Tolerance.Run(
            PlainModel.Even([1, 1]),
            Specs.Of(Sector),
            errors,
            TestContext.Current.CancellationToken
        );

        Assert.DoesNotContain(result.Figures, figure => figure.Name is "sll_db" or "fnbw_deg");
        Assert.InRange(result.Limits.Single(limit => limit.Reached.Name == "harmonic 0 ripple_db").Failures, 20, 100);
    }

    [Fact]
    public void AFrontTradesRippleForSidelobes()
    {
        Spec spec = Specs.Of(
            "[array];elements=12;max_drr=30;free_phases=true;[switching];scheme='none';[carrier];shape='flat';from_deg=-20;to_deg=20;ripple_db=3;transition_deg=14;sll_db=-15"
        );

        Front front = FrontSearch.Run(
            spec,
            ["sll_db", "ripple_db"],
            new FrontOptions { MaxPoints = 6, Evaluations = 20_000 },
            TestContext.Current.CancellationToken
        );
        BeamResult[] beams =
        [
            .. front.Points.Select(point => Judge.Assess(point.Design, spec).Beams[0]).OrderBy(beam => beam.RippleDb),
        ];

        Assert.InRange(beams.Length, 3, 6);
        Assert.Equal(beams.Select(beam => beam.SllDb).OrderDescending(), beams.Select(beam => beam.SllDb));
        Assert.InRange(beams[0].SllDb - beams[^1].SllDb, 5, 60);
    }
}
