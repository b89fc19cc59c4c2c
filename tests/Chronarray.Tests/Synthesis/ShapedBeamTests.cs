using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Antennas;
using Chronarray.Tests.Formats;
using static System.FormattableString;

namespace Chronarray.Tests.Synthesis;

/// <summary>Sectors, flat tops and difference beams: their keys, their figures and their search.</summary>
public sealed class ShapedBeamTests
{
    private const string Flat = ";[carrier];shape='flat';from_deg=-10;to_deg=20;ripple_db=1;transition_deg=10";
    private const string Line = "[array];elements=16;free_phases=true;max_drr=4";

    /// <summary>Two elements half a wave apart have the field 2·cos(πu/2).</summary>
    [Fact]
    public void ASectorsFiguresAreThoseOfTheClosedForm()
    {
        Assessment assessment = Judge.Assess(
            PlainModel.Even([1, 1]),
            Specs.Of("[array];elements=2;[carrier];shape='flat';from_deg=10;to_deg=30;ripple_db=0.2;transition_deg=45")
        );
        BeamResult beam = assessment.Beams[0];

        Assert.Equal(LevelDb(10) - LevelDb(30), beam.RippleDb!.Value, 1e-6);
        Assert.Equal(LevelDb(-35) - LevelDb(10), beam.SllDb, 1e-6);
        Assert.Equal(LevelDb(30) + (10 * Math.Log10(2)), beam.LeastArrayGainDb!.Value, 1e-6);
        Assert.Equal(
            ["harmonic 0 ripple_db 2.683", "harmonic 0 overshoot 0.327"],
            assessment.Broken.Select(broken => broken.Name)
        );

        static double LevelDb(double angleDeg) => 20 * Math.Log10(double.CosPi(Units.Sine(angleDeg) / 2));
    }

    /// <summary>In antiphase and a wave apart they have 2·sin(πu), with tops at ±30° and a slope of π for each radian.</summary>
    [Theory]
    [InlineData("elements=2;spacing=1", "", 1, 0)]
    [InlineData("positions=[[0,0],[0,1]]", ";axis='y'", 0, 1)]
    public void ADifferenceBeamsFiguresAreThoseOfTheClosedForm(string placement, string axis, double x, double y)
    {
        var design = new Design([
            new Element { PositionWavelengths = 0 },
            new Element
            {
                PositionWavelengths = x,
                PositionYWavelengths = y,
                PhaseDeg = 180,
            },
        ]);
        Spec spec = Specs.Of(
            $"[array];{placement};free_phases=true;[carrier];shape='difference';mainlobe_deg=100;depth_db=-60{axis}"
        );

        Assessment assessment = Judge.Assess(design, spec);

        Assert.True(assessment.Holds);
        Assert.Equal(Math.PI * Math.PI / 180, assessment.Beams[0].SlopePerDeg!.Value, 1e-6);
        Assert.Equal(180, assessment.Beams[0].LobePhaseDeg!.Value, 1e-4);
        Assert.Equal(10 * Math.Log10(2), assessment.Beams[0].ArrayGainDb, 1e-6);
    }

    /// <summary>The weights −1, 2, −1 have a null at broadside too, but the same sign on both sides of it.</summary>
    [Fact]
    public void TwoLobesInPhaseAreNoDifferenceBeam()
    {
        var design = new Design(
            PlainModel.Even([1, 2, 1], spacing: 1).Elements.Select((e, n) => e with { PhaseDeg = 180 * n })
        );
        Spec spec = Specs.Of(
            "[array];elements=3;spacing=1;max_drr=2;free_phases=true;[carrier];shape='difference';mainlobe_deg=100;depth_db=-60"
        );

        Assert.Equal(["harmonic 0 lobes in phase"], Judge.Assess(design, spec).Broken.Select(broken => broken.Name));
    }

    /// <summary>Four elements have cos(πu/2)·cos(πv/2), which on a circle is lowest along the axes.</summary>
    [Fact]
    public void AFlatTopsRippleIsThatOfTheClosedForm()
    {
        Spec spec = Specs.Of(
            "[array];layout='grid';elements=[2,2];[carrier];shape='flat';width_deg=[60,20];ripple_db=4;transition_deg=20"
        );
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = spec.Array.FixedPositions();
        var design = new Design(x.Zip(y, (a, b) => new Element { PositionWavelengths = a, PositionYWavelengths = b }));

        Assert.Equal(10 * Math.Log10(2), Judge.Assess(design, spec).Beams[0].RippleDb!.Value, 1e-6);
    }

    [Fact]
    public void AShapedMainBeamHasNoPencilFigures()
    {
        SynthesisResult result = Solve(Line + Flat + ";sll_db=-20");
        JsonElement json = JsonDocument
            .Parse(ResultFile.ToJson(result.Assessment, result.Spec, result.Design))
            .RootElement;

        Assert.All((string[])["sll_db", "fnbw_deg", "hpbw_deg", "peak_deg"], key =>
            Assert.Equal(JsonValueKind.Null, json.GetProperty(key).ValueKind)
        );
        Assert.InRange(json.GetProperty("beams")[0].GetProperty("sll_db").GetDouble(), -40, -20);
        Assert.InRange(json.GetProperty("beams")[0].GetProperty("ripple_db").GetDouble(), 0, 1.01);
    }

