using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

public sealed class ConvexTests
{
    private const string Carrier = "[array];elements=64;max_drr=2;[carrier];mainlobe_deg=6;sll_db=-28";
    private const string Beam =
        ";[[beam]];harmonic=1;angle_deg=20;mainlobe_deg=10;level_db=-14;sll_db=-12;[[sideband]];harmonic=2;through='all';level_db=-21";

    private static SynthesisResult Convex(string toml, params (string Name, double Value)[] settings) =>
        Specs.Solve(Specs.Of(toml), new() { Method = "convex", Settings = settings.ToDictionary() });

    [Fact]
    public void KeepsPulsesFromWrappingWhenAsked()
    {
        SynthesisResult result = Convex(Carrier + ";[switching];wrap=false" + Beam);
        Assert.Contains(result.Design.Elements, element => element.Start > 0.1);
        Assert.All(result.Design.Elements, element => Assert.InRange(element.Start + element.Duration, 0, 1 + 1e-12));
    }

    [Fact]
    public void MeetsABeamSpec()
    {
        SynthesisResult result = Convex(Carrier + Beam);
        Assert.True(result.Assessment.Holds, $"margin {result.Assessment.MarginDb}; {string.Join(' ', result.Notes)}");
    }

    [Fact]
    public void LoweredAllTheWayItReachesDolphsLimit() =>
        Assert.InRange(Convex(Carrier, ("u1_db", -200), ("samples_per_lobe", 32)).Bound!.GapDb, 0, 0.1);

    [Fact]
    public void U3CapsTheHarmonicOutsideItsBeam()
    {
        BeamResult beam = Convex(Carrier + Beam, ("u3_db", -29)).Assessment.Beams[1];
        Assert.InRange(beam.LevelDb + beam.SllDb, -29.3, -28.99);
    }

    [Fact]
    public void CapsThatCantBeMetAreOwnedUpTo() =>
        Assert.Contains(
            "still exceeded",
            Convex(Carrier + Beam, ("u3_db", -80), ("instant_steps", 5)).Notes[1],
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("[array];elements=16;spacing=[0.5,1];[carrier];mainlobe_deg=20;sll_db=-20", "one fixed spacing")]
    [InlineData("[array];elements=16;[carrier];fnbw_deg=20;sll_db=-20", "Give mainlobe_deg")]
    [InlineData("[array];elements=16;subarrays=2;[carrier];mainlobe_deg=20;sll_db=-20", "subarrays")]
    [InlineData("[array];elements=5000;[carrier];mainlobe_deg=1;sll_db=-20", "2 to 3000 elements")]
    [InlineData(Carrier + ";[switching];scheme='aligned'" + Beam, "shifted scheme")]
    [InlineData(Carrier + ";[[beam]];harmonic=1;mainlobe_deg=9;sll_db=-12", "set u3_db")]
    public void SaysWhyItCantExpressASpec(string toml, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Convex(toml)).Message, StringComparison.Ordinal);

    [Fact]
    public void UnknownSettingIsRefused() =>
        Assert.Contains(
            "It has: u1_db",
            Assert.Throws<InputException>(() => Convex(Carrier, ("u4", 1))).Message,
            StringComparison.Ordinal
        );

    /// <summary>With nothing but the carrier to shape, the bound and the search solve one problem by different means.</summary>
    [Theory]
    [InlineData("[array];elements=30;max_drr=2;[switching];scheme='none';[carrier];mainlobe_deg=14;sll_db=-20")]
    [InlineData(
        "[array];elements=24;spacing=0.4;[switching];duration=[0.1,1];[carrier];angle_deg=20;mainlobe_deg=22;sll_db=-25;[[null]];from_deg=-40;to_deg=-30;level_db=-50"
    )]
    public void BoundMeetsTheSearchWhereTheProblemIsConvex(string toml)
    {
        SynthesisResult result = Specs.Solve(Specs.Of(toml) with { MaximizesMargin = true });
        Assert.Contains("cone program", result.Bound!.Basis, StringComparison.Ordinal);
        Assert.InRange(result.Bound.BestMarginDb - result.Assessment.MarginDb!.Value, -1e-4, 0.03);
    }

    [Fact]
    public void FreeGapsHaveNoBound() =>
        Assert.Null(
            Specs
                .Solve(
                    Specs.Of("[array];elements=8;gaps=[0.5,0.7];[carrier];mainlobe_deg=30;sll_db=-20"),
                    new() { Evaluations = 3000 }
                )
                .Bound
        );
}
