using Chronarray.Antennas;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Reports;

/// <summary>What is shown of a design with four phase states, whose beam is on harmonic 1.</summary>
public sealed class SequenceReportTests
{
    private static readonly Design FourPhases = SteppedDesigns.Of(Sequences.Phases(4), elements: 8, aimDeg: 20);

    private static readonly Spec Limits = Specs.Of(
        "[array];elements=8;[switching];sequence='4_phase';[main];harmonic=1;angle_deg=20;[spurious];level_db=-9"
    );

    [Fact]
    public void LevelsAreFromTheMainPeakAndTheCapIsOnTheOtherHarmonics()
    {
        List<Chart> charts = Draw("harmonic", FourPhases, Limits);

        Assert.Equal(["harmonic-1", "harmonic-minus-3"], charts.Select(chart => chart.Name));
        Assert.Equal([0, -9.542], charts.Select(chart => chart.Layers.OfType<Line>().Last().Y.Max()));
        Assert.Empty(charts[0].Layers.OfType<Band>());
        Assert.Equal(-9, Assert.Single(charts[1].Layers.OfType<Band>()).Low[0]);
        Assert.Contains("main beam", charts[0].Y.Title);
    }

    [Fact]
    public void TheSpuriousCapSkipsOnlyTheBeam()
    {
        Line cap = Draw("levels", FourPhases, Limits)[0].Layers.OfType<Line>().Single();

        IEnumerable<int> capped = cap.X.Chunk(3).Select(dash => (int)(dash[0] + 0.5));
        Assert.Equal(Enumerable.Range(-10, 21).Except([1]), capped);
    }

    [Fact]
    public void EachHarmonicHasItsShareOfThePower()
    {
        var bars = (Bars)Draw("power", FourPhases, Limits)[0].Layers[0];

        Assert.Equal([-7, -3, 1, 5, 9], bars.At);
        Assert.All(bars.At, (m, i) => Assert.Equal(800 / Math.Pow(Math.PI * m, 2), bars.To[i], 1e-6));
    }

    [Fact]
    public void EveryPulseHasTheColourOfItsState()
    {
        Bars[] layers = [.. Draw("timing", FourPhases, Limits)[0].Layers.Cast<Bars>()];

        Assert.Equal([(0, "0°"), (1, "90°"), (2, "180°"), (3, "270°")], layers.Select(bars => (bars.Ink, bars.Label!)));
        Assert.All(layers, bars => Assert.Equal(8 * 0.25, bars.To.Sum() - bars.From.Sum(), 1e-9));
    }

    [Fact]
    public void MoreStatesThanInksAreGroupedByPhase()
    {
        Design design = SteppedDesigns.Of(Sequences.Phases(32), elements: 2, aimDeg: 0);

        Bars[] layers = [.. Draw("timing", design, spec: null)[0].Layers.Cast<Bars>()];

        Assert.Equal("45° to 90°", layers[1].Label);
        Assert.Equal(Enumerable.Repeat(2 * 4, 8), layers.Select(bars => bars.At.Length));
    }

    [Fact]
    public void TheTablesSpeakOfTheMainBeamAndTheWorstUnwantedHarmonic()
    {
        List<SummaryTable> tables = DesignTables.Of(Judge.Assess(FourPhases, Limits), Limits, FourPhases).All;
        string[] rows = [.. tables.SelectMany(table => table.Rows).Select(row => $"{row.Cells[0]} = {row.Cells[^1]}")];

        Assert.Contains("Worst unwanted (-3) = -9.54 dB", rows);
        Assert.Contains("+1 (beam) = 81.06 %", rows);
        Assert.Contains("Main beam's peak = 20.000°", rows);
        Assert.DoesNotContain(rows, row => row.Contains("Carrier's", StringComparison.Ordinal));
    }

    [Fact]
    public void TheTableOfElementsHasARowForEachPulse()
    {
        SummaryTable table = HardwareTables.Elements(FourPhases, new Hardware { ModulationHz = 1e6 }, most: 8);

        Assert.Equal(8 * 4, table.Rows.Count);
        Assert.Equal(["1", "0", "1", "0", "3", "180°", "0.5", "500", "0.25", "250"], table.Rows[2].Cells);
    }

    [Fact]
    public void WithoutASpecTheReportSaysWhichHarmonicItMeasures()
    {
        Report report = DesignReport.Of(new Exhibit("design", FourPhases, spec: null));

        Assert.Contains("strongest harmonic, 1", Assert.Single(report.Remarks));
    }

    private static List<Chart> Draw(string kind, Design design, Spec? spec) =>
        new Gallery { Designs = [new Exhibit("design", design, spec)] }.Draw(kind);
}
