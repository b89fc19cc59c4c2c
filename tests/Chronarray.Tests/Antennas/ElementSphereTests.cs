using System.Numerics;
using Chronarray.Antennas;

namespace Chronarray.Tests.Antennas;

public sealed class ElementSphereTests
{
    private const int Steps = 36;

    private static readonly Design Line = new(
        Enumerable
            .Range(0, 5)
            .Select(n => new Element
            {
                PositionWavelengths = 0.4 * n,
                PhaseDeg = -35 * n,
                Start = 0.17 * n,
                Duration = 0.9 - (0.12 * n),
            })
    );

    [Fact]
    public void FieldsBetweenSamplesFollowTheirFormulaAndStayUnderTheBound()
    {
        ElementPattern pattern = Tabulate(5, Coupled);
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            // Every tenth direction is close to a pole.
            double w =
                trial % 10 == 0
                    ? Math.CopySign(1 - (1e-3 * random.NextDouble()), trial % 20 - 5)
                    : (2 * random.NextDouble()) - 1;
            (double sin, double cos) = double.SinCosPi(2 * random.NextDouble());
            (double u, double v) = (cos * Math.Sqrt(1 - (w * w)), sin * Math.Sqrt(1 - (w * w)));
            int n = trial % 5;

            PolarPair expected = Coupled(n, u, v, w);
            Assert.InRange((pattern.FieldAt(n, u, v, w) - (expected.Co * pattern.Scale)).Magnitude, 0, 5e-4);
            Assert.InRange((pattern.CrossFieldAt(n, u, v, w) - (expected.Cross * pattern.Scale)).Magnitude, 0, 5e-4);
            Assert.InRange(pattern.FieldAt(n, u, v, w).Magnitude, 0, pattern.SphereBound);
        }

        Assert.InRange(pattern.SphereBound, 1, 1.1);
        Assert.Equal(pattern.FieldAt(3, 0.6, 0, 0.8), pattern.Of([1, 3]).FieldAt(1, 0.6, 0, 0.8));
    }

    [Fact]
    public void ATabulatedDipoleHasThePowerFiguresOfItsFormula()
    {
        ElementPattern table = Tabulate(1, (_, _, v, _) =>
            new(Math.Abs(v) > 1 - 1e-9 ? 0 : double.CosPi(v / 2) / Math.Sqrt(1 - (v * v)), 0)
        );

        Figures ours = Analysis.Measure(Line.On(new Hardware { Pattern = table }));
        Figures formula = Analysis.Measure(Line.On(new Hardware { Pattern = ElementPattern.ParallelDipole }));

        Assert.Equal(2.1509, table.DirectivityDbi!.Value, 0.002);
        Assert.Equal(formula.DirectivityDbi, ours.DirectivityDbi, 0.002);
        Assert.Equal(formula.GainDbi!.Value, ours.GainDbi!.Value, 0.002);
        Assert.Equal(formula.SidebandLossPercent, ours.SidebandLossPercent, 0.002);
        Assert.Equal(formula.PowerPercent[1], ours.PowerPercent[1], 0.002);
    }

    [Fact]
    public void EmbeddedSpheresGiveThePowerOfAPlainSumOverDirections()
    {
        ElementPattern pattern = Tabulate(5, Coupled);
        var patterns = new ExactPatterns(Line.On(new Hardware { Pattern = pattern }));

        Assert.Equal(1, patterns.Power.Main / (PlainPower(0) * pattern.Scale * pattern.Scale), 2e-4);
        Assert.Equal(1, patterns.Pattern(-1).Power() / (PlainPower(-1) * pattern.Scale * pattern.Scale), 2e-4);
        Assert.Equal(patterns.Power.Main, patterns.Pattern(0).Power(), 1e-6);
    }

    /// <summary>Smooth, different for each element, and with a cross-polar part that the array's plane lacks.</summary>
    private static PolarPair Coupled(int n, double u, double v, double w) =>
        new(
            Complex.FromPolarCoordinates((1.2 + w) * (1 + (0.1 * n * u)), (0.5 * n * v) + (0.3 * n * u)),
            Complex.FromPolarCoordinates(0.7 * v, n * w)
        );

    /// <summary>The mean over the sphere of one harmonic's power, from the formulas alone.</summary>
    private static double PlainPower(int harmonic)
    {
        const int cones = 2000;
        const int turns = 32;
        double sum = 0;
        for (int point = 0; point < cones * turns; point++)
        {
            double u = (((2 * (point / turns)) + 1.0) / cones) - 1;
            (double sin, double cos) = double.SinCosPi(2.0 * point / turns);
            Complex co = 0;
            Complex cross = 0;
            foreach ((int n, Element e) in Line.Elements.Index())
            {
                double size = harmonic == 0 ? e.Duration : double.SinPi(harmonic * e.Duration) / (Math.PI * harmonic);
                double halfTurns =
                    (e.PhaseDeg / 180) + (2 * e.PositionWavelengths * u) - (harmonic * ((2 * e.Start) + e.Duration));
                Complex weight = size * Complex.FromPolarCoordinates(1, Math.PI * halfTurns);
                PolarPair field = Coupled(n, u, sin * Math.Sqrt(1 - (u * u)), cos * Math.Sqrt(1 - (u * u)));
                co += weight * field.Co;
                cross += weight * field.Cross;
            }

            sum += new PolarPair(co, cross).Power;
        }

        return sum / (cones * turns);
    }

    private static ElementPattern Tabulate(int elements, Func<int, double, double, double, PolarPair> fieldOf)
    {
        List<float> parts = [];
        for (int index = 0; index < SphereSamples.DirectionsAt(Steps); index++)
        {
            (double u, double v, double w) = SphereSamples.DirectionOf(index, Steps);
            foreach ((Complex co, Complex cross) in Enumerable.Range(0, elements).Select(n => fieldOf(n, u, v, w)))
                parts.AddRange((float)co.Real, (float)co.Imaginary, (float)cross.Real, (float)cross.Imaginary);
        }

        double[] anglesDeg = [.. Enumerable.Range(-45, 91).Select(k => 2.0 * k)];
        ElementPattern cut =
            elements == 1
                ? ElementPattern.Measured(anglesDeg, CutOf(0).Select(Complex.Abs))
                : ElementPattern.Embedded(anglesDeg, Enumerable.Range(0, elements).Select(CutOf));
        return cut.With(new ElementSphere(SphereSamples.Of(elements, Steps, [.. parts], 1, default)), gainDbi: null);

        IEnumerable<Complex> CutOf(int n) =>
            anglesDeg.Select(deg => fieldOf(n, double.SinPi(deg / 180), 0, double.CosPi(deg / 180)).Co);
    }
}
