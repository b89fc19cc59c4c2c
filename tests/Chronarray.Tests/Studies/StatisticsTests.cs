using Chronarray.Numerics;
using Chronarray.Studies;

namespace Chronarray.Tests.Studies;

public sealed class StatisticsTests
{
    [Fact]
    public void RankSumsAndSummariesEqualSciPys()
    {
        var random = new RandomStream(1, 0);
        double[] Draw(int size, double shift, bool tied) =>
            [
                .. Enumerable
                    .Range(0, size)
                    .Select(_ => random.Normal() + shift)
                    .Select(value => tied ? Math.Round(value) : value),
            ];
        int[] sizes = [2, 3, 5, 8, 9, 25, 200];
        double[] shifts = [0, 0.3, -1, 2, 9];
        double[][][] pairs =
        [
            .. from size in sizes
            from shift in shifts
            from ties in Enumerable.Range(0, 2)
            select new[] { Draw(size, 0, ties > 0), Draw(size, shift, ties > 0) },
        ];
        foreach (
            (double[][] pair, double[] expected) in pairs.Zip(
                Outside.AskPython<double[][]>("Studies/scipy_statistics.py", pairs)
            )
        )
        {
            (double p, double lowerShare) = RankSum.Test(pair[0], pair[1]);
            var sample = new Sample(pair[0].Cast<double?>(), higherIsBetter: false);
            double?[] ours =
            [
                lowerShare,
                sample.Mean,
                sample.StandardDeviation,
                .. Enumerable.Range(0, 5).Select(quarter => sample.FromBest(quarter / 4.0)),
            ];
            Assert.Equal(1, p / expected[0], 1e-9);
            Assert.Equal(expected[1..], ours.Select(value => value!.Value), (a, b) => Math.Abs(a - b) < 1e-12);
        }
    }

    [Fact]
    public void HolmStepsDownAndNeverReordersOrPassesOne()
    {
        Assert.Equal([0.03, 0.06, 0.06, 0.02], RankSum.Holm([0.01, 0.04, 0.03, 0.005]), (a, b) =>
            Math.Abs(a - b) < 1e-15
        );
        Assert.Equal([1, 1], RankSum.Holm([0.6, 0.7]));
    }

    [Fact]
    public void EqualSamplesAreUndecided() => Assert.Equal((1, 0.5), RankSum.Test([0, 0, 0], [0, 0, 0]));

    [Fact]
    public void ARunWithoutAScoreRanksLast()
    {
        var margins = new Sample([null, -90, 2, null, 1], higherIsBetter: true);
        Assert.Equal<double?>(
            [2, 1, -90, null],
            [margins.FromBest(0), margins.FromBest(0.25), margins.FromBest(0.5), margins.FromBest(0.6)]
        );
        Assert.Equal((3, -29), (margins.Scored, margins.Mean));
        Assert.Equal(
            1,
            RankSum.Test(new Sample([-200, -300], true).Losses, new Sample([null, null], true).Losses).LowerShare
        );
    }

    [Fact]
    public void TheSpreadOfTinyValuesDoesNotUnderflow() =>
        Assert.Equal(1, new Sample([1e-200, 2e-200, 3e-200], false).StandardDeviation!.Value / 1e-200, 1e-12);

    [Theory]
    [InlineData(0.5, 3L)]
    [InlineData(-0.01, null)]
    public void TheFinalScoreDecidesSuccessAndEndsTheCurve(double final, long? toTarget)
    {
        var curve = new CurveRecorder(new Score("margin_db", HigherIsBetter: true), budget: 6, target: 0);
        curve.Add(2, -4);
        curve.Add(3, 0.1);
        curve.Add(4, -1);
        Outcome outcome = curve.Complete(new Outcome([final], Evaluations: 5));
        Assert.Equal([null, -4, 0.1, 0.1, final, final], outcome.Curve!);
        Assert.Equal((toTarget is not null, toTarget), (outcome.Success!.Value, outcome.EvaluationsToTarget));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(30)]
    public void TestFunctionsEqualDeapsAndTheirDefinitions(double halfWidth)
    {
        var random = new RandomStream(2, 0);
        double[] x =
        [
            .. Enumerable.Range(0, TestFunction.Dimensions).Select(_ => random.Between(-halfWidth, halfWidth)),
        ];
        var expected = Outside.AskPython<Dictionary<string, double>>("Studies/deap_functions.py", x);
        foreach (TestFunction function in TestFunction.All)
        {
            Assert.Equal(
                1,
                function.At(x, new RandomStream(3, 0))
                    / (expected[function.Name] + (function.IsNoisy ? new RandomStream(3, 0).Next() : 0)),
                1e-12
            );
        }
    }

    [Fact]
    public void EveryNoiselessFunctionIsExactlyZeroAtItsMinimum() =>
        Assert.All(TestFunction.All.Where(function => !function.IsNoisy), function =>
            Assert.Equal(
                0,
                function.At(
                    [.. Enumerable.Repeat(function.Name == "rosenbrock" ? 1.0 : 0, TestFunction.Dimensions)],
                    new RandomStream(1, 0)
                )
            )
        );
}
