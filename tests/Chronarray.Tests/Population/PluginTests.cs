using Chronarray.Optimization.Population;
using Chronarray.Studies;
using Chronarray.Synthesis;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Population;

public sealed class PluginTests
{
    private static readonly Spec Easy = Specs.Of(
        "[array];elements=10;[switching];scheme=\"aligned\";[carrier];fnbw_deg=36;sll_db=-25"
    );

    [Fact]
    public void TheExampleMeetsASpecAtAnyThreadCount()
    {
        var options = new SynthesisOptions
        {
            Optimizer = EvolutionStrategy.Plugin,
            Evaluations = 8000,
            Threads = 1,
        };
        SynthesisResult result = Specs.Solve(Easy, options);
        Assert.True(result.Assessment.Holds);
        Assert.Equal(("my-es", 8000), (result.Options.Method, result.Evaluations));
        Assert.Equal(result.Design.Elements, Specs.Solve(Easy, options with { Threads = 2 }).Design.Elements);
    }

    [Fact]
    public void TheExampleJoinsAComparison()
    {
        var comparison = new Comparison
        {
            Specs = new Dictionary<string, Spec> { ["easy"] = Easy },
            Methods = ["de"],
            Optimizers = [EvolutionStrategy.Plugin],
            Seeds = 3,
            Evaluations = 1000,
        };
        Assert.Contains("\neasy,my-es,", comparison.Run(TestContext.Current.CancellationToken).SummaryCsv());
    }

    [Fact]
    public void TheManualShowsTheTestedExample()
    {
        string root = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(root, "Chronarray.slnx")))
            root = Path.GetDirectoryName(root)!;
        string example = File.ReadAllText(Path.Combine(root, "tests/Chronarray.Tests/Population/EvolutionStrategy.cs"));
        Assert.Contains(
            example[example.IndexOf("///", StringComparison.Ordinal)..],
            File.ReadAllText(Path.Combine(root, "docs/library.md"))
        );
    }

    [Theory]
    [InlineData(0, 10, 0.5, "no points")]
    [InlineData(3, 9, 0.5, "9 values, but there are 10")]
    [InlineData(3, 10, double.NaN, "not a number")]
    public void AFaultyOptimiserIsToldItsFault(int points, int values, double value, string words)
    {
        var plugin = new OptimizerPlugin("faulty", _ => new Stubborn([
            .. Enumerable.Range(0, points).Select(_ => Enumerable.Repeat(value, values).ToArray()),
        ]));
        Assert.Contains(
            words,
            Assert
                .Throws<InvalidOperationException>(() => Specs.Solve(Easy, new SynthesisOptions { Optimizer = plugin }))
                .Message
        );
    }

    [Fact]
    public void CancellingStillGivesADesign()
    {
        SynthesisResult result = Synthesizer.Run(
            Easy,
            new SynthesisOptions { Optimizer = EvolutionStrategy.Plugin },
            new CancellationToken(canceled: true)
        );
        Assert.Equal(
            (StopReason.Interrupted, 1, 10),
            (result.StopReason, result.Evaluations, result.Design.Elements.Count)
        );
    }

    private sealed class Stubborn(double[][] points) : IOptimizer
    {
        public IReadOnlyList<double[]> Ask() => points;

        public void Tell(ReadOnlySpan<double> costs) => Assert.Fail("A faulty batch has no costs.");
    }
}
