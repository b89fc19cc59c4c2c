using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Numerics;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

public sealed class RealHardwareSearchTests
{
    private const string Shared =
        "[array];elements=12;subarrays=2;[carrier];subarray=1;angle_deg=-12;hpbw_deg=15;sll_db=-6;[[beam]];harmonic=1;subarray=2;angle_deg=40;hpbw_deg=20;level_db=-8;sll_db=-6";

    [Theory]
    [InlineData("ramps")]
    [InlineData("cosine")]
    [InlineData("measured")]
    [InlineData("embedded")]
    public void TheSubarrayAnnealerSeesTheExactLevels(string kind)
    {
        (SearchPlan plan, Candidate candidate) = Start(kind);
        var patterns = new RunningPatterns(plan, candidate, 1);
        Assert.True(patterns.TryFill(CancellationToken.None));
        Design design = plan.Layout.ToDesign(candidate).On(plan.Layout.Spec.Hardware);
        double exact =
            new HarmonicPattern(design.Subarray(2), 1).FieldAt(40)
            / new HarmonicPattern(design.Subarray(1), 0).FieldAt(-12);
        Assert.Equal(exact, (patterns.FieldAt(BeamOf(plan, 1)) / patterns.FieldAt(BeamOf(plan, 0))).Magnitude, 1e-9);
    }

    [Fact]
    public void ARetimedElementAddsInPhase()
    {
        (SearchPlan plan, Candidate candidate) = Start("embedded");
        var patterns = new RunningPatterns(plan, candidate, 1);
        Assert.True(patterns.TryFill(CancellationToken.None));
        PatternPoint beam = BeamOf(plan, 1);
        Complex before = patterns.FieldAt(beam);
        patterns.Move(0, patterns.States[0], new ElementState(2, 0.4, patterns.CentreFor(0, 2, 0.4, beam, 0)));
        patterns.Cost();
        patterns.Accept();
        Assert.Equal(0, ((patterns.FieldAt(beam) - before) / before).Phase, 1e-9);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("pso")]
    public void EmbeddedPatternsThatMoveAreRefusedBeforeTheSearch(string method) =>
        Assert.Equal(
            "array.spacing",
            Assert
                .Throws<InputException>(() =>
                    Synthesizer.Check(
                        Specs.Of("[array];elements=8;spacing=[0.5,0.6]|embedded"),
                        new SynthesisOptions { Method = method }
                    )
                )
                .Key
        );

    private static PatternPoint BeamOf(SearchPlan plan, int harmonic) =>
        plan.Beams.First(beam => beam.Channel.Harmonic == harmonic);

    private static (SearchPlan Plan, Candidate Candidate) Start(string kind)
    {
        var layout = new VariableLayout(DesignTask.Of(Specs.Of($"{Shared}|{kind}")));
        return (SearchPlan.ForMargin(layout), RandomCandidates.Draw(layout, new RandomStream(1, 0), isPlain: false));
    }
}
