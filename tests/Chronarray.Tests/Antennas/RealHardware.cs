using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

/// <summary>Hardware to try the evaluators on, with each pattern also as a plain formula.</summary>
internal static class RealHardware
{
    private static readonly double[] AnglesDeg = [.. Enumerable.Range(-180, 361).Select(halves => halves / 2.0)];

    public static TheoryData<string> Kinds =>
        ["ramps", "leaky", "cosine", "collinear", "parallel", "measured", "embedded"];

    public static Complex Gain(string kind, int element, double angleRad) =>
        kind switch
        {
            "cosine" => Math.Pow(Math.Max(0, Math.Cos(angleRad)), 0.8),
            "collinear" => Math.Cos(Math.PI / 2 * Math.Sin(angleRad)) / Math.Max(1e-8, Math.Cos(angleRad)),
            "measured" => 0.6 + (0.3 * Math.Cos(angleRad - 0.3)) + (0.1 * Math.Cos(23 * (angleRad - 0.3))),
            "embedded" => 1
                + Complex.FromPolarCoordinates(0.15, (element * element) + (3 * Math.Sin(angleRad)) + angleRad),
            _ => 1,
        };

    public static Hardware Of(string kind, int elements) =>
        new()
        {
            Switch = kind switch
            {
                "ramps" or "embedded" => new()
                {
                    Rise = 0.05,
                    Fall = 0.12,
                    LeakageDb = -25,
                },
                "leaky" or "measured" => new() { LeakageDb = -20 },
                _ => new(),
            },
            Pattern = kind switch
            {
                "cosine" => ElementPattern.Cosine(0.8),
                "collinear" => ElementPattern.CollinearDipole,
                "parallel" => ElementPattern.ParallelDipole,
                "measured" => ElementPattern.Measured(
                    AnglesDeg,
                    AnglesDeg.Select(deg => Gain(kind, 0, double.DegreesToRadians(deg)).Real)
                ),
                "embedded" => ElementPattern.Embedded(
                    AnglesDeg,
                    Enumerable
                        .Range(0, elements)
                        .Select(n => AnglesDeg.Select(deg => Gain(kind, n, double.DegreesToRadians(deg))))
                ),
                _ => ElementPattern.Isotropic,
            },
        };
}
