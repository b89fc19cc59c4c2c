using Chronarray.Numerics;
using Chronarray.Optimization.Pareto;
using Chronarray.Studies;
using Chronarray.Studies.Fronts;

namespace Chronarray.Tests.Optimization.Pareto;

/// <summary>
/// The test problems of Zitzler, Deb and Thiele, and of Deb, Thiele, Laumanns and Zitzler, whose fronts are known in
/// closed form.
/// </summary>
public sealed class KnownFrontTests
{
    public static TheoryData<string> Methods => [.. EvolutionaryMethods.All.Select(method => method.Name)];

    [Theory]
    [InlineData("moead-de", "zdt1", 200_000, 0.003)]
    [InlineData("moead-de", "zdt3", 100_000, 0.003)]
    [InlineData("moead-de", "dtlz2", 30_000, 0.03)]
    [InlineData("moead-de:own_base=1", "dtlz2", 30_000, 0.03)]
    [InlineData("nsga2", "zdt1", 30_000, 0.003)]
    [InlineData("nsga2", "zdt3", 30_000, 0.003)]
    [InlineData("nsga2", "dtlz2", 30_000, 0.03)]
    [InlineData("mode", "zdt1", 30_000, 0.01)]
    [InlineData("mode", "dtlz2", 30_000, 0.06)]
    [InlineData("spea2", "zdt1", 30_000, 0.01)]
    [InlineData("spea2", "dtlz2", 10_000, 0.05)]
    [InlineData("paes", "zdt1", 50_000, 0.03)]
    [InlineData("paes", "dtlz2", 50_000, 0.1)]
    [InlineData("paes:count_mutant=1", "zdt1", 50_000, 0.03)]
    [InlineData("nbi", "zdt1", 100_000, 0.01)]
    [InlineData("nbi", "dtlz2", 100_000, 0.05)]
    public void ItReachesTheKnownFront(string method, string problem, int evaluations, double meanDistance)
    {
        IReadOnlyList<double[]> found = Run(method, problem, evaluations, _ => 0);

        double distance = KnownFront(problem)
            .Average(known => Math.Sqrt(found.Min(point => WeightVectors.SquaredDistance(point, known))));
        TestContext.Current.TestOutputHelper!.WriteLine($"Mean distance from the known front: {distance:G3}");
        Assert.InRange(distance, 0, meanDistance);
    }

    [Theory]
    [InlineData("moead-de", "own_base")]
    [InlineData("moead-de", "repair_anywhere")]
    [InlineData("paes", "count_mutant")]
    public void AnotherReadingTakesAnotherPath(string method, string setting) =>
        Assert.NotEqual(Run(method, "dtlz2", 2000, _ => 0), Run($"{method}:{setting}=1", "dtlz2", 2000, _ => 0));

    /// <summary>A random point is all but certain to break this constraint.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void ItFindsItsWayInsideAConstraintAndRepeatsItself(string method)
    {
        static double Violation(double[] x) => Math.Max(0, x[1..7].Sum() - 0.3);

        IReadOnlyList<double[]> found = Run(method, "dtlz2", 8000, Violation);

        Assert.NotEmpty(found);
        Assert.Equal(found, Run(method, "dtlz2", 8000, Violation));
    }

    private static IReadOnlyList<double[]> Run(
        string method,
        string problem,
        int evaluations,
        Func<double[], double> violation
    )
    {
        var space = new FrontSpace(
            problem == "dtlz2" ? 12 : 30,
            problem == "dtlz2" ? 3 : 2,
            evaluations,
            new RandomStream(1, 0)
        );
        var archive = new ParetoArchive<double[]>(space.Objectives);
        var variant = MethodVariant.Parse(method);
        EvolutionaryMethod named = EvolutionaryMethods.All.Single(known => known.Name == variant.Method);
        foreach (Individual trial in named.Create(space, variant.Settings).Trials().Take(evaluations))
        {
            Assert.True(trial.X.Min() >= 0 && trial.X.Max() <= 1);
            double[] costs = Costs(problem, trial.X);
            costs.CopyTo(trial.Costs, 0);
            trial.Violation = violation(trial.X);
            if (trial.Violation == 0)
                archive.Offer(costs, costs);
        }

        return archive.Items;
    }

    private static double[] Costs(string problem, double[] x)
    {
        if (problem == "dtlz2")
        {
            double radius = 1 + x.Skip(2).Sum(value => (value - 0.5) * (value - 0.5));
            return
            [
                radius * double.CosPi(x[0] / 2) * double.CosPi(x[1] / 2),
                radius * double.CosPi(x[0] / 2) * double.SinPi(x[1] / 2),
                radius * double.SinPi(x[0] / 2),
            ];
        }

        double g = 1 + (9 * (x.Sum() - x[0]) / (x.Length - 1));
        return [x[0], g * (1 - Math.Sqrt(x[0] / g) - (problem == "zdt3" ? x[0] / g * double.SinPi(10 * x[0]) : 0))];
    }

    private static IEnumerable<double[]> KnownFront(string problem)
    {
        if (problem == "dtlz2")
        {
            return WeightVectors
                .Lattice(3, 200)
                .Select(direction => direction.Select(part => part / Math.Sqrt(direction.Sum(x => x * x))).ToArray());
        }

        double[][] curve =
        [
            .. Enumerable
                .Range(0, 501)
                .Select(i => i / 500.0)
                .Select(x => new[] { x, 1 - Math.Sqrt(x) - (problem == "zdt3" ? x * double.SinPi(10 * x) : 0) }),
        ];
        return curve.Where((point, index) => curve.Take(index).All(earlier => earlier[1] > point[1]));
    }
}
