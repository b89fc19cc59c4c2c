using Chronarray.Antennas;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;

namespace Chronarray.Tests.Synthesis;

public sealed class JudgeTests
{
    private static readonly Design Uniform = PlainModel.Even(Enumerable.Repeat(1.0, 8), duration: 0.5);

    [Theory]
    [InlineData("[array];elements=9", "elements")]
    [InlineData("[array];elements=8;spacing=[0.6,0.7]", "spacing")]
    [InlineData("[array];elements=8;subarrays=2", "subarrays")]
    [InlineData("[array];elements=8;[switching];duration=[0,0.4]", "duration")]
    [InlineData("[array];elements=8;[switching];max_loss_percent=49", "max_loss_percent")]
    [InlineData("[array];elements=8;[carrier];fnbw_deg=28.9", "harmonic 0 fnbw_deg 28.955")]
    [InlineData("[array];elements=8;[[beam]];harmonic=1;angle_deg=2", "harmonic 1 peaks at 0.000")]
    public void EachHardLimitIsCaught(string toml, string name) =>
        Assert.Equal(
            name,
            Assert
                .Single(Judge.Assess(Uniform, Specs.Of(toml)).Broken)
                .Name.Replace("-0.000", "0.000", StringComparison.Ordinal)
        );

    [Fact]
    public void OneOddElementBreaksEachLimitThatItShould()
    {
        var design = new Design(
            Uniform.Elements.Select((e, n) => n > 0 ? e : e with { Amplitude = 0.4, PhaseDeg = 1, Start = 0.75 })
        );
        Assessment assessment = Judge.Assess(
            design,
            Specs.Of("[array];elements=8;symmetric=true;max_drr=2;[switching];scheme='aligned';wrap=false")
        );
        Assert.Equal(
            ["symmetric", "max_drr", "free_phases", "scheme", "wrap"],
            assessment.Broken.Select(limit => limit.Name)
        );
    }

    [Fact]
    public void SquareWavesSplitTheirPowerAsTheFourierSeriesSays()
    {
        Assessment assessment = Judge.Assess(
            Uniform,
            Specs.Of(
                "[array];elements=8;[[beam]];harmonic=1;level_db=-5;[[sideband]];harmonic=2;through='all';level_db=-10"
            )
        );
        Assert.Equal(200 / (Math.PI * Math.PI), assessment.BeamPowerPercent, 1e-4);
        Assert.Equal(50 - (200 / (Math.PI * Math.PI)), assessment.WastedPowerPercent, 1e-4);
        Assert.Equal(
            [5 + (20 * Math.Log10(2 / Math.PI)), -10 - (20 * Math.Log10(2 / (3 * Math.PI)))],
            assessment.Limits.Select(limit => limit.MarginDb),
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }
}
