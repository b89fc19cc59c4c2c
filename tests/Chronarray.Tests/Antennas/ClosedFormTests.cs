using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

public sealed class ClosedFormTests
{
    private static double Deg(double u) => Math.Asin(Math.Clamp(u, -1, 1)) * 180 / Math.PI;

    [Theory]
    [InlineData(8, 0)]
    [InlineData(100, 30)]
    [InlineData(2000, -80)]
    [InlineData(10_000, 0)]
    public void UniformArrayHasItsKnownNullsAndDirectivity(int count, double steerDeg)
    {
        Figures figures = Analysis.Measure(
            PlainModel.Even(Enumerable.Repeat(1.0, count), steerDeg: steerDeg),
            steerDeg
        );
        double aim = double.SinPi(steerDeg / 180);
        Assert.Equal(steerDeg, figures.PeakDeg, 1e-6);
        Assert.Equal(Deg(aim + (2.0 / count)) - Deg(aim - (2.0 / count)), figures.FnbwDeg, 1e-6);
        Assert.Equal(10 * Math.Log10(count), figures.DirectivityDbi, 1e-6);
        Assert.Equal(0, figures.SidebandLossPercent);
        Assert.Equal(-200, figures.HighestSidebandDb);
    }

    [Fact]
    public void LongUniformArrayHasTheSincSidelobeAndWidth()
    {
        Figures figures = Analysis.Measure(PlainModel.Even(Enumerable.Repeat(1.0, 2000)));
        Assert.Equal(-13.2615, figures.SllDb!.Value, 1e-3);
        Assert.Equal(Deg(0.885893 / 1000), figures.HpbwDeg, 1e-6);
    }

    [Theory]
    [InlineData(16, -30)]
    [InlineData(33, -60)]
    [InlineData(64, -120)]
    [InlineData(1000, -40)]
    public void ChebyshevArrayHasItsLevelAndWidths(int count, double sllDb)
    {
        Figures figures = Analysis.Measure(PlainModel.Even(DolphChebyshev.Weights(count, sllDb)));
        double ratio = Math.Pow(10, -sllDb / 20),
            stretch = Math.Cosh(Math.Acosh(ratio) / (count - 1));
        double Width(double x) => 2 * Deg(2 / Math.PI * Math.Acos(x / stretch));
        Assert.Equal(sllDb, figures.SllDb!.Value, 1e-3);
        Assert.Equal(Width(Math.Cos(Math.PI / 2 / (count - 1))), figures.FnbwDeg, 1e-5);
        Assert.Equal(Width(Math.Cosh(Math.Acosh(ratio / Math.Sqrt(2)) / (count - 1))), figures.HpbwDeg, 1e-5);
    }

    [Fact]
    public void EqualPulsesGiveTheSincSpectrum()
    {
        Figures figures = Analysis.Measure(PlainModel.Even(Enumerable.Repeat(1.0, 12), spacing: 0.7, duration: 0.25));
        Assert.Equal(75, figures.SidebandLossPercent, 1e-9);
        foreach (int m in new[] { 1, 2, 3 })
        {
            double sinc = Math.Sin(Math.PI * m / 4) / (Math.PI * m / 4);
            Assert.Equal(20 * Math.Log10(sinc), figures.SblDb[m], 1e-6);
            Assert.Equal(25 * sinc * sinc, figures.PowerPercent[-m], 1e-4);
        }
        Assert.Equal(1, figures.HighestSidebandHarmonic);
    }

    [Fact]
    public void LobeCutByTheEdgeRunsToTheEdge()
    {
        // Steered past endfire, so the pattern still climbs at 90°. Its one null is at u = −0.5.
        Figures figures = Analysis.Measure(
            new Design([new() { PositionWavelengths = 0 }, new() { PositionWavelengths = 0.25, PhaseDeg = -135 }])
        );
        Assert.Equal(90, figures.PeakDeg);
        Assert.Equal(120, figures.FnbwDeg, 1e-6);
    }

    [Fact]
    public void OneElementIsFlat()
    {
        Figures figures = Analysis.Measure(PlainModel.Even([1]), 20);
        Assert.Equal((180, 180, null), (figures.FnbwDeg, figures.HpbwDeg, figures.SllDb));
        Assert.Equal(20, figures.PeakDeg, 1e-9);
    }

    [Fact]
    public void BinomialArrayHasNoSidelobe()
    {
        Figures figures = Analysis.Measure(PlainModel.Even([1, 6, 15, 20, 15, 6, 1]));
        Assert.Equal((180, null), (figures.FnbwDeg, figures.SllDb));
    }

    [Fact]
    public void OfEqualGratingLobesTheAimedOneIsTheMainLobe()
    {
        Design design = PlainModel.Even(Enumerable.Repeat(1.0, 10), spacing: 2);
        Assert.Equal(30, Analysis.Measure(design, 25).PeakDeg, 1e-6);
        Assert.Equal(0, Analysis.Measure(design).SllDb!.Value, 1e-9);
    }

    [Fact]
    public void HighestSidebandMayBeFarPastTheThird()
    {
        // Eight elements at one place, on in turn: only every eighth harmonic survives.
        var design = new Design(
            Enumerable
                .Range(0, 8)
                .Select(n => new Element
                {
                    PositionWavelengths = 0,
                    Start = n / 8.0,
                    Duration = 1 / 16.0,
                })
        );
        Figures figures = Analysis.Measure(design);
        Assert.Equal(8, figures.HighestSidebandHarmonic);
        Assert.Equal(20 * Math.Log10(2 / Math.PI), figures.HighestSidebandDb, 1e-6);
    }

    [Fact]
    public void DeadCarrierIsRefused() =>
        Assert.Contains(
            "radiates nothing",
            Assert.Throws<InputException>(() => Analysis.Measure(PlainModel.Even([1, 1], duration: 0))).Message,
            StringComparison.Ordinal
        );
}
