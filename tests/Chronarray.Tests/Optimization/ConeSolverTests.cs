using System.Numerics;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Optimization;

public sealed class ConeSolverTests
{
    private static Budget Plenty => new(1000, CancellationToken.None);

    [Fact]
    public void CholeskySolvesWhatWasMultiplied()
    {
        const int size = 37;
        var random = new Random(1);
        double[][] root =
        [
            .. Enumerable
                .Range(0, size)
                .Select(_ => Enumerable.Range(0, size + 5).Select(_ => random.NextDouble() - 0.5).ToArray()),
        ];
        double Entry(int i, int j) => root[i].Zip(root[j], (a, b) => a * b).Sum();
        var cholesky = new Cholesky(size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                cholesky.Matrix[i, j] = Entry(i, j);
        }

        double[] x = [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Sum(j => Entry(i, j) * j))];
        cholesky.Factor();
        cholesky.Solve(x);
        Assert.Equal(Enumerable.Range(0, size).Select(j => (double)j), x, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void LowestLevelIsDolphs()
    {
        const int count = 24;
        PatternProgram program = TaperPrograms.LowestLevel(
            new ConeGrid(count, 0.5, 128),
            [new(new(0.15, 1), 0)],
            [.. Enumerable.Repeat(1.0, count)],
            new(0, 1)
        );
        ConeSolution solution = ConeSolver.Solve(program, 1e-7, Plenty);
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
            ConeSolver.Solve(RandomProgram(1, 1, true), 1e-7, new Budget(2, CancellationToken.None)).Status
        );

    [Fact]
    public void NormalMatrixByFftIsThePlainProduct()
    {
        PatternProgram program = RandomProgram(2, 1, true);
        var random = new Random(3);
        int rows = program.Offset.Length;
        int size = program.Cost.Length;
        var scaling = new ConeScaling(program.LinearRows, rows);
        double[] Interior()
        {
            double[] point = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble() - 0.5)];
            scaling.AddIdentity(point, 1.5);
            return point;
        }

        scaling.Update(Interior(), Interior());
        var matrix = new RowMatrix(size, size);
        program.AddNormalMatrix(scaling, matrix);
        double[][] columns = Columns(program);
        foreach (double[] column in columns)
            scaling.Apply(column, column, inverse: true);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                Assert.Equal(columns[i].Zip(columns[j], (a, b) => a * b).Sum(), matrix[i, j], 1e-9);
        }
    }

    [Theory]
    [InlineData(1, 3, true, "optimal")]
    [InlineData(2, 2, true, "optimal")]
    [InlineData(3, 5, true, "optimal")]
    [InlineData(4, -2, true, "primal infeasible")]
    [InlineData(5, 3, false, "dual infeasible")]
    public void AgreesWithCvxopt(int seed, double radius, bool capped, string status)
    {
        PatternProgram program = RandomProgram(seed, radius, capped);
        JsonElement peer = Cvxopt(program);
        ConeSolution solution = ConeSolver.Solve(program, 1e-6, Plenty);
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
        PatternProgram program = TaperPrograms.LowestLevel(
            new ConeGrid(count, 0.6, 8),
            [new(new(0.14, 1), -25), new(new(0.5, 0.6), -45)],
            DolphChebyshev.Weights(count, -20),
            new(0.5, 1)
        );
        Assert.Equal(
            Cvxopt(program).GetProperty("cost").GetDouble(),
            ConeSolver.Solve(program, 1e-7, Plenty).Cost,
            1e-4
        );
    }

    /// <summary>
    /// Complex gains in a box, under two caps that grow with the last variable, which is itself capped at 1 or else
    /// free to grow.
    /// </summary>
    private static PatternProgram RandomProgram(int seed, double radius, bool capped)
    {
        const int count = 11;
        var random = new Random(seed);
        Complex[] Draw() =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5)),
            ];
        var program = new PatternProgram([
            .. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5),
            capped ? 0.3 : -0.3,
        ]);
        for (int n = 0; n < count; n++)
        {
            program.AddRow(2, (n, 1));
            program.AddRow(2, (n, -1));
        }

        program.AddRow(1, (count, capped ? 1 : -1));
        var grid = new ConeGrid(count, 0.7, 4);
        foreach (Interval sector in new Interval[] { new(-0.9, -0.1), new(0.2, 1) })
            program.AddCap(new PatternCones(grid, sector, Draw(), 0.5), radius, Draw());
        return program;
    }

    private static double[][] Columns(PatternProgram program) =>
        [
            .. Enumerable
                .Range(0, program.Cost.Length)
                .Select(j =>
                {
                    double[] column = new double[program.Offset.Length];
                    program.Multiply([.. program.Cost.Select((_, i) => i == j ? 1.0 : 0)], column);
                    return column;
                }),
        ];

    private static JsonElement Cvxopt(PatternProgram program) =>
        Outside.AskPython<JsonElement>(
            "Optimization/cvxopt_peer.py",
            new
            {
                cost = program.Cost,
                offset = program.Offset,
                linear_rows = program.LinearRows,
                columns = Columns(program),
            }
        );
}
