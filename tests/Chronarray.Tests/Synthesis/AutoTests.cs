using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;

namespace Chronarray.Tests.Synthesis;

public sealed class AutoTests
{
    private const string Static16 = "[array];elements=16;max_drr=100;[switching];scheme='none'";

    /// <summary>The margins that SciPy's SLSQP reaches from many starts.</summary>
    [Theory]
    [InlineData("spacing-16", 0.26)]
    [InlineData("sidebands-16", 0.05)]
    [InlineData("shifted-16", 1.16)]
    [InlineData("ontime-32", -4.07)]
    [InlineData("amplitude-32", 1.70)]
    [InlineData("tradeoff-16", 0.78)]
    public void ReachesTheBestKnownMargin(string example, double marginDb)
    {
        Assessment assessment = Specs.Solve(Specs.Example(example)).Assessment;
        Assert.Empty(assessment.Broken);
        Assert.InRange(assessment.MarginDb!.Value, marginDb, 200);
    }

    [Theory]
    [InlineData(16, 25, 0.002)]
    [InlineData(400, 1, 0.05)]
    public void FindsTheChebyshevOptimum(int count, double fnbwDeg, double toleranceDb)
    {
        Assessment assessment = Specs
            .Solve(
                Specs.Of(
                    $"[array];elements={count};max_drr=100;[switching];scheme='none';[carrier];sll_db=-20;fnbw_deg={fnbwDeg};[goal];maximize='margin_db'"
                )
            )
            .Assessment;
        double stretch = Math.Cos(Math.PI / 2 / (count - 1)) / Math.Cos(Math.PI / 2 * double.SinPi(fnbwDeg / 360));
        Assert.Empty(assessment.Broken);
        Assert.Equal(
            -20 * Math.Log10(Math.Cosh((count - 1) * Math.Acosh(stretch))),
            assessment.Figures.SllDb!.Value,
            toleranceDb
        );
    }

    [Theory]
    [InlineData(
        "[array];elements=14;gaps=[0.4,0.8];max_drr=2;free_phases=true;[switching];wrap=false;duration=[0.1,0.9];[carrier];angle_deg=-25;fnbw_deg=26;sll_db=-20;[[beam]];harmonic=-1;angle_deg=10;hpbw_deg=11;sll_db=-12;level_db=-10;[[sideband]];harmonic=2;through='all';level_db=-14;[[null]];from_deg=30;to_deg=36;level_db=-35"
    )]
    [InlineData(
        "[array];elements=15;symmetric=true;gaps=[0.4,0.9];free_phases=true;[switching];max_loss_percent=8;[carrier];angle_deg=10;hpbw_deg=8;sll_db=-20"
    )]
    [InlineData(
        "[array];elements=20;spacing=0.4;max_drr=3;[carrier];angle_deg=80;hpbw_deg=30;sll_db=-25;[[sideband]];harmonic=1;level_db=-30"
    )]
    [InlineData("[array];elements=16;[carrier];sll_db=-30")]
    [InlineData("[array];elements=1;[carrier];sll_db=-10")]
    [InlineData("[array];elements=2;[switching];scheme='none'")]
    public void MeetsMixedSpecs(string toml)
    {
        Assessment assessment = Specs.Solve(Specs.Of(toml)).Assessment;
        Assert.True(
            assessment.Holds,
            $"margin {assessment.MarginDb}, broken {string.Join(", ", assessment.Broken.Select(limit => limit.Name))}"
        );
    }

    [Fact]
    public void GoalOfWidthFindsTheChebyshevWidth()
    {
        Assessment assessment = Specs
            .Solve(Specs.Of(Static16 + ";[carrier];sll_db=-30;[goal];minimize='fnbw_deg'"))
            .Assessment;
        Assert.True(assessment.Holds);
        Assert.Equal(
            Analysis.Measure(PlainModel.Even(DolphChebyshev.Weights(16, -30))).FnbwDeg,
            assessment.GoalValues[0],
            0.003
        );
    }

    [Fact]
    public void GoalOfDirectivityFindsTheUniformArray() =>
        Assert.Equal(
            10 * Math.Log10(16),
            Specs
                .Solve(Specs.Of("[array];elements=16;max_drr=3;[goal];maximize='directivity_dbi'"))
                .Assessment.GoalValues[0],
            1e-3
        );

