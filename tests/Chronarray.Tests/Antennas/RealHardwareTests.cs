using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

/// <summary>Real switches against a simulation that slews them tick by tick, and real elements against closed forms and plain sums.</summary>
public sealed class RealHardwareTests
{
    private const int Ticks = 1 << 13;

    private static readonly Design Single = new([new Element { PositionWavelengths = 0 }]);

    /// <summary>The transmission at the middle of each tick of the second period.</summary>
    private static double[] Slewed(Element element, SwitchResponse response)
    {
        double[] wave = new double[Ticks];
        double level = 0,
            leakage = response.LeakageDb is { } db ? Math.Pow(10, db / 20) : 0;
        for (int half = 0; half < 4 * Ticks; half++)
        {
            bool on = (((half + 0.5) / (2 * Ticks)) + 1 - element.Start) % 1 < element.Duration;
            level = Math.Clamp(level + (on ? 0.5 / Ticks / response.Rise : -0.5 / Ticks / response.Fall), 0, 1);
            if (half % 2 == 0)
                wave[half / 2 % Ticks] = leakage + ((1 - leakage) * level);
        }
        return wave;
    }

    private static Complex Harmonic(double[] wave, int m) =>
        wave.Select((value, tick) => Complex.FromPolarCoordinates(value / Ticks, -Math.Tau * m * (tick + 0.5) / Ticks))
            .Aggregate(Complex.Add);

    private static Complex[] Paths(Design design, string kind, double angleRad) =>
        [
            .. design.Elements.Select(
                (e, n) => PlainModel.Steering(e, Math.Sin(angleRad)) * RealHardware.Gain(kind, n, angleRad)
            ),
        ];

    [Theory]
    [InlineData(0.05, 0.12)]
    [InlineData(0.25, 0.25)]
    [InlineData(0, 0.2)]
    [InlineData(0.1, 0)]
    [InlineData(1e-12, 0)]
    public void HarmonicsAndCovarianceAreThoseOfASlewedSwitch(double rise, double fall)
    {
        var response = new SwitchResponse
        {
            Rise = rise,
            Fall = fall,
            LeakageDb = -30,
        };
        var shape = new SwitchModel(response);
        int[] ticksOn = [0, 1, 5, 14, 32, 55, 63, 64];
        Element[] pulses =
        [
            .. ticksOn.Select(on => new Element
            {
                PositionWavelengths = 0,
                Start = on * 7 % 64 / 64.0,
                Duration = on / 64.0,
            }),
        ];
        double[][] waves = [.. pulses.Select(pulse => Slewed(pulse, response))];
        foreach ((Element a, double[] wave) in pulses.Zip(waves))
        {
            foreach (int m in new[] { -3, 0, 1, 2, 17 })
            {
                Assert.Equal(0, (Harmonic(wave, m) - shape.Coefficient(m, a.Start, a.Duration)).Magnitude, 2e-6);
                Assert.True(
                    m < 1
                        || shape.Coefficient(m, a.Start, a.Duration).Magnitude
                            <= shape.EnvelopeBound(m, a.Duration) + 1e-15
                );
            }
            foreach ((Element b, double[] other) in pulses.Zip(waves))
            {
                double covariance = shape.Covariance(
                    Lanes(a.Duration),
                    Lanes(a.Start + (a.Duration / 2)),
                    Lanes(b.Duration),
                    Lanes(b.Start + (b.Duration / 2))
                )[0];
                Assert.Equal(
                    wave.Zip(other, (x, y) => x * y).Average() - (wave.Average() * other.Average()),
                    covariance,
                    1e-6
                );
            }
        }

        static System.Runtime.Intrinsics.Vector512<double> Lanes(double value) =>
            System.Runtime.Intrinsics.Vector512.Create(value);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(20)]
    public void ACosineElementHasItsTextbookFigures(double q)
    {
        Figures figures = Analysis.Measure(Single.On(new Hardware { Pattern = ElementPattern.Cosine(q) }));
        Assert.Equal(10 * Math.Log10(2 * ((2 * q) + 1)), figures.DirectivityDbi, 1e-6);
        Assert.Equal(
            q == 0 ? 180 : 2 * double.RadiansToDegrees(Math.Acos(Math.Pow(0.5, 0.5 / q))),
            figures.HpbwDeg,
            1e-4
        );
        Assert.Null(figures.SllDb);
    }

    [Fact]
    public void DipolesHaveTheirTextbookFigures()
    {
        Figures collinear = Analysis.Measure(Single.On(new Hardware { Pattern = ElementPattern.CollinearDipole }));
        Assert.Equal(2.151, collinear.DirectivityDbi, 1e-3);
        Assert.Equal(78.08, collinear.HpbwDeg, 0.01);
        // Side by side and half a wave apart, the self and mutual resistances are 73.13 and −12.53 ohms.
        Figures pair = Analysis.Measure(
            PlainModel.Even([1, 1]).On(new Hardware { Pattern = ElementPattern.ParallelDipole })
        );
        Assert.Equal(10 * Math.Log10(2 * 120 / (73.13 - 12.53)), pair.DirectivityDbi, 0.005);
    }

