using Chronarray.Antennas;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

public sealed class StepTests
{
    private const string AllSteps =
        "[array];elements=12;max_drr=2;attenuator_step_db=0.5;phase_bits=4;[switching];clock_ticks=24;min_pulse=0.1;min_gap=0.1;"
        + "[carrier];angle_deg=17;fnbw_deg=34;sll_db=-18;[[sideband]];harmonic=1;level_db=-15";

    private static readonly SynthesisOptions Brief = new() { Evaluations = 30_000 };

    [Fact]
    public void SearchingTheTicksBeatsRoundingToThem()
    {
        Spec spec = Specs.Example("clocked-16");
        var options = new SynthesisOptions { Evaluations = 150_000 };
        Design ideal = Specs.Solve(Specs.Example("shifted-16"), options).Design;
        var rounded = new Design(
            ideal.Elements.Select(e =>
                e with
                {
                    Start = Math.Round(e.Start * 64) / 64,
                    Duration = Math.Round(e.Duration * 64) / 64,
                }
            )
        );
        SynthesisResult result = Specs.Solve(spec, options);
        AssertOnTheSteps(result.Design, spec);
        Assert.Empty(result.Assessment.Broken);
        Assert.InRange(
            result.Assessment.MarginDb!.Value,
            Math.Max(0.8, Judge.Assess(rounded, spec).MarginDb!.Value + 0.1),
            1.3
        );
    }

    /// <summary>Six mirrored pairs on three attenuator settings are few enough to try them all.</summary>
    [Fact]
    public void FindsTheBestOfAllSettings()
    {
        Spec spec = Specs.Of(
            "[array];elements=12;symmetric=true;max_drr=2;attenuator_step_db=3;[switching];scheme='none';[carrier];mainlobe_deg=24;sll_db=-15;[goal];maximize='margin_db'"
        );
        double best = Enumerable
            .Range(0, 729)
            .Max(code =>
                Judge
                    .Assess(
                        new Design(
                            Enumerable
                                .Range(0, 12)
                                .Select(n => new Element
                                {
                                    PositionWavelengths = n / 2.0,
                                    Amplitude = Math.Pow(
                                        10,
                                        -0.15 * (code / (int)Math.Pow(3, Math.Min(n, 11 - n)) % 3)
                                    ),
                                })
                        ),
                        spec
                    )
                    .MarginDb!.Value
            );
        Assert.Equal(best, Specs.Solve(spec, Brief).Assessment.MarginDb!.Value, 0.001);
    }

    [Theory]
    [InlineData(AllSteps)]
    [InlineData(AllSteps + "|embedded")]
    [InlineData(AllSteps + "|measured")]
    [InlineData(
        "[array];elements=13;symmetric=true;gaps=[0.4,0.7];free_phases=true;phase_bits=5;[switching];wrap=false;clock_ticks=30;duration=[0.21,0.95];[carrier];angle_deg=10;hpbw_deg=9;sll_db=-17"
    )]
    [InlineData(
        "[array];elements=16;symmetric=true;phase_bits=2;[switching];scheme='aligned';min_pulse=0.4;min_gap=0.2;max_loss_percent=15;[carrier];angle_deg=30;fnbw_deg=24;sll_db=-18"
    )]
    [InlineData(
        "[array];elements=16;max_drr=2;attenuator_step_db=1;[switching];clock_ticks=50;[carrier];fnbw_deg=22;sll_db=-25;[goal];minimize='sideband_loss_percent'"
    )]
    [InlineData(
        "[array];elements=16;max_drr=10;attenuator_step_db=0.5;[switching];scheme='none';[carrier];fnbw_deg=22;sll_db=-22;[goal];minimize='drr'"
    )]
    [InlineData("[array];elements=16;[switching];clock_ticks=20;[carrier];sll_db=-22;[goal];minimize='fnbw_deg'")]
    [InlineData(
        "[array];elements=24;subarrays=2;phase_bits=4;[switching];clock_ticks=16;[carrier];subarray=1;angle_deg=-12;hpbw_deg=7;sll_db=-6;[[beam]];harmonic=1;subarray=2;angle_deg=20;hpbw_deg=7;level_db=-8;sll_db=-6"
    )]
    [InlineData("[array];elements=16;[switching];clock_ticks=1;[carrier];sll_db=-13")]
    [InlineData("[array];elements=1;phase_bits=1;[switching];clock_ticks=3;duration=[0,0.5];[carrier];sll_db=-10")]
    public void MeetsMixedSpecsOnTheSteps(string toml)
    {
        SynthesisResult result = Specs.Solve(Specs.Of(toml), Brief);
        AssertOnTheSteps(result.Design, Specs.Of(toml));
        Assert.Empty(result.Assessment.Broken);
        Assert.InRange(result.Assessment.MarginDb!.Value, 0, 400);
    }

    [Fact]
    public void ThreadsDoNotChangeTheDesign() =>
        Assert.Equal(
            Specs.Solve(Specs.Of(AllSteps), Brief with { Threads = 1 }).Design.Elements,
            Specs.Solve(Specs.Of(AllSteps), Brief with { Threads = 2 }).Design.Elements
        );

