using Chronarray.Numerics;
using Chronarray.Optimization.Pareto;

namespace Chronarray.Tests.Optimization.Pareto;

public sealed class IndicatorTests
{
    [Fact]
    public void HypervolumeAgreesWithDeap()
    {
        double[][][] sets =
        [
            .. Enumerable.Range(0, 12).Select(seed => Cloud(2 + (seed % 3), 300, seed, rounded: seed >= 6)),
        ];
        double[] expected = Outside.AskPython<double[]>("Optimization/Pareto/deap_hypervolume.py", sets);
        Assert.All(sets, (set, index) =>
            Assert.Equal(expected[index], Hypervolume.Of(set, [.. set[0].Select(_ => 1.1)]), 1e-12)
        );
    }

    [Fact]
    public void PointsPastTheReferenceAddNothing() =>
        Assert.Equal(
            3,
            Hypervolume.Of(
                [
                    [0, 1],
                    [1, 0],
                    [1, 0],
                    [1.5, 1.5],
                    [-5, 2],
                    [3, -5],
                ],
                [2, 2]
            )
        );

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void AGainIsTheDifferenceOfTwoVolumes(int objectives)
    {
        double[][] points = Cloud(objectives, 60, 1, rounded: false);
        double[] reference = [.. Enumerable.Repeat(1.1, objectives)];

        for (int i = 0; i < points.Length; i++)
        {
            Assert.Equal(
                Hypervolume.Of(points[..(i + 1)], reference) - Hypervolume.Of(points[..i], reference),
                Hypervolume.Gain(points[i], [.. points[..i]], reference),
                1e-12
            );
        }
    }

    [Fact]
    public void ThinningKeepsTheEndsAndSpreadsTheRest()
    {
        double[][] line = [.. Enumerable.Range(0, 101).Select(i => new double[] { i, 100 - i })];

        Assert.Equal([0, 25, 50, 75, 100], Hypervolume.BestSubset(line, [100, 100], 5).Order());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void TheArchiveKeepsExactlyTheUndominated(int objectives)
    {
        double[][] points = Cloud(objectives, 500, 2, rounded: true);
        var archive = new ParetoArchive<double[]>(objectives);
        Array.ForEach(points, point => archive.Offer(point, point));

        IEnumerable<double[]> undominated = points.Where(a =>
            !points.Any(b => !b.SequenceEqual(a) && b.Zip(a).All(pair => pair.First <= pair.Second))
        );
        Assert.Equal(
            undominated.Select(point => string.Join(' ', point)).Distinct().Order(),
            archive.Items.Select(point => string.Join(' ', point)).Order()
        );
    }

    /// <summary>
    /// On the line x + y = 1 the best Tchebycheff distance for weights w and 1 − w is w(1 − w), whose mean is 1/6. The
    /// augmentation adds 0.01.
    /// </summary>
    [Fact]
    public void R2OfALineIsItsIntegral() =>
        Assert.Equal(
            (1 / 6.0) + 0.01,
            R2Indicator.Of(
                Enumerable.Range(0, 2001).Select(i => new[] { 5 + (i / 200.0), 2 - (i / 1000.0) }),
                [5, 0],
                [15, 2]
            ),
            1e-3
        );

    [Fact]
    public void TheCompromiseDoesNotDependOnUnits() =>
        Assert.Equal(
            2,
            FuzzyCompromise.Among([
                [0, 1000, 7],
                [0.1, 600, 7],
                [0.3, 200, 7],
                [1, 0, 7],
            ])
        );

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void WeightsAreDistinctAndReachEveryCorner(int objectives)
    {
        double[][] weights = WeightVectors.Spread(objectives, 150);

        Assert.Equal(
            (150, objectives),
            (
                weights.DistinctBy(vector => string.Join(' ', vector)).Count(),
                weights.Count(vector => vector.Contains(1))
            )
        );
        Assert.All(weights, vector => Assert.Equal(1, vector.Sum(), 1e-12));
    }

    /// <summary>Points near the unit sphere; when rounded, with many ties and repeats.</summary>
    private static double[][] Cloud(int objectives, int count, int seed, bool rounded)
    {
        var random = new RandomStream(seed, 0);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    double[] point = [.. Enumerable.Range(0, objectives).Select(_ => random.Next())];
                    double scale = random.Between(0.9, 1) / Math.Sqrt(point.Sum(x => x * x));
                    return point.Select(x => rounded ? Math.Round(scale * x, 1) : scale * x).ToArray();
                }),
        ];
    }
}
