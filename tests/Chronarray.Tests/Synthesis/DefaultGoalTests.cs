using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>Without a goal, the search meets the limits, keeps up to 3 dB in hand, and spends the rest on gain.</summary>
public sealed class DefaultGoalTests
{
    [Fact]
    public void ALooseLimitGetsThreeDecibelsAndANarrowBeam()
    {
        SynthesisResult result = Specs.Solve(Specs.Of("[array];elements=8;[carrier];sll_db=-25"));

        Assert.Equal(SearchAim.Score, result.Aim);
        Assert.Equal(3, result.Assessment.MarginDb!.Value, 0.01);
        Assert.InRange(result.Assessment.Figures.FnbwDeg, 35, 50);
        Assert.Equal(3 + result.Assessment.Beams[0].ArrayGainDb, result.Assessment.ScoreDb!.Value, 0.01);
        Assert.Empty(result.Assessment.Warnings);
    }

    /// <summary>No pulse has a first harmonic above 1/π, and half-period pulses reach it.</summary>
    [Fact]
    public void ALoneHarmonicBeamGetsAllThatOnOffSwitchesCanGive()
    {
        SynthesisResult result = Specs.Solve(Specs.Of("[array];elements=16;[[beam]];harmonic=1;angle_deg=20"));

        Assert.Equal(10 * Math.Log10(16 / (Math.PI * Math.PI)), result.Assessment.Beams[1].ArrayGainDb, 0.01);
        Assert.Empty(result.Assessment.Warnings);
    }

    [Fact]
    public void EachSubarraysBeamCounts()
    {
        Spec spec = Specs.Of(
            "[array];elements=16;subarrays=2;[carrier];subarray=1;[[beam]];harmonic=0;subarray=2;angle_deg=20"
        );

        Assert.All(Specs.Solve(spec).Assessment.Beams, beam =>
            Assert.Equal(10 * Math.Log10(8), beam.ArrayGainDb, 0.01)
        );
    }

    [Theory]
    [InlineData("spacing-16")]
    [InlineData("clocked-16")]
    public void ASpecThatHoldsForItsMarginStillHolds(string example)
    {
        Spec forMargin = Specs.Example(example);
        Assessment safest = Specs.Solve(forMargin).Assessment;
        Assessment strongest = Specs.Solve(forMargin with { MaximizesMargin = false }).Assessment;

        Assert.True(safest.Holds && strongest.Holds);
        Assert.True(strongest.ScoreDb >= safest.ScoreDb - 0.05);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("l-shade")]
    public void ALimitOnGainIsKept(string method)
    {
        Spec spec = Specs.Of("[array];elements=12;[carrier];fnbw_deg=30;array_gain_db=8.5;[goal];minimize='sll_db'");
        Assessment assessment = Specs.Solve(spec, new() { Method = method, Evaluations = 30_000 }).Assessment;

        Assert.True(assessment.Holds);
        Assert.InRange(assessment.Beams[0].ArrayGainDb, 8.5, 8.6);
        Assert.True(assessment.Figures.SllDb < -18);
    }

    [Fact]
    public void MoreGainThanTheElementsCanGiveIsProvedImpossible()
    {
        Spec spec = Specs.Of("[array];elements=16;[[beam]];harmonic=1;angle_deg=20;array_gain_db=3");

        Assert.Contains("2.10", Assert.Single(Specs.Solve(spec, new() { Evaluations = 500 }).Impossibilities).Message);
    }
}
