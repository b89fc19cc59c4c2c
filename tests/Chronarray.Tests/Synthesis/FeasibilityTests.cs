using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

public sealed class FeasibilityTests
{
    [Theory]
    [InlineData("impossible-16", -12.95)]
    [InlineData("impossible-32", -27.07)]
    [InlineData("impossible-64", -34.34)]
    public void ChebyshevLimitIsGiven(string example, double limitDb) =>
        Assert.Equal(limitDb, Assert.Single(Feasibility.Disprove(Specs.Example(example))).NearestPossible, 0.006);

    [Theory]
    [InlineData("[array];elements=16;[carrier];fnbw_deg=13.015;sll_db=-33.46", "needs about 23.2°")]
    [InlineData(
        "[array];elements=16;spacing=0.8;[carrier];angle_deg=30;sll_db=-10",
        "grating lobe as high as itself at -48.6°; -10 dB needs a spacing below 0.667"
    )]
    [InlineData("[array];elements=16;[switching];duration=[0.5,1];[[beam]];harmonic=1;level_db=-2", "at most -3.92 dB")]
    [InlineData(
        "[array];elements=16;[switching];duration=[0.5,1];[[beam]];harmonic=2;level_db=-10",
        "at most -13.26 dB"
    )]
    [InlineData("[array];elements=16;[switching];scheme='none';[[beam]];harmonic=1;level_db=-40", "never switches")]
    public void ProofGivesTheNearestPossibleValue(string toml, string expected) =>
        Assert.Contains(
            expected,
            Assert.Single(Feasibility.Disprove(Specs.Of(toml))).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("[array];elements=16;spacing=0.3;[carrier];fnbw_deg=13;sll_db=-33")]
    [InlineData("[array];elements=16;gaps=[0.5,0.6];[carrier];fnbw_deg=13;sll_db=-33")]
    [InlineData("[array];elements=16;spacing=[0.5,1];[carrier];fnbw_deg=13;sll_db=-33")]
    [InlineData("[array];elements=16;[carrier];angle_deg=85;fnbw_deg=13;sll_db=-33")]
    [InlineData("[array];elements=16;[carrier];fnbw_deg=13;mainlobe_deg=30;sll_db=-33")]
    [InlineData("[array];elements=16;gaps=[1,1.5];[carrier];sll_db=-5")]
    [InlineData("[array];elements=16;spacing=1.2;[carrier];mainlobe_deg=140;sll_db=-5")]
    [InlineData("[array];elements=16;free_phases=true;[switching];duration=[0.5,1];[[beam]];harmonic=1;level_db=-2")]
    public void NoProofIsClaimedOutsideItsConditions(string toml) => Assert.Empty(Feasibility.Disprove(Specs.Of(toml)));

    /// <summary>The bound for steered nulls is loose, since it lets them lie anywhere round the aim.</summary>
    [Theory]
    [InlineData("fnbw_deg=20", 0.002)]
    [InlineData("fnbw_deg=22;angle_deg=25", 3)]
    [InlineData("mainlobe_deg=18;angle_deg=-20", 0.02)]
    public void SearchWithFreeWeightsEndsJustAboveTheBound(string carrier, double gapDb)
    {
        SynthesisResult result = Specs.Solve(
            Specs.Of(
                $"[array];elements=16;max_drr=100;free_phases=true;[switching];scheme='none';[carrier];sll_db=-60;{carrier}"
            )
        );
        Assert.InRange(
            result.Assessment.Limits[0].ValueDb - Assert.Single(result.Impossibilities).NearestPossible,
            -1e-3,
            gapDb
        );
    }
}
