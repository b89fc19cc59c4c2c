using Chronarray.Optimization.Population;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Population;

/// <summary>
/// Convergence rates that others have printed. A slip in an update rule moves them by many powers of ten.
/// </summary>
public sealed class PublishedFigureTests
{
    /// <summary>
    /// The sphere in 30 variables after 1500 generations of 100, from Table 2 of Liang, Li, Li and Wu.
    /// </summary>
    [Theory]
    [InlineData("de", 5.14e-14)]
    [InlineData("desqi", 2.05e-23)]
    [InlineData("jde", 1.1e-28)]
    public void TheSphereFallsAsPrinted(string name, double printed)
    {
        LoopResult outcome = Minimize(
            name,
            new() { ["generations"] = 1500 },
            30,
            100,
            x => x.Sum(v => v * v),
            new LoopOptions()
        );
        Assert.InRange(Math.Log10(outcome.Cost / printed), -1.5, 1.5);
    }

    /// <summary>
    /// Mostly target-to-best steps, in every late generation, collapse the population short of the minimum.
    /// </summary>
    [Theory]
    [InlineData(1, 0, 0, 1e-28)]
    [InlineData(0, 1, 0, 1e-40)]
    [InlineData(0, 0, 1e-10, 1)]
    public void ModifiedDeStallsOnlyIfM0StaysLow(int alternates, int isFixed, double least, double most)
    {
        Dictionary<string, double> settings = new()
        {
            ["generations"] = 1500,
            ["m0_alternates"] = alternates,
            ["m0_fixed"] = isFixed,
        };
        LoopResult result = Minimize("mde", settings, 30, 100, x => x.Sum(v => v * v), new LoopOptions());
        Assert.InRange(result.Cost, least, most);
    }

    /// <summary>Only a method that learns the valley's direction follows it to the end.</summary>
    [Theory]
    [InlineData("cma-es", 20_000)]
    [InlineData("l-shade", 100_000)]
    public void TheStrongOnesSolveRosenbrock(string name, long evaluations)
    {
        static double Rosenbrock(double[] x) =>
            x.Zip(x.Skip(1), (a, b) => (100 * Math.Pow(b - (a * a), 2)) + Math.Pow(a - 1, 2)).Sum();
        Assert.InRange(
            Minimize(name, [], 10, 5, Rosenbrock, new LoopOptions { Evaluations = evaluations, Target = 1e-10 }).Cost,
            0,
            1e-10
        );
    }

    /// <summary>Judged a generation at a time, its population collapses near 0.01.</summary>
    [Fact]
    public void DeglSolvesTheSphere() =>
        Assert.InRange(
            Minimize("degl", [], 30, 100, x => x.Sum(v => v * v), new LoopOptions { Evaluations = 60_000 }).Cost,
            0,
            1e-20
        );

    [Fact]
    public void DiagonalCmaEsSolvesAnEllipsoid() =>
        Assert.InRange(
            Minimize(
                "cma-es",
                new() { ["diagonal_above"] = 0 },
                20,
                5,
                x => x.Select((v, d) => Math.Pow(1e6, d / 19.0) * (v - 1) * (v - 1)).Sum(),
                new LoopOptions { Evaluations = 10_000 }
            ).Cost,
            0,
            1e-10
        );

    [Fact]
    public void ClpsoSolvesRastrigin() =>
        Assert.InRange(
            Minimize(
                "clpso",
                new()
                {
                    ["population"] = 10,
                    ["w_end"] = 0.4,
                    ["v_max"] = 0.2,
                },
                10,
                5.12,
                x => x.Sum(v => (v * v) + 10 - (10 * double.CosPi(2 * v))),
                new LoopOptions { Evaluations = 30_000 }
            ).Cost,
            0,
            1
        );

    [Fact]
    public void InterpolationHitsAParabolasVertexAtOnce() =>
        Assert.InRange(
            Minimize(
                "desqi",
                new() { ["generations"] = 1 },
                1,
                5,
                x => Math.Pow(x[0] - 1.234, 2),
                new LoopOptions()
            ).Cost,
            0,
            1e-20
        );

    [Fact]
    public void CendoIsDoWithItsThreeChanges()
    {
        static IReadOnlyList<Improvement> Curve(string name, double on) =>
            Minimize(
                name,
                new()
                {
                    ["chaotic_start"] = on,
                    ["exchange"] = on,
                    ["nonlinear_landing"] = on,
                    ["generations"] = 20,
                },
                4,
                5,
                x => x.Sum(Math.Abs),
                new LoopOptions()
            ).Curve;
        Assert.Equal(
            Curve("do", 1),
            Minimize("cendo", new() { ["generations"] = 20 }, 4, 5, x => x.Sum(Math.Abs), new LoopOptions()).Curve
        );
        Assert.Equal(
            Curve("cendo", 0),
            Minimize("do", new() { ["generations"] = 20 }, 4, 5, x => x.Sum(Math.Abs), new LoopOptions()).Curve
        );
    }

    private static LoopResult Minimize(
        string name,
        Dictionary<string, double> settings,
        int variables,
        double reach,
        Func<double[], double> cost,
        LoopOptions options
    ) =>
        ((PopulationMethod)Methods.Named(name)).Minimize(
            new CostFunction([.. Enumerable.Repeat(-reach, variables)], [.. Enumerable.Repeat(reach, variables)], () =>
                (point, _) => cost(point.ToArray())
            ),
            settings,
            options
        );
}
