using Chronarray.Formats;
using Chronarray.Optimization.Population;
using Chronarray.Studies;
using Chronarray.Synthesis;
using Chronarray.Tests.Population;

namespace Chronarray.Tests.Studies;

public sealed class ComparisonTests
{
    private static readonly Comparison WithOwnOptimizer = new()
    {
        Specs = new Dictionary<string, Spec> { ["small"] = SpecFile.Parse(StudyFiles.Spec) },
        TestFunctions = ["noisy-quartic"],
        Optimizers = [new OptimizerPlugin("guessing", space => new Guessing(space)), EvolutionStrategy.Plugin],
        Methods = ["de:population=20"],
        Seeds = 5,
        Evaluations = 2000,
    };

    [Fact]
    public void OwnOptimizersJoinAndGuessingLosesToEvolution()
    {
        string[][] rows =
        [
            .. WithOwnOptimizer
                .Run(TestContext.Current.CancellationToken)
                .SummaryCsv()
                .Split('\n')[1..^1]
                .Select(line => line.Split(',')),
        ];
        Assert.Equal(
            [
                "small guessing ",
                "small my-es better",
                "small de:population=20 better",
                "noisy-quartic guessing ",
                "noisy-quartic my-es better",
                "noisy-quartic de:population=20 better",
            ],
            rows.Select(row => $"{row[0]} {row[1]} {row[^1]}")
        );
    }

    [Fact]
    public void ThreadsChangeNothing() =>
        Assert.Equal(
            (WithOwnOptimizer with { Threads = 1 }).Run(TestContext.Current.CancellationToken).CurvesCsv(),
            (WithOwnOptimizer with { Threads = 2 }).Run(TestContext.Current.CancellationToken).CurvesCsv()
        );

    [Fact]
    public void AnOptimizersFailureReachesTheCaller() =>
        Assert.Throws<NotSupportedException>(() =>
            (
                WithOwnOptimizer with
                {
                    Optimizers = [new OptimizerPlugin("broken", _ => throw new NotSupportedException())],
                }
            ).Run(TestContext.Current.CancellationToken)
        );

    [Fact]
    public void CancellingGivesNoPartialStatistics() =>
        Assert.Throws<OperationCanceledException>(() => WithOwnOptimizer.Run(new CancellationToken(canceled: true)));

    private sealed class Guessing(SearchSpace space) : IOptimizer
    {
        public IReadOnlyList<double[]> Ask() => [space.RandomPoint()];

        public void Tell(ReadOnlySpan<double> costs)
        {
            // It learns nothing.
        }
    }
}
