using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Studies.Tolerances;
using Chronarray.Tests.Reports;

namespace Chronarray.Tests.Studies;

public class PlanarToleranceTests
{
    [Theory]
    [InlineData(0.7, 0)]
    [InlineData(0, 0.7)]
    public void PositionErrorsCostTheSameGainWhicheverWayTheBeamLeans(double u, double v)
    {
        const double Error = 0.06;
        var options = new ToleranceOptions { PositionWavelengths = Error, Trials = 80 };

        ToleranceResult result = Run(Panels.Grid(10, 10, u, v), options);

        // A phase error of σ leaves e^(−σ²) of the power. The peak moves to take up 3 of the 100 errors.
        double variance = Math.Pow(Math.Tau * Error * 0.7, 2) * 97 / 100;
        Assert.Equal(10 * Math.Log10(Math.Exp(-variance)), Figure(result, "peak_change_db").Values.Average(), 0.02);
    }

    [Fact]
    public void APeakAtTheBackOfPhiIsNotSplitInTwo()
    {
        ToleranceResult result = Run(Panels.Grid(6, 6, u: -0.5), new() { PhaseDeg = 10, Trials = 100 });

        // A plane fitted to phases with an error σ tilts by σ / (2π·√Σy²) in u and in v.
        double tilt = double.DegreesToRadians(10) / (Math.Tau * Math.Sqrt(6 * 17.5 / 4));
        Spread phi = Figure(result, "peak_phi_deg");
        Assert.Equal(180, Math.Abs(phi.Nominal), 1e-6);
        Assert.Equal(double.RadiansToDegrees(tilt / 0.5), Rms(phi.Values.Select(value => value - phi.Nominal)), 0.12);
        Assert.Equal(
            double.RadiansToDegrees(tilt * Math.Sqrt(1 + (1 / 0.75))),
            Rms(Figure(result, "pointing_error_deg").Values),
            0.08
        );
    }

    [Fact]
    public void BandsFollowTheCutsThroughTheBeam()
    {
        Design design = Panels.Grid(6, 5, u: 0.3, v: -0.4);

        ToleranceResult result = Run(design, new() { AmplitudeDb = 0.5, Trials = 5 });

        PatternBand[] bands = [.. result.Bands.Where(band => band.Harmonic == 0)];
        Assert.Equal(-0.4, bands[0].FixedV!.Value, 1e-6);
        Assert.Equal(0.3, bands[1].FixedU!.Value, 1e-6);
        string[][] rows =
        [
            .. ToleranceFile.BandsToCsv(result).Split('\n').Select(row => row.Split(',')).Where(row => row[0] == "0"),
        ];
        Assert.Equal(bands.Sum(band => band.AnglesDeg.Count), rows.Length);
        foreach (string[] row in rows)
        {
            Assert.Equal(
                Panels.Field(design, 0, Number(row[7]), Number(row[8])),
                Math.Pow(10, Number(row[2]) / 20),
                1e-4
            );
        }

        static double Number(string cell) => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public void ARingKeepsItsViewInBuiltArraysAndInItsRecord()
    {
        var options = new ToleranceOptions { PositionWavelengths = 0.02, Trials = 30 };

        ToleranceResult result = Run(Panels.Ring(12, 0.8, 180), options);
        ToleranceResult again = ToleranceFile.RepeatBands(ToleranceFile.ToJson(result), "tolerance.json");

        Spread azimuth = Figure(result, "peak_deg");
        Assert.InRange(azimuth.Percentile(100) - azimuth.Percentile(0), 0.5, 6);
        Assert.Equal(result.Bands[0].HighDb, again.Bands[0].HighDb);

        Chart chart = BandCharts.Of(again, new ChartChoices()).Single();
        var median = (Line)chart.Layers.Single(layer => layer.Label == "median");
        Assert.Equal((0, 360), (median.X[0], median.X[^1]));
        Assert.Equal(180, median.X[Array.IndexOf(median.Y, median.Y.Max())], 1.0);
    }

    [Fact]
    public void ErrorsThatCouldMakeAPanelTooWideAreRefused()
    {
        Design design = DesignFile.Parse("position,position_y\n0,0\n0.5,115\n");

        InputException refusal = Assert.Throws<InputException>(() => Run(design, new() { PositionWavelengths = 0.5 }));

        Assert.Contains("longer than 120 wavelengths", refusal.Message);
    }

    private static ToleranceResult Run(Design design, ToleranceOptions options) =>
        Tolerance.Run(design, spec: null, options, TestContext.Current.CancellationToken);

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static Spread Figure(ToleranceResult result, string name) =>
        result.Figures.Single(figure => figure.Name == name);
}