    [Fact]
    public void OfEqualMarginsItPrefersLessLoss()
    {
        // Amplitudes alone can give the best taper, so switching would only waste power.
        Assessment assessment = Specs
            .Solve(Specs.Of("[array];elements=16;max_drr=100;[carrier];fnbw_deg=25;sll_db=-20"))
            .Assessment;
        Assert.InRange(assessment.Figures.SidebandLossPercent, 0, 0.01);
    }

    [Theory]
    [InlineData(
        "[array];elements=12;spacing=[0.5,0.9];[carrier];fnbw_deg=22;sll_db=-25;[[sideband]];harmonic=1;through='all';level_db=-20",
        30_000
    )]
    [InlineData(
        "[array];elements=1500;[carrier];mainlobe_deg=0.3;sll_db=-25;[[sideband]];harmonic=1;through=6;level_db=-30",
        400
    )]
    public void DesignDependsOnTheSeedAndNotOnThreads(string toml, int evaluations)
    {
        string Csv(long seed, int threads) =>
            DesignFile.ToCsv(
                Specs
                    .Solve(
                        Specs.Of(toml),
                        new()
                        {
                            Seed = seed,
                            Threads = threads,
                            Evaluations = evaluations,
                        }
                    )
                    .Design
            );
        Assert.Equal(Csv(3, 1), Csv(3, 4));
        Assert.NotEqual(Csv(3, 1), Csv(4, 1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(2000)]
    public void KeepsToItsEvaluations(int evaluations)
    {
        SynthesisResult result = Specs.Solve(Specs.Example("shifted-16"), new() { Evaluations = evaluations });
        Assert.InRange(result.Evaluations, 1, evaluations);
        Assert.Equal(StopReason.EvaluationLimit, result.StopReason);
    }

    [Fact]
    public void CancellationStillGivesADesign()
    {
        SynthesisResult result = Synthesizer.Run(
            Specs.Example("shifted-16"),
            null,
            new CancellationToken(canceled: true)
        );
        Assert.Equal((StopReason.Interrupted, 16), (result.StopReason, result.Design.Elements.Count));
    }

    [Fact]
    public void ContinuingImprovesAPrintedDesign()
    {
        Spec spec = Specs.Example("spacing-16");
        Design printed = DesignFile.Read(
            Path.Combine(AppContext.BaseDirectory, "examples", "designs", "case2-cendo.csv")
        );
        double before = Judge.Assess(printed, spec).MarginDb!.Value;
        Assert.InRange(
            Specs.Solve(spec, new() { From = printed, Evaluations = 1 }).Assessment.MarginDb!.Value,
            before - 1e-3,
            200
        );
        Assert.InRange(
            Specs.Solve(spec, new() { From = printed, Evaluations = 60 }).Assessment.MarginDb!.Value,
            before + 0.2,
            200
        );
    }

    [Fact]
    public void ConflictsNameOnlyTheLimitsThatBind()
    {
        SynthesisResult result = Specs.Solve(
            Specs.Of(
                "[array];elements=16;max_drr=2;[switching];scheme='aligned';[carrier];fnbw_deg=24;sll_db=-33;[[sideband]];harmonic=1;level_db=-50;[[null]];from_deg=40;to_deg=50;level_db=-5"
            )
        );
        Assert.Superset(
            new HashSet<string> { "harmonic 0 sll", "sideband 1", "max_drr" },
            result.Conflicts.ToHashSet()
        );
        Assert.DoesNotContain("null 40..50", result.Conflicts);
    }

    [Fact]
    public void ImpossibleWidthGivesTheNarrowestLobeAndNoFlatPattern()
    {
        Assessment assessment = Specs.Solve(Specs.Of("[array];elements=16;[carrier];fnbw_deg=5;sll_db=-10")).Assessment;
        Assert.StartsWith("harmonic 0 fnbw_deg", Assert.Single(assessment.Broken).Name, StringComparison.Ordinal);
        Assert.InRange(assessment.Figures.FnbwDeg, 7.6, 8);
    }
}
