using System.Numerics;
using Chronarray.Numerics;

namespace Chronarray.Tests.Numerics;

/// <summary>The two-dimensional transform and its interpolation, against plain sums.</summary>
public sealed class PlaneKernelTests
{
    public static TheoryData<string> Layouts => ["grid", "wide", "staggered", "rows", "random", "column"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void TheGridAndItsInterpolationHaveTheMagnitudeOfThePlainSum(string layout)
    {
        (double[] x, double[] y, ComplexBuffer coefficients, PlaneFft sampler) = Prepare(layout);
        var grid = new PlaneGrid(sampler.Shape);
        sampler.NewTransform().Forward(coefficients, grid);
        var random = new Random(2);

        for (int trial = 0; trial < 200; trial++)
        {
            double u = (2 * random.NextDouble()) - 1;
            double v = (2 * random.NextDouble()) - 1;
            const double step = 1e-5;
            PlanePoint point = grid.At(u, v);

            Assert.Equal(Power(u, v), point.Power, 2e-5 * x.Length);
            Assert.Equal(point.Value.Real, grid.ValueAt(u, v).Real, 1e-10);
            Assert.Equal(
                (Power(u + step, v) - Power(u - step, v)) / (2 * step),
                2 * point.Value.Dot(point.ByU),
                5e-3 * x.Length
            );
            Assert.Equal(
                (Power(u, v + step) - Power(u, v - step)) / (2 * step),
                2 * point.Value.Dot(point.ByV),
                5e-3 * x.Length
            );
        }

        double Power(double u, double v) =>
            Enumerable
                .Range(0, x.Length)
                .Aggregate(Complex.Zero, (sum, n) =>
                    sum + (coefficients[n] * Complex.FromPolarCoordinates(1, Math.Tau * ((x[n] * u) + (y[n] * v))))
                )
                .SquaredMagnitude();
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void TheTransposeIsThatOfTheTransformAndItsInterpolation(string layout)
    {
        (double[] x, _, ComplexBuffer coefficients, PlaneFft sampler) = Prepare(layout);
        IPlaneTransform transform = sampler.NewTransform();
        var grid = new PlaneGrid(sampler.Shape);
        var weights = new PlaneGrid(sampler.Shape);
        var byCoefficient = new ComplexBuffer(x.Length);
        var random = new Random(3);
        transform.Forward(coefficients, grid);

        Complex forward = 0;
        for (int trial = 0; trial < 50; trial++)
        {
            GridPlace place = PlaneGrid.PlaceOf(
                sampler.Shape,
                (2 * random.NextDouble()) - 1,
                (2 * random.NextDouble()) - 1
            );
            var weight = new Complex(random.NextDouble(), random.NextDouble());
            forward += weight * grid.ValueAt(ref place);
            weights.AddAt(ref place, weight);
        }

        transform.Transpose(weights, byCoefficient);
        Complex backward = Enumerable
            .Range(0, x.Length)
            .Aggregate(Complex.Zero, (sum, n) => sum + (byCoefficient[n] * coefficients[n]));

        Assert.Equal(0, (forward - backward).Magnitude, 1e-8);
        Assert.All(weights.Re.Values.ToArray(), weight => Assert.Equal(0, weight));
    }

    private static (double[] X, double[] Y, ComplexBuffer Coefficients, PlaneFft Sampler) Prepare(string layout)
    {
        var random = new Random(1);
        (double X, double Y)[] points =
        [
            .. Enumerable
                .Range(0, 35)
                .Select(n => (Column: (n % 7) - 3, Row: (n / 7) - 2))
                .Select(at =>
                    layout switch
                    {
                        "grid" => (0.5 * at.Column, 0.5 * at.Row),
                        "wide" => (0.7 * at.Column, 2.3 * at.Row),
                        "staggered" => (0.6 * (at.Column + (0.5 * (at.Row & 1))), 0.52 * at.Row),
                        "rows" => ((0.5 * at.Column) + (0.1 * random.NextDouble()), 0.5 * at.Row),
                        "column" => (0, 0.15 * (at.Column + (7 * at.Row))),
                        _ => ((4 * random.NextDouble()) - 2, (5 * random.NextDouble()) - 2.5),
                    }
                ),
        ];
        var coefficients = new ComplexBuffer(points.Length);
        for (int n = 0; n < points.Length; n++)
            coefficients[n] = Complex.FromPolarCoordinates(random.NextDouble(), 7 * random.NextDouble());

        double[] x = [.. points.Select(point => point.X)];
        double[] y = [.. points.Select(point => point.Y)];
        return (x, y, coefficients, new PlaneFft(x, y, (1, 1), (1 / 48.0, 1 / 80.0), SpreadingKernel.Exact));
    }
}
