using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

/// <summary>The model's formulas as plain scalar sums, and seeded designs to try them on.</summary>
internal static class PlainModel
{
    public static Design Even(
        IEnumerable<double> amplitudes,
        double spacing = 0.5,
        double steerDeg = 0,
        double duration = 1
    ) =>
        new(
            amplitudes.Select(
                (a, n) =>
                    new Element
                    {
                        PositionWavelengths = n * spacing,
                        Amplitude = a,
                        PhaseDeg = -360 * n * spacing * double.SinPi(steerDeg / 180),
                        Duration = duration,
                    }
            )
        );

    public static Design Random(int seed, int count, bool even = false)
    {
        var random = new Random(seed);
        double position = 0;
        return new Design([
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Element
                {
                    PositionWavelengths = position += even ? 0.625 : 0.2 + random.NextDouble(),
                    Amplitude = 0.2 + random.NextDouble(),
                    PhaseDeg = 120 * random.NextDouble(),
                    Start = random.Next(64) / 64.0,
                    Duration = random.Next(1, 65) / 64.0,
                }),
        ]);
    }

    public static Complex Steering(Element element, double u) =>
        Complex.FromPolarCoordinates(
            element.Amplitude,
            (element.PhaseDeg * Math.PI / 180) + (Math.Tau * element.PositionWavelengths * u)
        );

    public static double Field(Design design, int m, double u) =>
        design
            .Elements.Aggregate(Complex.Zero, (sum, e) =>
                sum
                + (
                    Steering(e, u)
                    * Complex.FromPolarCoordinates(
                        m == 0 ? e.Duration : Math.Sin(Math.PI * m * e.Duration) / (Math.PI * m),
                        -Math.PI * m * ((2 * e.Start) + e.Duration)
                    )
                )
            )
            .Magnitude;
}
