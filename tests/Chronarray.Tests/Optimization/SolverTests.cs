using Chronarray.Numerics;
using Chronarray.Optimization;

namespace Chronarray.Tests.Optimization;

public sealed class SolverTests
{
    private static Budget Plenty => new(100_000, CancellationToken.None);

    private static Box Cube(int size, double min, double max) =>
        new(new RealBuffer([.. Enumerable.Repeat(min, size)]), new RealBuffer([.. Enumerable.Repeat(max, size)]));

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    public void LbfgsSolvesRosenbrockInABox(double upper, double x0, double x1)
    {
        var x = new RealBuffer([-1.2, 0.4]);
        new BoundedLbfgs(Cube(2, -2, upper)).Minimize(new Rosenbrock(), x, 2000, 1e-16, Plenty);
        Assert.Equal([x0, x1], x.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void LbfgsKeepsToItsBudget()
    {
        var problem = new Rosenbrock();
        new BoundedLbfgs(Cube(2, -2, 2)).Minimize(
            problem,
            new RealBuffer([-1.2, 0.4]),
            2000,
            0,
            new Budget(7, CancellationToken.None)
        );
        Assert.Equal(7, problem.Calls);
    }

    /// <summary>The Rosen–Suzuki problem, number 43 of Hock and Schittkowski: −44 at (0, 1, 2, −1).</summary>
    [Fact]
    public void SqpSolvesRosenSuzuki()
    {
        var x = new RealBuffer(4);
        var problem = new Quadratics(
            (1, [1, 1, 2, 1], [-5, -5, -21, 7], 0),
            (RowSet.Hard, [1, 1, 1, 1], [1, -1, 1, -1], -8),
            (RowSet.Hard, [1, 2, 1, 2], [-1, 0, 0, -1], -10),
            (RowSet.Hard, [2, 1, 1, 0], [2, -1, 0, -1], -5)
        );
        new MinimaxSqp(Cube(4, -10, 10), 2).Minimize(problem, x, 200, 1e-9, Plenty);
        Assert.Equal([0, 1, 2, -1], x.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    /// <summary>The best fit to t⁶ on [−1, 1] by lower powers leaves the Chebyshev polynomial T₆/32.</summary>
    [Fact]
    public void SqpFindsTheChebyshevPolynomial()
    {
        var x = new RealBuffer(6);
        var rows =
            from i in Enumerable.Range(0, 61)
            from sign in new[] { -1.0, 1 }
            let t = double.CosPi(i / 60.0)
            select (
                1,
                new double[6],
                Enumerable.Range(0, 6).Select(power => sign * Math.Pow(t, power)).ToArray(),
                sign * Math.Pow(t, 6)
            );
        new MinimaxSqp(Cube(6, -10, 10), 2).Minimize(new Quadratics([.. rows]), x, 200, 1e-9, Plenty);
        Assert.Equal([-1 / 32.0, 0, 18 / 32.0, 0, -48 / 32.0, 0], x.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    private sealed class Rosenbrock : ISmoothProblem
    {
        public int Calls { get; private set; }

        public double Evaluate(RealBuffer x, RealBuffer gradient)
        {
            Calls++;
            double valley = x[1] - (x[0] * x[0]);
            gradient[0] = (-400 * valley * x[0]) + (2 * (x[0] - 1));
            gradient[1] = 200 * valley;
            return (100 * valley * valley) + Math.Pow(1 - x[0], 2);
        }
    }

    private sealed class Quadratics(params (int Group, double[] Squares, double[] Slopes, double Constant)[] functions)
        : IMinimaxProblem
    {
        public void Evaluate(RealBuffer x, RowSet rows)
        {
            rows.Clear();
            foreach ((int group, double[] squares, double[] slopes, double constant) in functions)
            {
                double value = constant + slopes.Select((slope, i) => (slope + (squares[i] * x[i])) * x[i]).Sum();
                Span<double> gradient = rows.Add(new Row(group, value, rows.Count, 0)).Scalars();
                for (int i = 0; i < x.Count; i++)
                    gradient[i] = slopes[i] + (2 * squares[i] * x[i]);
            }
        }
    }
}
