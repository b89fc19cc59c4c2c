using System.Numerics;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Benchmarks;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Optimization;

public sealed class ConeSolverTests
{
    private static Budget Plenty => new(1000, CancellationToken.None);

    [Theory]
    [InlineData(5, 1)]
    [InlineData(37, 1)]
    [InlineData(131, 3)]
    public void CholeskySolvesWhatWasMultiplied(int size, int threads)
    {
        using var team = new Workforce(threads);
        var random = new Random(1);
        double[][] root =
        [
            .. Enumerable
                .Range(0, size)
                .Select(_ => Enumerable.Range(0, size + 5).Select(_ => random.NextDouble() - 0.5).ToArray()),
        ];
        double Entry(int i, int j) => root[i].Zip(root[j], (a, b) => a * b).Sum();
        var cholesky = new Cholesky(size, team);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                cholesky.Matrix[i, j] = Entry(i, j);
        }

        double[] x = [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Sum(j => Entry(i, j) * j))];
        cholesky.Factor();
        cholesky.Solve(x);
        Assert.Equal(Enumerable.Range(0, size).Select(j => (double)j), x, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void LowestLevelIsDolphs()
    {
        const int count = 24;
        ConeProgram program = TaperPrograms.LowestLevel(
            new ConeGrid(count, 0.5, 128),
            [new(new(0.15, 1), 0)],
            [.. Enumerable.Repeat(1.0, count)],
            new(0, 1)
        );
        ConeSolution solution = new ConeSolver(program, 1e-7).Solve(Plenty);
        Assert.Equal(ConeStatus.Solved, solution.Status);
        Assert.Equal(
            -20 * Math.Log10(Math.Cosh((count - 1) * Math.Acosh(1 / double.CosPi(0.075)))),
            TaperPrograms.ExcessDb(solution.DualCost, count),
            0.002
        );
    }

    [Fact]
    public void SpentBudgetIsReportedAsSuch() =>
        Assert.Equal(
            ConeStatus.Interrupted,
            new ConeSolver(RandomProgram(1, 1, true), 1e-7).Solve(new Budget(2, CancellationToken.None)).Status
        );

    [Fact]
    public void NormalMatrixByFftIsThePlainProduct()
    {
        ConeProgram program = RandomProgram(2, 1, true);
        var random = new Random(3);
        int size = program.Cost.Length;
        foreach (IConeGroup group in program.Groups)
        {
            var scaling = new ConeScaling(group.Offset.Count);
            scaling.Update(Interior(group).Blocks, Interior(group).Blocks);
            group.PrepareNormalMatrix(scaling);
            RealBuffer[] columns = [.. DenseProgram.ColumnsOf(group, size)];
            RealBuffer[] weighed = [.. DenseProgram.ColumnsOf(group, size)];
            for (int i = 0; i < size; i++)
            {
                var row = new RealBuffer(i + 1);
                group.AddNormalRow(i, row.Blocks);
                scaling.Weigh(weighed[i].Blocks);
                for (int j = 0; j <= i; j++)
                    Assert.Equal(weighed[i].Dot(columns[j]), row[j], 1e-9);
            }
        }

        RealBuffer Interior(IConeGroup group)
        {
            var point = new RealBuffer([
                .. Enumerable.Range(0, group.Offset.Count).Select(_ => random.NextDouble() - 0.5),
            ]);
            ConeScaling.AddIdentity(point.Blocks, 1.5);
            return point;
        }
    }

    [Theory]
    [InlineData(0.203, 0.204, 2)]
    [InlineData(-0.3, 0.3, 21)]
    [InlineData(0.11, 2.5, 66)]
    public void SectorHasItsSamplesAndItsEdgesOnceEach(double fromV, double toV, int directions)
    {
        // The grid's step is 1/32 and its period 2. One element's field is 1 in every direction.
        var sector = new SectorSamples(new ConeGrid(16, 0.5, 4), new Interval(fromV, toV));
        var coefficients = new SplitBuffer(16);
        coefficients[0] = 1;
        var fields = new ComplexBuffer(sector.Blocks * Simd.Width);
        var sums = new SplitBuffer(16);

        sector.Sample(coefficients, fields);
        Assert.Equal(directions, fields.MagnitudeSum(), 1e-9);
        sector.Gather(fields, sums, 16);
        Assert.Equal(directions, sums[0].Real, 1e-9);
    }

    [Fact]
    public void WarmStartReachesTheSameCostSooner()
    {
        var first = new ConeSolver(RandomProgram(1, 3, true), 1e-6);
        first.Solve(Plenty);
        var warm = new ConeSolver(RandomProgram(1, 3.05, true), 1e-6);
        warm.StartNear(first.Point());

        ConeSolution near = warm.Solve(Plenty);
        ConeSolution cold = new ConeSolver(RandomProgram(1, 3.05, true), 1e-6).Solve(Plenty);

        Assert.Equal(cold.Cost, near.Cost, 1e-5);
        Assert.True(near.Iterations < cold.Iterations, $"{near.Iterations} steps against {cold.Iterations}");
    }

    [Fact]
    public void ThreadsDoNotChangeTheSolution()
    {
        using var team = new Workforce(3);
        ConeSolution Solve(Workforce? helpers)
        {
            CarrierCap[] caps = [new(new(0.03, 1), -25), new(new(0.5, 0.6), -45)];
            double[] gains = [.. Enumerable.Repeat(1.0, 120)];
            ConeProgram program = TaperPrograms.LowestLevel(new ConeGrid(120, 0.5, 8), caps, gains, new(0, 1));
            return new ConeSolver(program, 1e-6, helpers).Solve(Plenty);
        }

        Assert.Equal(Solve(null).X, Solve(team).X);
    }

    [Theory]
    [InlineData(1, 3, true, "optimal")]
    [InlineData(2, 2, true, "optimal")]
    [InlineData(3, 5, true, "optimal")]
    [InlineData(4, -2, true, "primal infeasible")]
    [InlineData(5, 3, false, "dual infeasible")]
    public void AgreesWithCvxopt(int seed, double radius, bool capped, string status)
    {
        ConeProgram program = RandomProgram(seed, radius, capped);
        JsonElement peer = Cvxopt(program);
        ConeSolution solution = new ConeSolver(program, 1e-6).Solve(Plenty);
        Assert.Equal(status, peer.GetProperty("status").GetString());
        Assert.Equal(
            status == "optimal" ? ConeStatus.Solved
                : status == "primal infeasible" ? ConeStatus.Infeasible
                : ConeStatus.Unbounded,
            solution.Status
        );
        if (solution.IsUsable)
            Assert.Equal(peer.GetProperty("cost").GetDouble(), solution.Cost, 1e-5);
    }

    [Fact]
    public void TaperAgreesWithCvxopt()
    {
        const int count = 20;
        ConeProgram program = TaperPrograms.LowestLevel(
            new ConeGrid(count, 0.6, 8),
            [new(new(0.14, 1), -25), new(new(0.5, 0.6), -45)],
            DolphChebyshev.Weights(count, -20),
            new(0.5, 1)
        );
        Assert.Equal(
            Cvxopt(program).GetProperty("cost").GetDouble(),
            new ConeSolver(program, 1e-7).Solve(Plenty).Cost,
            1e-4
        );
    }

    /// <summary>
    /// Complex gains in a box, under two caps that grow with the last variable, which is itself capped at 1 or else
    /// free to grow.
    /// </summary>
    private static ConeProgram RandomProgram(int seed, double radius, bool capped)
    {
        const int count = 11;
        var random = new Random(seed);
        Complex[] Draw() =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5)),
            ];
        double[] cost = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5), capped ? 0.3 : -0.3];
        List<Inequality> rows = [new(1, (count, capped ? 1 : -1))];
        for (int n = 0; n < count; n++)
            rows.AddRange(new Inequality(2, (n, 1)), new Inequality(2, (n, -1)));

        var grid = new ConeGrid(count, 0.7, 4);
        List<IConeGroup> groups = [new LinearRows(cost.Length, rows)];
        foreach (Interval sector in new Interval[] { new(-0.9, -0.1), new(0.2, 1) })
        {
            Complex[] gains = Draw();
            groups.Add(new PatternCones(new SectorSamples(grid, sector), cost.Length, Draw(), gains, radius, 0.5));
        }

        return new ConeProgram(cost, groups);
    }

    private static JsonElement Cvxopt(ConeProgram program)
    {
        var dense = DenseProgram.Of(program);
        return Outside.AskPython<JsonElement>(
            "Optimization/cvxopt_peer.py",
            new
            {
                cost = dense.Cost,
                offset = dense.Offset,
                linear_rows = dense.LinearRows,
                columns = dense.Columns,
            }
        );
    }
}