    [Theory]
    [MemberData(nameof(RealHardware.Kinds), MemberType = typeof(RealHardware))]
    public void LevelsAreThoseOfADenseScan(string kind)
    {
        Design design = PlainModel.Random(5, 11).On(RealHardware.Of(kind, 11));
        double[][] waves = [.. design.Elements.Select(e => Slewed(e, design.Hardware.Switch))];
        var carrier = new HarmonicPattern(design, 0);
        Complex Field(Complex[] coefficients, double deg) =>
            Paths(design, kind, double.DegreesToRadians(deg))
                .Zip(coefficients, Complex.Multiply)
                .Aggregate(Complex.Add);
        Complex scale = carrier.ComplexFieldAt(10) / Field([.. waves.Select(wave => Harmonic(wave, 0))], 10);
        Assert.Equal(0, scale.Phase, 1e-5);
        foreach (
            (int m, double fromDeg, double toDeg) in new[] { (0, -90, 90), (-1, 82, 90), (1, -90, -86), (3, -90, 20.0) }
        )
        {
            Complex[] coefficients = [.. waves.Select(wave => Harmonic(wave, m))];
            var pattern = new HarmonicPattern(design, m);
            double scanned = Enumerable
                .Range(0, 10_001)
                .Max(i => Field(coefficients, fromDeg + ((toDeg - fromDeg) * i / 10_000)).Magnitude);
            Assert.Equal(1, pattern.HighestField(fromDeg, toDeg) / scanned / scale.Magnitude, 1e-4);
            Assert.Equal(0, (pattern.ComplexFieldAt(-37.3) - (scale * Field(coefficients, -37.3))).Magnitude, 1e-4);
        }
    }

    [Theory]
    [InlineData("ramps", true)]
    [InlineData("leaky", false)]
    [InlineData("collinear", true)]
    [InlineData("measured", true)]
    [InlineData("measured", false)]
    [InlineData("embedded", false)]
    public void PowerFiguresAreThoseOfTheSwitchedField(string kind, bool even)
    {
        const int directions = 1500;
        Design design = PlainModel.Random(8, 10, even).On(RealHardware.Of(kind, 10));
        double[][] waves = [.. design.Elements.Select(e => Slewed(e, design.Hardware.Switch))];
        double[][] products = [.. waves.Select(a => waves.Select(b => a.Zip(b, (x, y) => x * y).Average()).ToArray())];
        Complex[] means = [.. waves.Select(wave => Harmonic(wave, 0))],
            seconds = [.. waves.Select(wave => Harmonic(wave, -2))];
        double total = 0,
            carrier = 0,
            second = 0,
            peak = 0;
        for (int i = 0; i < directions; i++)
        {
            double angleRad = Math.PI * (((i + 0.5) / directions) - 0.5),
                weight = Math.Cos(angleRad) * Math.PI / 2 / directions;
            Complex[] paths = Paths(design, kind, angleRad);
            double Power(Complex[] coefficients) =>
                Math.Pow(paths.Zip(coefficients, Complex.Multiply).Aggregate(Complex.Add).Magnitude, 2);
            total +=
                weight
                * paths
                    .Select((a, n) => paths.Select((b, k) => (a * Complex.Conjugate(b)).Real * products[n][k]).Sum())
                    .Sum();
            (carrier, second, peak) = (
                carrier + (weight * Power(means)),
                second + (weight * Power(seconds)),
                Math.Max(peak, Power(means))
            );
        }
        Figures figures = Analysis.Measure(design);
        Assert.Equal(100 * (1 - (carrier / total)), figures.SidebandLossPercent, 1e-3);
        Assert.Equal(100 * second / total, figures.PowerPercent[-2], 1e-3);
        Assert.Equal(10 * Math.Log10(peak / total), figures.DirectivityDbi, 3e-3);
    }

    [Fact]
    public void ASubarrayKeepsItsOwnEmbeddedPatterns()
    {
        Design design = new Design(
            PlainModel.Random(3, 12).Elements.Select((e, n) => e with { Subarray = 1 + (n % 3 / 2) })
        ).On(RealHardware.Of("embedded", 12));
        Complex Field(Design ports) => new HarmonicPattern(ports, 1).ComplexFieldAt(25.2);
        Assert.Equal(0, (Field(design) - Field(design.Subarray(1)) - Field(design.Subarray(2))).Magnitude, 1e-12);
    }

    [Fact]
    public void UnfitPatternsAndSwitchesAreRefused()
    {
        double[] angles = [.. Enumerable.Range(-9, 19).Select(k => 10.0 * k)];
        Assert.Contains(
            "cover",
            Assert
                .Throws<InputException>(() => ElementPattern.Measured(angles[1..], angles[1..].Select(_ => 1.0)))
                .Message
        );
        Assert.Contains(
            "finite",
            Assert.Throws<InputException>(() => ElementPattern.Measured(angles, angles.Select(_ => double.NaN))).Message
        );
        Assert.Contains(
            "0 at every",
            Assert.Throws<InputException>(() => ElementPattern.Measured(angles, angles.Select(_ => 0.0))).Message
        );
        Assert.Contains(
            "for 3 elements",
            Assert.Throws<InputException>(() => Single.On(RealHardware.Of("embedded", 3))).Message
        );
        Assert.Equal(
            "switching.rise",
            Assert.Throws<InputException>(() => Single.On(new Hardware { Switch = new() { Rise = 0.3 } })).Key
        );
    }
}
