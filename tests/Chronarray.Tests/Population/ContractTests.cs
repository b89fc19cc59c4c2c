using Chronarray.Optimization;
using Chronarray.Optimization.Population;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Population;

/// <summary>What every optimiser promises.</summary>
public sealed class ContractTests
{
    private static readonly double[] Lower = [-5, -1, 0, -30, 2];
    private static readonly double[] Upper = [5, 3, 1, 10, 4];
    private static readonly double[] Optimum = [1, 2, 0.3, -4, 3.5];
    private static readonly Dictionary<string, double> Small = new() { ["population"] = 11 };

    public static TheoryData<string> Names => [.. PopulationMethods.All.Select(method => method.Name)];

    [Fact]
    public void TheCatalogueHasEveryName() =>
        Assert.Equal(
            "chaotic-de mde de desqi jde degl clpso do cendo pso ga gwo woa tlbo cma-es l-shade".Split(' '),
            Methods.All.OfType<PopulationMethod>().Select(method => method.Name)
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void StaysInBoundsAndSpendsItsBudgetExactly(string name)
    {
        foreach (int budget in new[] { 1, 10, 11, 12, 1003 })
        {
            List<double> costs = [];
            LoopResult outcome = Minimize(name, Small, new LoopOptions { Evaluations = budget }, (point, evaluation) =>
            {
                Assert.Equal(costs.Count, evaluation.Number);
                for (int d = 0; d < point.Length; d++)
                    Assert.InRange(point[d], Lower[d], Upper[d]);
                costs.Add(point[0] - point[1] + point[4]);
                return costs[^1];
            });
            Assert.Equal((budget, budget, costs.Min()), (costs.Count, outcome.Evaluations, outcome.Cost));
            Assert.Equal(outcome.Cost, outcome.Best[0] - outcome.Best[1] + outcome.Best[4]);
            Assert.All(outcome.Curve, step => Assert.Equal(costs.Take((int)step.Evaluations).Min(), step.Cost));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void DependsOnTheSeedAndNotOnThreads(string name)
    {
        using var team = new Workforce(3);
        var options = new LoopOptions { Evaluations = 700 };
        LoopResult alone = Minimize(name, Small, options, Bowl);
        Assert.Equal(alone.Curve, Minimize(name, Small, options with { Workforce = team }, Bowl).Curve);
        Assert.NotEqual(alone.Curve, Minimize(name, Small, options with { Seed = 2 }, Bowl).Curve);
    }

    [Theory]
    [MemberData(nameof(Names))]
    [InlineData("de in_place")]
    [InlineData("mde m0_fixed")]
    [InlineData("clpso as_programmed")]
    [InlineData("gwo as_programmed")]
    public void ResumesToTheVeryPointsOfAnUnbrokenRun(string entry)
    {
        (string name, Dictionary<string, double> settings) = entry.Split(' ') is [var method, var on]
            ? (method, new(Small) { [on] = 1 })
            : (entry, Small);

        // Long enough on a stepped function for CMA-ES to restart.
        double[] trace = new double[5000];
        var every = new MemoryCheckpoint([]);
        var options = new LoopOptions { Evaluations = trace.Length };
        LoopResult unbroken = Minimize(name, settings, options with { Checkpoint = every }, (point, evaluation) =>
            Math.Round(trace[evaluation.Number] = Bowl(point), 4)
        );
        foreach (int batch in new[] { 0, 1, 2, 25, every.States.Count / 2, every.States.Count - 30 })
        {
            long first = long.MaxValue;
            LoopResult resumed = Minimize(
                name,
                settings,
                options with
                {
                    Checkpoint = new MemoryCheckpoint(every.States[batch]),
                },
                (point, evaluation) =>
                {
                    first = Math.Min(first, evaluation.Number);
                    Assert.Equal(trace[evaluation.Number], Bowl(point));
                    return Math.Round(trace[evaluation.Number], 4);
                }
            );
            Assert.True(first > batch);
            Assert.Equal(unbroken.Curve, resumed.Curve);
            Assert.Equal(unbroken.Best, resumed.Best);
            Assert.Equal(unbroken.Generations, resumed.Generations);
        }
    }

    /// <summary>
    /// The optimum is away from 0, where several methods drift. The best of so many random points is near 6e-3.
    /// </summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void FindsTheBottomOfABowl(string name) =>
        Assert.InRange(
            Minimize(name, [], new LoopOptions { Evaluations = 60_000 }, Bowl).Cost,
            0,
            name is "gwo" or "woa" ? 1e-3 : 1e-6
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void BeginsFromTheStartAndStopsAtTheTarget(string name)
    {
        LoopResult outcome = Minimize(name, Small, new LoopOptions { Start = Optimum, Target = 0 }, Bowl);
        Assert.Equal((0, 11, 0), (outcome.Cost, outcome.Evaluations, outcome.Generations));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void SurvivesEverySettingAtItsEndsAndCostsThatAreNoNumbers(string name)
    {
        foreach (MethodSetting setting in Methods.Named(name).Settings)
        {
            foreach (double value in new[] { setting.Range.Min, setting.Name == "population" ? 5 : setting.Range.Max })
            {
                LoopResult outcome = Minimize(
                    name,
                    new(Small) { [setting.Name] = value },
                    new LoopOptions { Evaluations = 400 },
                    (point, evaluation) =>
                        evaluation.Number is < 15 and not 2 || point[0] > 4 ? double.NaN : Bowl(point)
                );
                Assert.False(double.IsNaN(outcome.Cost));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EachOfItsOwnSettingsChangesTheRun(string name)
    {
        // The modified DE's variance must fall within the run, and the dandelions need their chaos on.
        Dictionary<string, double> basis =
            name == "mde" ? new(Small) { ["variance"] = 0.5 }
            : name == "do" ? new(Small) { ["chaotic_start"] = 1 }
            : Small;
        double usual = Fingerprint(basis);
        foreach (MethodSetting setting in Methods.Named(name).Settings.Except(SpecCost.Settings))
        {
            double value = setting.In(basis) ?? 0.5;
            double other =
                setting.Range.Max == 1 && setting.IsWhole ? 1 - value
                : setting.IsWhole ? Math.Max(4, setting.Range.Min)
                : setting.Name is "neighbourhood" or "p" ? 0.9
                : value / 10;
            Assert.True(usual != Fingerprint(new(basis) { [setting.Name] = other }), setting.Name);
        }

        double Fingerprint(Dictionary<string, double> settings)
        {
            double sum = 0;
            Minimize(name, settings, new LoopOptions { Evaluations = 5000 }, (point, _) =>
                Math.Round(Bowl(point), 4) + (0 * (sum += point[0]))
            );
            return sum;
        }
    }

    [Theory]
    [InlineData("de", 11 + (7 * 11))]
    [InlineData("mde", 11 + (7 * 12))]
    [InlineData("tlbo", 11 + (7 * 22))]
    public void GenerationsEndARun(string name, long evaluations)
    {
        LoopResult outcome = Minimize(
            name,
            new(Small) { ["generations"] = 7 },
            new LoopOptions { Evaluations = 10_000 },
            Bowl
        );
        Assert.Equal((7, evaluations), (outcome.Generations, outcome.Evaluations));
    }

    private static LoopResult Minimize(
        string name,
        Dictionary<string, double> settings,
        LoopOptions options,
        Evaluator cost
    ) =>
        ((PopulationMethod)Methods.Named(name)).Minimize(new CostFunction(Lower, Upper, () => cost), settings, options);

    private static double Bowl(ReadOnlySpan<double> point, Evaluation _ = default)
    {
        double sum = 0;
        for (int d = 0; d < point.Length; d++)
            sum += Math.Pow((point[d] - Optimum[d]) / (Upper[d] - Lower[d]), 2);
        return sum;
    }

    private sealed class MemoryCheckpoint(byte[] saved) : ICheckpoint
    {
        public List<byte[]> States { get; } = [];

        public byte[] Saved => saved;

        public bool IsDue => saved.Length == 0;

        public void Save(byte[] state) => States.Add(state);
    }
}
