using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Optimization.Population;
using Chronarray.Synthesis;
using Chronarray.Tests.Synthesis;

namespace Chronarray.Tests.Population;

/// <summary>The search's cost against the exact figures.</summary>
public sealed class SpecCostTests
{
    private const string Shared =
        "[array];elements=24;subarrays=2;[switching];duration=[0,0.5];[carrier];subarray=1;hpbw_deg=6;sll_db=-8;"
        + "[[beam]];harmonic=1;subarray=1;angle_deg=10;hpbw_deg=6;level_db=-7;sll_db=-7;"
        + "[[beam]];harmonic=-1;subarray=2;angle_deg=30;hpbw_deg=7;level_db=-7;sll_db=-7;"
        + "[[sideband]];harmonic=2;subarray=1;level_db=-12";

    private const string Steered =
        "[array];elements=10;[switching];max_loss_percent=30;[carrier];angle_deg=20;fnbw_deg=35;sll_db=-15;"
        + "[[sideband]];harmonic=1;through=\"all\";level_db=-15";

    private static readonly Dictionary<string, double> Defaults = [];

    public static TheoryData<string> Kinds =>
        [
            "shifted-16",
            "ontime-32",
            "amplitude-32",
            "steered-gaps",
            "least-loss",
            Shared,
            "[array];elements=9;free_phases=true;max_drr=3;spacing=0.4;"
                + "[carrier];angle_deg=-25;fnbw_deg=50;sll_db=-15;[[null]];from_deg=30;to_deg=41;level_db=-30;"
                + "[[null]];from_deg=5;to_deg=5;level_db=-30;harmonic=-2;"
                + "[[sideband]];harmonic=1;through=\"all\";level_db=-20",
            "[array];elements=12;symmetric=true;gaps=[0.3,0.9];[switching];max_loss_percent=30;"
                + "[carrier];mainlobe_deg=24;sll_db=-20;[[sideband]];harmonic=1;through=6;level_db=-22",
            "[array];elements=14;symmetric=true;subarrays=2;"
                + "[carrier];subarray=1;angle_deg=20;fnbw_deg=40;sll_db=-6;"
                + "[[beam]];harmonic=0;subarray=2;angle_deg=-10;fnbw_deg=40;sll_db=-6;"
                + "[[sideband]];harmonic=1;level_db=-10",
            "[array];elements=8;max_drr=9;[switching];scheme=\"none\";[carrier];angle_deg=70;hpbw_deg=45;sll_db=-10",
            "[array];elements=16;max_drr=4;[switching];scheme=\"aligned\";[[goal.term]];figure=\"sll_db\";"
                + "[[goal.term]];figure=\"sbl_db\";weight=0.1;[[goal.term]];figure=\"fnbw_deg\";weight=3",
            "[array];elements=10;max_drr=6;spacing=[0.4,0.8];[carrier];fnbw_deg=35;sll_db=-18;"
                + "[[goal.term]];figure=\"directivity_dbi\";[[goal.term]];figure=\"drr\";"
                + "[[goal.term]];figure=\"hpbw_deg\";target=9;power=2",
            Steered + "|embedded",
            Steered + "|cosine",
            Steered + "|ramps",
            "[array];elements=10;spacing=[0.5,0.8];[carrier];fnbw_deg=30;sll_db=-15;"
                + "[[sideband]];harmonic=1;level_db=-15;[goal];maximize=\"directivity_dbi\"|collinear",
        ];

    [Theory]
    [MemberData(nameof(Kinds))]
    [MemberData(nameof(SequenceSpecs.Cases), MemberType = typeof(SequenceSpecs))]
    public void FiguresAgreeAtRandomPoints(string kind)
    {
        Spec spec = SpecOf(kind);
        var task = DesignTask.Of(spec);
        var variables = new SpecVariables(task);
        SpecVariables.Decoder decoder = variables.NewDecoder();
        var quick = new QuickVerdict(variables.Layout, task.Goal);
        var random = new RandomStream(1, 1);
        for (int i = 0; i < 60; i++)
        {
            double[] point = [.. variables.Lower.Zip(variables.Upper, random.Between)];
            Design design = variables.ToDesign(point);
            var exact = new Verdict(design, spec);
            quick.Load(decoder.Decode(point));
            Assert.Equal(exact.Broken.Count > 0, quick.Overshoot() > 0);
            Assert.Equal(exact.MarginDb ?? double.PositiveInfinity, quick.MarginDb(), 0.002);
            Assert.All(exact.GoalValues, (value, term) => Assert.Equal(value, quick.GoalValue(term), 0.002));
            quick.Load(decoder.Decode(variables.ToPoint(design)));
            Assert.Equal(exact.MarginDb ?? double.PositiveInfinity, quick.MarginDb(), 0.002);
        }
    }

