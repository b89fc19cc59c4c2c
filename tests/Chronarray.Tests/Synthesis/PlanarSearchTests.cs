using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Synthesis;

/// <summary>Searches on the disc and round the horizon.</summary>
public sealed class PlanarSearchTests
{
    private const string Panel = "[array];layout='grid';elements=[6,6]";
    private const string Margin = ";[goal];maximize='margin_db'";

    /// <summary>
    /// Tseng and Cheng's square array has the pattern T(x·cos(πdu)·cos(πdv)), whose main lobe is widest along the diagonals.
    /// No weights beat Dolph's along x.
    /// </summary>
    [Fact]
    public void AStaticPanelIsAsGoodAsTsengAndChengs()
    {
        const string beam = ";max_drr=1000;[switching];scheme='none';[carrier];mainlobe_deg=50;sll_db=-20";
        double limitDb = DolphChebyshev.SllDbAtMask(6, 0.5 * Units.Sine(25));

        double onDiagonal = Math.Pow(double.CosPi(0.5 * Units.Sine(25) / Math.Sqrt(2)), 2);
        double classicDb = -20 * Math.Log10(Math.Cosh(5 * Math.Acosh(1 / onDiagonal)));

        double reachedDb = Specs.Solve(Specs.Of(Panel + beam + Margin)).Assessment.Limits[0].ValueDb;

        Assert.InRange(reachedDb, limitDb, classicDb + 0.01);
    }

    /// <summary>Without a mask, a sidelobe could be flattened into the main lobe's flank, where the disc has no name for it.</summary>
    [Fact]
    public void WithoutAMaskTheDefaultGoalGivesALobeWithNoShoulder()
    {
        SynthesisResult result = Solve(
            "[array];layout='grid';elements=[10,10];[carrier];angle_deg=20;phi_deg=30;sll_db=-22;[[sideband]];harmonic=1;level_db=-18"
        );
        DiscPattern pattern = new HarmonicPattern(result.Design, 0).Disc!;

        Assert.InRange(result.Assessment.MarginDb!.Value, 0, 3.1);
        Assert.InRange(result.Assessment.Beams[0].ArrayGainDb, 14.5, 20);
        Assert.All(CutLobe.Both(pattern, Direction.Of(20, 30)), cut =>
            Assert.InRange(cut.Lobe.ShoulderField / cut.Lobe.Peak, 0, Units.Ratio(-22))
        );
    }

    [Theory]
    [InlineData(Panel + ";max_drr=3;[carrier];angle_deg=30;phi_deg=45;hpbw_deg=23;sll_db=-16")]
    [InlineData(Panel + ";max_drr=3;[carrier];fnbw_deg=50;sll_db=-17")]
    [InlineData(
        Panel
            + ";max_drr=2;attenuator_step_db=1;phase_bits=4;failed=[8];[switching];clock_ticks=16;[carrier];angle_deg=20;phi_deg=70;mainlobe_deg=56;sll_db=-16"
    )]
    [InlineData(
        Panel + ";symmetric=true;[element];pattern='cosine';exponent=1;[carrier];angle_deg=30;phi_deg=-45;sll_db=-15"
    )]
    [InlineData(
        Panel
            + ";[switching];sequence='4_phase_off';[main];harmonic=1;angle_deg=25;phi_deg=130;mainlobe_deg=55;sll_db=-15;[spurious];level_db=-10"
    )]
    [InlineData(
        Panel
            + ";subarrays=2;[carrier];subarray=1;mainlobe_deg=55;sll_db=-7;[[beam]];harmonic=0;subarray=2;angle_deg=25;phi_deg=90;mainlobe_deg=55;sll_db=-7"
    )]
    [InlineData(Panel + ";[switching];thinned=true;[carrier];mainlobe_deg=50;sll_db=-15")]
    [InlineData(
        "[array];layout='ring';elements=16;view='horizon';facing='outwards';[element];pattern='cosine';exponent=1;[carrier];angle_deg=185;hpbw_deg=32;sll_db=-16"
    )]
    [InlineData(
        "[array];layout='ring';elements=16;view='horizon';subarrays=2;[carrier];subarray=1;mainlobe_deg=60;sll_db=-3;[[beam]];harmonic=0;subarray=2;angle_deg=170;mainlobe_deg=60;sll_db=-3"
    )]
    [InlineData("[array];layout='ring';elements=10;view='horizon';[main];harmonic=1;sll_db=-8")]
    public void EachKindOfLimitAndHardwareIsMet(string toml)
    {
        Assessment assessment = Solve(toml).Assessment;

        Assert.Empty(assessment.Broken.Select(broken => broken.Detail));
        Assert.InRange(assessment.MarginDb!.Value, 0, 100);
    }

