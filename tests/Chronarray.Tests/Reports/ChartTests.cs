using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Reports.Print;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Reports;

public class ChartTests
{
    [Fact]
    public void TheVerdictComesBeforeThePlots()
    {
        string html = Render(Pulsed(8), "[array]\nelements = 8\n[carrier]\nsll_db = -40");

        Assert.InRange(
            html.IndexOf("1 limit does not hold.", StringComparison.Ordinal),
            0,
            html.IndexOf("<figure", StringComparison.Ordinal)
        );
        Assert.Contains("falls short by 27.20 dB", html);
    }

    [Fact]
    public void TheGainAndTheBudgetStandBesideTheVerdict()
    {
        // Eight elements that are on together for half the time have a quarter of 8 in gain: 3.01 dB.
        var design = DesignFile.Parse(
            "position,duration\n" + string.Concat(Enumerable.Range(0, 8).Select(n => $"{n / 2}.{n % 2 * 5},0.5\n"))
        );
        PowerSummary power = DesignReport.Of(new Exhibit("design", design, spec: null)).Power!;

        Assert.Equal([new ShownGain("3.01 dB", "Carrier")], power.Gains);
        Assert.Equal(["50.00 %", "25.00 %"], power.Budget[1..3].Select(share => share.Value));
        Assert.Equal(100, power.Budget.Sum(share => share.Percent), 1e-9);
    }

    [Fact]
    public void EachColourOfLimitHasItsOwnEntryInTheLegend()
    {
        Chart chart = Draw(
            Pulsed(8),
            "pattern",
            """
            array.elements = 8
            carrier.sll_db = -20
            sideband = [{ harmonic = 1, through = 2, level_db = -25 }]
            null = [{ from_deg = 30, to_deg = 60, level_db = -40, harmonic = 2 }]
            """
        )[0];

        Line[] limits = [.. chart.Layers.OfType<Line>().Where(line => line.Stroke == Stroke.Limit)];
        Assert.Equal(
            [("carrier limit", -20), ("harmonic +2 limit", -40), ("sideband limit", -25)],
            limits
                .Where(key => key.Label is not null)
                .Select(key => (key.Label!, Math.Round(limits.First(line => line.Ink == key.Ink).Y[0])))
        );
    }

    [Fact]
    public void MasksAreDrawnOnTheHarmonicsThatTheyCap()
    {
        List<Chart> charts = Draw(
            Pulsed(8),
            "harmonic",
            """
            array.elements = 8
            carrier = { mainlobe_deg = 60, sll_db = -20 }
            null = [{ from_deg = 30, to_deg = 60, level_db = -25, harmonic = 1 }]
            """
        );

        Assert.Equal([(-90, -30, -20), (30, 90, -20)], Masks("harmonic-0"));
        Assert.Equal([(30, 60, -25)], Masks("harmonic-1"));

        IEnumerable<(double, double, double)> Masks(string name) =>
            charts
                .Single(chart => chart.Name == name)
                .Layers.OfType<Band>()
                .Select(band => (Math.Round(band.X[0], 6), Math.Round(band.X[1], 6), Math.Round(band.Low[0], 6)));
    }

    [Fact]
    public void AWrappedPulseIsDrawnInTwoParts()
    {
        var bars = (Bars)
            Draw(
                new Design([
                    new Element
                    {
                        PositionWavelengths = 0,
                        Start = 0.75,
                        Duration = 0.5,
                    },
                ]),
                "timing",
                "array.elements = 1"
            )[0].Layers[0];

        Assert.Equal([(0.75, 1), (0, 0.25)], bars.From.Zip(bars.To));
    }

    [Fact]
    public void TenThousandElementsLoseNoPeak()
    {
        var trace = (Line)
            Draw(
                new Design(
                    Enumerable
                        .Range(0, 10_000)
                        .Select(n => new Element { PositionWavelengths = 0.5 * n, PhaseDeg = -50.123 * n % 360 })
                ),
                "pattern",
                "array.elements = 10000"
            )[0].Layers[0];
        double[] tops =
        [
            .. Enumerable
                .Range(1, trace.Y.Length - 2)
                .Where(i => trace.Y[i] > trace.Y[i - 1] && trace.Y[i] >= trace.Y[i + 1])
                .Select(i => trace.Y[i])
                .OrderDescending(),
        ];
        List<int> drawn = Envelope.Of(trace.X, trace.Y, 0.3);

        // A uniform array's lobes, in closed form.
        Assert.InRange(tops.Length, 9997, 10_000);
        Assert.Equal([0, -13.26, -13.26, -17.83, -17.83], tops[..5].Select(top => Math.Round(top, 2) + 0.0));
        Assert.InRange(drawn.Count, 500, 2000);
        foreach (
            IGrouping<double, int> column in Enumerable
                .Range(0, trace.X.Length)
                .Where(i => Math.Abs(trace.X[i]) < 70)
                .GroupBy(i => Math.Floor(trace.X[i] / 0.3))
        )
        {
            Assert.True(
                drawn.Where(i => Math.Abs(Math.Floor(trace.X[i] / 0.3) - column.Key) <= 1).Max(i => trace.Y[i])
                    >= column.Max(i => trace.Y[i])
            );
        }
    }

    [Fact]
    public void PowerByHarmonicIsThatOfASquareWave()
    {
        var bars = (Bars)
            Draw(new Design([new Element { PositionWavelengths = 0, Duration = 0.5 }]), "power", "array.elements = 1")[
                0
            ].Layers[0];

        Assert.Equal([-9, -7, -5, -3, -1, 0, 1, 3, 5, 7, 9], bars.At);
        Assert.All(bars.At.Zip(bars.To), bar =>
            Assert.Equal(bar.First == 0 ? 50 : 200 / Math.Pow(Math.PI * bar.First, 2), bar.Second, 1e-6)
        );
    }

    [Fact]
    public void TheListedSharesOfPowerSumToAll()
    {
        List<PowerShare> shares = PowerShare.Of(Analysis.Measure(Pulsed(8)), [new BeamSpec { Harmonic = 1 }]);

        Assert.Equal(100, shares.Sum(share => share.Percent), 1e-9);
        Assert.Equal([0, 1], shares.Where(share => share.IsWanted).Select(share => share.Harmonic));
    }

    [Theory]
    [InlineData(1000, "10^{3}")]
    [InlineData(0.001, "10^{−3}")]
    [InlineData(300, "3×10^{2}")]
    public void ALogarithmicTickHasAWholeExponent(double value, string label) =>
        Assert.Equal(label, CartesianModel.LogTick(value));

    private static Design Pulsed(int elements) =>
        new(
            Enumerable
                .Range(0, elements)
                .Select(n => new Element
                {
                    PositionWavelengths = 0.5 * n,
                    Start = n % 4 / 4.0,
                    Duration = 0.5,
                })
        );

    private static List<Chart> Draw(Design design, string kind, string toml) =>
        new Gallery { Designs = [new Exhibit("design", design, SpecFile.Parse(toml))] }.Draw(kind);

    private static string Render(Design design, string toml)
    {
        using var page = new MemoryStream();
        HtmlReport.Write(DesignReport.Of(new Exhibit("design", design, SpecFile.Parse(toml))), page);
        return Encoding.UTF8.GetString(page.ToArray());
    }
}