    /// <summary>
    /// A strong optimiser finds any gap between the two evaluators, so the test is at its best point.
    /// </summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void ASearchWinsNothingThatTheExactFiguresDeny(string kind)
    {
        Spec spec = SpecOf(kind);
        var cost = new SpecCost(spec, Defaults, 1);
        LoopResult outcome = ((PopulationMethod)Methods.Named("cma-es")).Minimize(
            cost.Function,
            Defaults,
            new LoopOptions { Evaluations = 12_000 }
        );
        var exact = new Verdict(cost.Variables.ToDesign(outcome.Best), spec);
        (double? marginDb, double? goalCost) = cost.Explain(outcome.Cost);
        Assert.Empty(exact.Broken);
        Assert.Equal(
            marginDb is null ? exact.GoalCost!.Value : exact.MarginDb!.Value,
            marginDb ?? goalCost!.Value,
            0.005
        );
        Assert.True(goalCost is null || exact.Holds);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void GivingUpOnLosingTrialsChangesNoStepOfARun(string kind)
    {
        CostFunction hasty = new SpecCost(SpecOf(kind), Defaults, 1).Function;
        CostFunction patient = hasty with { NewEvaluator = () => Patient(hasty.NewEvaluator()) };
        foreach (string name in new[] { "de", "mde", "l-shade" })
        {
            LoopResult Run(CostFunction function) =>
                ((PopulationMethod)Methods.Named(name)).Minimize(
                    function,
                    new Dictionary<string, double> { ["population"] = 12 },
                    new LoopOptions { Evaluations = 2500 }
                );
            Assert.Equal(Run(patient).Curve, Run(hasty).Curve);
        }

        static Evaluator Patient(Evaluator cost) =>
            (point, evaluation) => cost(point, new Evaluation(evaluation.Number));
    }

    [Theory]
    [MemberData(nameof(ContractTests.Names), MemberType = typeof(ContractTests))]
    public void EveryMethodDealsSubarrays(string name)
    {
        SynthesisResult result = Specs.Solve(
            SpecOf(Shared),
            new SynthesisOptions
            {
                Method = name,
                Evaluations = 1500,
                Threads = 1,
                Settings = new Dictionary<string, double> { ["population"] = 20, ["steered_instants"] = 1 },
            }
        );
        Assert.Empty(result.Assessment.Broken);
        Assert.Equal((StopReason.EvaluationLimit, 1500), (result.StopReason, result.Evaluations));
        Assert.Equal(result.Assessment.MarginDb!.Value, result.History[^1].BestMarginDb!.Value, 0.005);
    }

    [Fact]
    public void SteeredInstantsAndAFixedDealingLeaveOnlyDurations()
    {
        Spec spec = SpecOf(Shared);
        var cost = new SpecCost(
            spec,
            new Dictionary<string, double> { ["steered_instants"] = 1, ["fixed_dealing"] = 1 },
            1
        );
        Assert.Equal(Enumerable.Repeat(0.5, 24), cost.Function.Upper);
        Design design = cost.Variables.ToDesign([.. Enumerable.Range(0, 24).Select(n => 0.1 + (n / 100.0))]);
        Assert.Equal(12, design.Elements.Count(element => element.Subarray == 1));
        Assert.All(Judge.Assess(design, spec).Beams, beam => Assert.Equal(beam.Beam.AngleDeg, beam.PeakDeg, 1e-6));
    }

    [Fact]
    public void SwitchesThatAreOffAndEmptySubarraysWinNothing()
    {
        var cost = new SpecCost(SpecOf(Shared), Defaults, 1);
        Assert.False(cost.IsAdmissible(cost.Function.NewEvaluator()(cost.Function.Lower, new Evaluation(0))));
        Assert.Equal([1, 2], cost.Variables.ToDesign(cost.Function.Upper).Subarrays);
    }

    [Theory]
    [InlineData("[array];elements=1")]
    [InlineData("[array];elements=2;[carrier];sll_db=-10")]
    [InlineData("[array];elements=8;[switching];scheme=\"none\";[carrier];sll_db=-10")]
    [InlineData(
        "[array];elements=400;[carrier];angle_deg=90;fnbw_deg=20;sll_db=-10;[[sideband]];harmonic=1;level_db=-10"
    )]
    public void OddSpecsGiveADesign(string toml) =>
        Assert.All(["de", "cma-es", "l-shade"], name =>
            Assert.Empty(
                Specs.Solve(Specs.Of(toml), new SynthesisOptions { Method = name, Evaluations = 150 }).Assessment.Broken
            )
        );

    [Fact]
    public void ADesignToContinueFromIsNeverMadeWorse()
    {
        Spec spec = Specs.Example("spacing-16");
        SynthesisResult first = Specs.Solve(spec, new SynthesisOptions { Method = "cma-es", Evaluations = 3000 });
        SynthesisResult second = Specs.Solve(
            spec,
            new SynthesisOptions
            {
                Method = "woa",
                Evaluations = 300,
                From = first.Design,
            }
        );
        Assert.True(second.Assessment.MarginDb >= first.Assessment.MarginDb - 0.001);
    }

    [Fact]
    public void APopulationTooLargeForMemoryIsRefused() =>
        Assert.Contains(
            "Set population to",
            Assert
                .Throws<InputException>(() =>
                    Specs.Solve(
                        Specs.Of("[array];elements=1000"),
                        new SynthesisOptions
                        {
                            Method = "de",
                            Settings = new Dictionary<string, double> { ["population"] = 100_000 },
                        }
                    )
                )
                .Message
        );

    private static Spec SpecOf(string kind) => kind.StartsWith('[') ? Specs.Of(kind) : Specs.Example(kind);
}