    [Theory]
    [MemberData(nameof(PlanarSpecs.OnTheDisc), MemberType = typeof(PlanarSpecs))]
    [MemberData(nameof(PlanarSpecs.RoundTheHorizon), MemberType = typeof(PlanarSpecs))]
    public void APopulationMethodSeesTheExactMargin(string toml)
    {
        var task = DesignTask.Of(Specs.Of(toml));
        var layout = new VariableLayout(task);
        var quick = new QuickVerdict(layout, []);
        Candidate candidate = RandomCandidates.Draw(layout, new Chronarray.Numerics.RandomStream(3, 0), isPlain: true);

        quick.Load(candidate);

        Assert.Equal(new Verdict(layout.ToDesign(candidate), task).MarginDb!.Value, quick.MarginDb(), 0.01);
    }

    [Fact]
    public void ThreadsDoNotChangeTheDesign()
    {
        Spec spec = Specs.Of(
            Panel + ";[carrier];mainlobe_deg=55;sll_db=-20;[[sideband]];harmonic=1;through='all';level_db=-20"
        );
        var options = new SynthesisOptions { Evaluations = 2000, Threads = 1 };

        Assert.Equal(
            Specs.Solve(spec, options).Design.Elements,
            Specs.Solve(spec, options with { Threads = 2 }).Design.Elements
        );
    }

    /// <summary>
    /// A square lattice has its first grating lobe 1/d from the aim, and a triangular one 2/(√3·d) away, at 30° from its
    /// rows.
    /// </summary>
    [Theory]
    [InlineData("grid", 0.67, 0, true)]
    [InlineData("grid", 0.66, 0, false)]
    [InlineData("triangular", 0.775, 30, true)]
    [InlineData("triangular", 0.765, 30, false)]
    public void AGratingLobeIsProvedJustWhereItIsVisible(string layout, double spacing, double phiDeg, bool isVisible)
    {
        string toml = FormattableString.Invariant(
            $"[array];layout='{layout}';elements=[6,6];spacing={spacing};[carrier];angle_deg=30;phi_deg={phiDeg};sll_db=-10"
        );

        IReadOnlyList<Impossibility> proofs = Feasibility.Disprove(Specs.Of(toml));

        Assert.Equal(
            isVisible,
            proofs.Any(proof => proof.Message.Contains("grating lobe") && proof.Message.Contains("0.99"))
        );
    }

    [Fact]
    public void AMethodForLinesSaysSo()
    {
        InputException error = Assert.Throws<InputException>(() =>
            Specs.Solve(Specs.Of(Panel), new SynthesisOptions { Method = "convex" })
        );

        Assert.Contains("only for a line", error.Message);
    }

    [Fact]
    public void ALineIsNotJudgedByAPanelsSpec()
    {
        var line = new Design(Enumerable.Range(0, 36).Select(n => new Element { PositionWavelengths = 0.5 * n }));

        Assert.Contains(
            "the design is a line",
            Assert.Throws<InputException>(() => Judge.Assess(line, Specs.Of(Panel))).Message
        );
    }

    private static SynthesisResult Solve(string toml) =>
        Specs.Solve(Specs.Of(toml), new SynthesisOptions { Evaluations = 5000 });
}
