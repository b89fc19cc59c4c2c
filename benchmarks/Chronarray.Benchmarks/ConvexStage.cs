using System.Diagnostics;
using System.Text.Json;
using Chronarray.Optimization;
using Chronarray.Optimization.Cones;
using Chronarray.Synthesis;

namespace Chronarray.Benchmarks;

/// <summary>
/// The convex method's first program at 200 elements: the durations that give the lowest sidelobes outside a mask of
/// 2°.
/// </summary>
internal static class ConvexStage
{
    private const int Elements = 200;
    private const double Tolerance = 1e-6;

    /// <summary>Writes the program with its matrix in full, for another solver.</summary>
    public static void Write(string path)
    {
        var program = DenseProgram.Of(Build());
        using FileStream file = File.Create(path);
        JsonSerializer.Serialize(
            file,
            new
            {
                cost = program.Cost,
                offset = program.Offset,
                linear_rows = program.LinearRows,
                columns = program.Columns,
                tolerance = Tolerance,
            }
        );
    }

    /// <summary>The cost, the iterations and the seconds, as JSON. Building the program counts too.</summary>
    public static string Solve()
    {
        (ConeSolution Solution, double Seconds)[] runs =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(_ =>
                {
                    var clock = Stopwatch.StartNew();
                    return (
                        new ConeSolver(Build(), Tolerance).Solve(new Budget(1000, CancellationToken.None)),
                        clock.Elapsed.TotalSeconds
                    );
                }),
        ];
        return runs[0].Solution is { Status: ConeStatus.Solved } solved
            ? JsonSerializer.Serialize(
                new
                {
                    cost = solved.Cost,
                    iterations = solved.Iterations,
                    first_seconds = runs[0].Seconds,
                    seconds = runs.Select(run => run.Seconds).Order().ElementAt(runs.Length / 2),
                }
            )
            : throw new InvalidOperationException($"The program ended as {runs[0].Solution.Status}.");
    }

    private static ConeProgram Build() =>
        TaperPrograms.LowestLevel(
            new ConeGrid(Elements, 0.5, 16),
            [new(new(double.SinPi(1 / 180.0), 1), -35)],
            [.. Enumerable.Repeat(1.0, Elements)],
            new(0, 1)
        );
}