    /// <summary>A filter's frequency in cycles a sample is the spacing times u.</summary>
    [Theory]
    [InlineData(21, 20, 10, 0.5)]
    [InlineData(12, 25, 18, 1)]
    public void AStaticFlatTopIsNoWorseThanScipysRemezFilter(
        int elements,
        double edgeDeg,
        double transitionDeg,
        double rippleDb
    )
    {
        double[] arguments = [elements, Units.Sine(edgeDeg) / 2, Units.Sine(edgeDeg + transitionDeg) / 2, rippleDb];
        double remezDb = Outside.AskPython<double>("Synthesis/scipy_remez.py", arguments);

        Assessment assessment = Solve(
            Invariant(
                $"[array];elements={elements};max_drr=1000;free_phases=true;[switching];scheme='none';[carrier];shape='flat';"
            )
                + Invariant(
                    $"from_deg={-edgeDeg};to_deg={edgeDeg};ripple_db={rippleDb};transition_deg={transitionDeg};sll_db=-20;[goal];maximize='margin_db'"
                )
        ).Assessment;

        Assert.Empty(assessment.Broken);
        Assert.InRange(assessment.Beams[0].SllDb, 2 * remezDb, remezDb);
    }

    [Theory]
    [MemberData(nameof(ShapedSpecs.AlongAnAxis), MemberType = typeof(ShapedSpecs))]
    [MemberData(nameof(ShapedSpecs.OnTheDisc), MemberType = typeof(ShapedSpecs))]
    public void TheSearchFindsTheShapeWithNoHelp(string toml)
    {
        Assessment assessment = Solve(toml).Assessment;

        Assert.Empty(assessment.Broken.Select(broken => broken.Detail));
        Assert.InRange(assessment.MarginDb!.Value, 0, 100);
    }

    [Theory]
    [MemberData(nameof(ShapedSpecs.AlongAnAxis), MemberType = typeof(ShapedSpecs))]
    [MemberData(nameof(ShapedSpecs.OnTheDisc), MemberType = typeof(ShapedSpecs))]
    public void APopulationMethodSeesTheExactMarginAndAStoredSpecIsTheSame(string toml)
    {
        Spec spec = Specs.Of(toml);
        var layout = new VariableLayout(DesignTask.Of(spec));
        var quick = new QuickVerdict(layout, []);
        Candidate candidate = RandomCandidates.Draw(layout, new Chronarray.Numerics.RandomStream(3, 0), isPlain: true);

        quick.Load(candidate);

        Assert.Equal(
            new Verdict(layout.ToDesign(candidate), spec).MarginDb!.Value,
            quick.MarginDb(),
            layout.IsDisc ? 0.1 : 0.01
        );
        Assert.Equal(spec.AllBeams, SpecFile.Parse(SpecFile.ToToml(spec)).AllBeams);
    }

    [Fact]
    public void ASectorHoldsOnTheHardwaresSteps()
    {
        Assessment assessment = Solve(
            Line + ";phase_bits=6;attenuator_step_db=0.5;[switching];clock_ticks=32" + Flat + ";sll_db=-16",
            20_000
        ).Assessment;

        Assert.True(assessment.Holds, string.Join(' ', assessment.Broken.Select(broken => broken.Detail)));
    }

    [Fact]
    public void AShapeComesFromAFileInAnyOrder()
    {
        using var folder = new ScratchFolder();
        folder.Write("mask.csv", "Angle (deg);Level (dB)\n30;-6,5\n5;0\n");

        Spec spec = SpecFile.Read(
            folder.Write("s.toml", "[array]\nelements=8\n[carrier]\nshape='mask.csv'\nripple_db=1\ntransition_deg=9")
        );

        Assert.Equal(new SectorShape(5, 30, 9) { Table = [new(5, 0), new(30, -6.5)] }, spec.Main.Shape);
    }

    [Fact]
    public void ADifferenceBeamOnACarrierThatOnlySteersIsDisproved()
    {
        Spec spec = Specs.Of("[array];elements=8;[carrier];shape='difference';mainlobe_deg=50;depth_db=-30");

        Assert.Contains("free_phases", Assert.Single(Feasibility.Disprove(spec)).Message);
    }

    [Theory]
    [InlineData(Line + ";[carrier];shape='flat';from_deg=0;to_deg=9;transition_deg=5", "needs ripple_db")]
    [InlineData(Line + ";[carrier];shape='flat';from_deg=0;to_deg=9;ripple_db=1", "no transition_deg")]
    [InlineData(Line + ";[carrier];from_deg=0;to_deg=9", "shape = \"flat\"")]
    [InlineData(Line + ";[carrier];shape='flatt'", "flat")]
    [InlineData(Line + Flat + ";hpbw_deg=9", "width of a pencil")]
    [InlineData(Line + Flat + ";angle_deg=9", "does not apply to a sector")]
    [InlineData(Line + Flat + ";[goal];minimize='fnbw_deg'", "is no pencil")]
    [InlineData(Line + ";[goal];minimize='ripple_db'", "no sector or flat top")]
    [InlineData(
        Line + ";[carrier];shape='cosecant';from_deg=-5;to_deg=30;ripple_db=1;transition_deg=5",
        "infinite at 0"
    )]
    [InlineData(
        Line + ";[carrier];shape=[[9,0],[3,-1]];from_deg=3;to_deg=9;ripple_db=1;transition_deg=5",
        "rising angle"
    )]
    [InlineData(Line + ";[carrier];shape='difference'", "needs mainlobe_deg")]
    [InlineData(Line + ";[carrier];shape='difference';mainlobe_deg=30;axis='y'", "planar array")]
    [InlineData("[array];layout='grid';elements=[4,4]" + Flat, "angle_deg, phi_deg and width_deg")]
    public void ARefusalNamesTheLineAndTheCause(string toml, string words)
    {
        InputException error = Assert.Throws<InputException>(() => Specs.Of(toml));

        Assert.Contains(words, error.Message);
        Assert.NotNull(error.Line);
    }

    private static SynthesisResult Solve(string toml, long evaluations = 8000) =>
        Specs.Solve(Specs.Of(toml), new SynthesisOptions { Evaluations = evaluations });
}
