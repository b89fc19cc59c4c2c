using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

/// <summary>Against a simulation that opens and closes each switch, tick by tick, and knows no formula for a pulse's spectrum.</summary>
public sealed class TimeDomainTests
{
    private static Complex[] Waveform(Design design, double u, int ticks)
    {
        var field = new Complex[ticks];
        foreach (Element element in design.Elements)
        {
            Complex steering = PlainModel.Steering(element, u);
            for (int tick = 0; tick < element.Duration * ticks; tick++)
                field[((int)(element.Start * ticks) + tick) % ticks] += steering;
        }
        return field;
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void HarmonicsAreThoseOfTheSwitchedField(int seed, bool even)
    {
        const int ticks = 1 << 14;
        Design design = PlainModel.Random(seed, 9, even);
        foreach (double angleDeg in new[] { -90, -41.3, 0, 17, 80 })
        {
            Complex[] field = Waveform(design, double.SinPi(angleDeg / 180), ticks);
            for (int m = -3; m <= 3; m++)
            {
                Complex harmonic = field
                    .Select(
                        (value, tick) => value * Complex.FromPolarCoordinates(1.0 / ticks, -Math.Tau * m * tick / ticks)
                    )
                    .Aggregate(Complex.Add);
                Assert.Equal(harmonic.Magnitude, new HarmonicPattern(design, m).FieldAt(angleDeg), 1e-6);
            }
        }
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void PowerFiguresAreThoseOfTheSwitchedField(int seed, bool even)
    {
        const int directions = 4000;
        Design design = PlainModel.Random(seed, 11, even);
        double total = 0,
            carrier = 0,
            second = 0;
        for (int i = 0; i < directions; i++)
        {
            double u = -1 + ((2.0 * i) + 1) / directions;
            Complex[] field = Waveform(design, u, 64);
            total += field.Average(value => Math.Pow(value.Magnitude, 2)) / directions;
            carrier += Math.Pow(field.Aggregate(Complex.Add).Magnitude / 64, 2) / directions;
            second += Math.Pow(PlainModel.Field(design, -2, u), 2) / directions;
        }
        Figures figures = Analysis.Measure(design);
        Assert.Equal(100 * (1 - (carrier / total)), figures.SidebandLossPercent, 1e-3);
        Assert.Equal(100 * second / total, figures.PowerPercent[-2], 1e-3);
        Assert.Equal(
            10 * Math.Log10(Math.Pow(new HarmonicPattern(design, 0).HighestField(), 2) / total),
            figures.DirectivityDbi,
            1e-4
        );
    }

    [Theory]
    [InlineData(5, 2, false)]
    [InlineData(6, 17, true)]
    [InlineData(7, 40, false)]
    public void HighestFieldIsThatOfADenseScan(int seed, int count, bool even)
    {
        Design design = PlainModel.Random(seed, count, even);
        foreach ((int m, double fromDeg, double toDeg) in new[] { (0, -90, 90), (-1, 10, 11.5), (7, -90, -20.0) })
        {
            (double from, double to) = (double.SinPi(fromDeg / 180), double.SinPi(toDeg / 180));
            double scanned = Enumerable
                .Range(0, 20_001)
                .Max(i => PlainModel.Field(design, m, from + ((to - from) * i / 20_000)));
            Assert.InRange(new HarmonicPattern(design, m).HighestField(fromDeg, toDeg) / scanned, 1 - 1e-10, 1 + 1e-4);
        }
    }
}