    [Theory]
    [InlineData("auto", 1)]
    [InlineData("auto", 700)]
    [InlineData("pso", 700)]
    public void ARunCutShortIsStillOnTheSteps(string method, long evaluations)
    {
        Spec spec = Specs.Of(AllSteps);
        SynthesisResult result = Specs.Solve(spec, new SynthesisOptions { Method = method, Evaluations = evaluations });
        Assert.InRange(result.Evaluations, 1, evaluations);
        AssertOnTheSteps(result.Design, spec);
        AssertOnTheSteps(
            Synthesizer
                .Run(spec, new SynthesisOptions { Method = method }, new CancellationToken(canceled: true))
                .Design,
            spec
        );
    }

    [Theory]
    [InlineData(AllSteps)]
    [InlineData(AllSteps + "|embedded")]
    public void APopulationSeesTheFiguresOfTheSteps(string toml)
    {
        SynthesisResult result = Specs.Solve(
            Specs.Of(toml),
            new SynthesisOptions { Method = "pso", Evaluations = 3000 }
        );
        Assert.Empty(result.Assessment.Broken);
        Assert.Equal(result.Assessment.MarginDb!.Value, result.History[^1].BestMarginDb!.Value, 0.02);
    }

    [Fact]
    public void ContinuingLosesNothing()
    {
        Spec spec = Specs.Of(AllSteps);
        SynthesisResult first = Specs.Solve(spec, Brief);
        Assert.InRange(
            Specs
                .Solve(spec, new SynthesisOptions { From = first.Design, Evaluations = 300 })
                .Assessment.MarginDb!.Value,
            first.Assessment.MarginDb!.Value - 0.001,
            200
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("nsga2")]
    public void AFrontIsOnTheSteps(string method)
    {
        Spec spec = Specs.Of(AllSteps.Replace("-18", "-12", StringComparison.Ordinal));
        Front front = FrontSearch.Run(
            spec,
            ["sll_db", "sbl_db"],
            new FrontOptions { Method = method, Evaluations = 30_000 },
            TestContext.Current.CancellationToken
        );
        Assert.InRange(front.Points.Count, 3, 10_000);
        Assert.All(front.Points, point => AssertOnTheSteps(point.Design, spec));
    }

    [Theory]
    [InlineData("[switching];clock_ticks=8", "clock_ticks")]
    [InlineData("[switching];min_pulse=0.4", "min_pulse")]
    [InlineData("[switching];min_gap=0.8", "min_gap")]
    [InlineData("attenuator_step_db=1", "attenuator_step_db")]
    [InlineData("phase_bits=3", "phase_bits")]
    [InlineData("attenuator_step_db=0.5;phase_bits=4;[switching];clock_ticks=10;min_pulse=0.3;min_gap=0.7", null)]
    public void TheJudgeNamesTheStepThatIsMissed(string keys, string? broken)
    {
        var design = new Design([
            new()
            {
                PositionWavelengths = 0,
                Start = 0.1,
                Duration = 0.3,
            },
            new()
            {
                PositionWavelengths = 0.5,
                Amplitude = Math.Pow(10, -1.5 / 20),
                PhaseDeg = 22.5,
            },
        ]);
        Assessment assessment = Judge.Assess(
            design,
            Specs.Of($"[array];elements=2;max_drr=2;free_phases=true;{keys};[carrier];angle_deg=-7")
        );
        Assert.Equal(broken, assessment.Broken.SingleOrDefault()?.Name);
    }

    [Theory]
    [InlineData("[switching];clock_ticks=0", "clock_ticks")]
    [InlineData("[switching];clock_ticks=4;duration=[0.3,0.45]", "clock_ticks")]
    [InlineData("[switching];min_pulse=0.6;duration=[0,0.5]", "min_pulse")]
    [InlineData("[switching];min_pulse=0.6;min_gap=0.5", "min_gap")]
    [InlineData("[switching];clock_ticks=3;min_pulse=0.4;min_gap=0.4", "whole ticks")]
    [InlineData("max_drr=1.1;attenuator_step_db=1", "attenuator_step_db")]
    [InlineData("phase_bits=64", "phase_bits")]
    public void RefusesStepsThatLeaveNothing(string keys, string key) =>
        Assert.Contains(
            key,
            Assert.Throws<InputException>(() => Specs.Solve(Specs.Of($"[array];elements=8;{keys}"))).Message
        );

    [Theory]
    [InlineData("clock_ticks=64", "clock_ticks")]
    [InlineData("rise=0.01", "instant switches")]
    public void DirectMethodsRefuseRealHardware(string key, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() =>
                    Specs.Solve(
                        Specs.Of($"[array];elements=8;[switching];{key};[carrier];mainlobe_deg=40;sll_db=-20"),
                        new SynthesisOptions { Method = "convex" }
                    )
                )
                .Message
        );

    private static void AssertOnTheSteps(Design design, Spec spec) => Assert.All(design.Elements, element =>
        {
            if (spec.Switching.ClockTicks is { } ticks)
            {
                Assert.Equal(
                    (Math.Round(element.Start * ticks) / ticks, Math.Round(element.Duration * ticks) / ticks),
                    (element.Start, element.Duration)
                );
            }

            if (element.Duration is not (0 or 1))
                Assert.InRange(element.Duration, spec.Switching.MinPulse, 1 - spec.Switching.MinGap);
            if (spec.Array.AttenuatorStepDb is { } stepDb)
                Assert.Equal(0, Math.IEEERemainder(20 * Math.Log10(element.Amplitude), stepDb), 1e-9);
            if (spec.Array.PhaseBits is { } bits)
                Assert.Equal(0, element.PhaseDeg % (360.0 / (1 << bits)));
        });
}
