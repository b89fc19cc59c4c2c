using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Codebooks;

public sealed class CodebookSearchTests
{
    private const string Beam = "[[beam]]\nharmonic = 1\nangle_deg = 20\nsll_db = -12\n";
    private const string Main = "[main]\nharmonic = -1\nsll_db = -14\n";

    private static readonly double[] AnglesDeg = [-30, 5, 25];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void EightEqualPhaseStepsKeepTheirClosedFormsAtEveryAngle()
    {
        const string hardware = "[array]\nelements = 4\n[switching]\nsequence = '8_phase'\nduration = [0.125, 0.125]\n";
        double share = Math.Pow(double.SinPi(0.125) / (Math.PI * 0.125), 2);

        Codebook codebook = Run(hardware + "[main]\nharmonic = 1\n", [-40, -10, 0, 35]);

        Assert.All(codebook.Entries, entry =>
        {
            Assert.Equal(10 * Math.Log10(4 * share), entry.Beam!.ArrayGainDb, 0.01);
            Assert.Equal(-20 * Math.Log10(7), entry.Assessment.SpuriousDb, 0.01);
            Assert.Equal(entry.AngleDeg, entry.Beam.PeakDeg, 0.05);
        });
    }

    [Theory]
    [InlineData("max_drr = 2\nfree_phases = true\ngaps = [0.4, 0.6]\n[carrier]\nangle_deg = -10\n" + Beam)]
    [InlineData("spacing = [0.4, 0.55]\nfailed = [1]\n[switching]\nwrap = false\n" + Beam)]
    [InlineData(
        "subarrays = 2\nmax_drr = 2\nattenuator_step_db = 1\nphase_bits = 5\n[switching]\nclock_ticks = 64\n"
            + "[carrier]\nangle_deg = 12\nsubarray = 1\n[[beam]]\nharmonic = 1\nsubarray = 2\n"
    )]
    [InlineData("max_drr = 3\n" + Beam + "[[goal.term]]\nfigure = 'drr'\n")]
    [InlineData("[switching]\nsequence = '3_phase'\n" + Main)]
    public void EveryEntryHoldsOnOneSetOfStaticWeights(string tables)
    {
        Codebook codebook = Run("[array]\nelements = 6\n" + tables, AnglesDeg);

        Assert.Equal(AnglesDeg, codebook.Entries.Select(entry => entry.AngleDeg));
        Assert.All(codebook.Entries, entry =>
        {
            Assert.Empty(entry.Assessment.Broken);
            Assert.True(entry.Assessment.Holds);
            Assert.Equal(WeightsOf(codebook.Entries[0]), WeightsOf(entry));
            Assert.Equal(GainByPlainSumDb(entry), entry.Beam!.ArrayGainDb, 1e-6);
        });
    }

    [Theory]
    [InlineData("layout = 'grid'\nelements = [3, 2]", "phi_deg = 60", -30, 20)]
    [InlineData("layout = 'ring'\nelements = 6\nview = 'horizon'", "", 10, 200)]
    public void DelaysAloneSteerAPlanarArrayToItsFullGain(string array, string aim, double firstDeg, double lastDeg)
    {
        // Half a period on gives each element 1/π on harmonic 1, and these add in phase toward the aim.
        Spec spec = SpecFile.Parse($"[array]\n{array}\n[main]\nharmonic = 1\nangle_deg = {firstDeg}\n{aim}");
        (IReadOnlyList<double> x, IReadOnlyList<double> y) = spec.Array.FixedPositions();
        Direction first = spec.DirectionOf(spec.Main);
        var aimed = new Design(x.Zip(y, (atX, atY) => new Element
                {
                    PositionWavelengths = atX,
                    PositionYWavelengths = atY,
                    Start = Timeline.Wrapped((atX * first.U) + (atY * first.V)),
                    Duration = 0.5,
                }));

        var scan = new Scan(spec);
        (ScanAim from, ScanAim to) = (scan.AimAt(firstDeg), scan.AimAt(lastDeg));
        var codebook = new Codebook(spec, [(from, aimed), (to, scan.Steered(aimed, from, to))]);

        double fullGainDb = 10 * Math.Log10(6 / (Math.PI * Math.PI));
        Line[] beams = [.. CodebookReport.ChartsOf(codebook)[0].Layers.OfType<Line>()];
        Assert.All(codebook.Entries, entry =>
        {
            Line drawn = beams[entry.Number];
            Assert.Equal(fullGainDb, entry.Beam!.ArrayGainDb, 1e-6);
            Assert.Equal(
                fullGainDb,
                drawn.X.Zip(drawn.Y).MinBy(point => Math.Abs(point.First - entry.AngleDeg)).Second,
                0.01
            );
        });
    }

    [Fact]
    public void AnEntryIsAsGoodAsASearchOfItsOwnAndThreadsChangeNothing()
    {
        const string toml = "[array]\nelements = 6\n" + Beam;

        Codebook onOne = Run(toml, AnglesDeg, new CodebookOptions { Threads = 1 });
        Codebook onAll = Run(toml, AnglesDeg);
        SynthesisResult alone = Synthesizer.Run(onAll.Entries[1].Spec, cancellation: Token);

        Assert.Equal(DesignsOf(onOne), DesignsOf(onAll));
        Assert.Equal(onOne.Evaluations, onAll.Evaluations);
        Assert.True(onAll.Entries[1].Assessment.ScoreDb > alone.Assessment.ScoreDb - 0.1);
    }

    [Fact]
    public void OnlyTheFirstBeamOffTheCarrierMovesWithItsMirror()
    {
        const string others = "[[beam]]\nharmonic = 2\nangle_deg = 7\n[[beam]]\nharmonic = -1\nangle_deg = -20\n";
        var scan = new Scan(SpecFile.Parse("[array]\nelements = 6\n[carrier]\nangle_deg = 3\n" + Beam + others));

        Assert.Equal([3, -35, 7, 35], scan.At(new ScanAim(-35)).AllBeams.Select(beam => beam.AngleDeg));
    }

    [Fact]
    public void HardwareThatCannotSteerIsToldSo()
    {
        Codebook codebook = Run("[array]\nelements = 6\nsymmetric = true\n" + Beam, [0, 40]);

        // A symmetric array's pattern is even, so a beam at 40° has a twin at −40°.
        Assert.Equal([true, false], codebook.Entries.Select(entry => entry.Assessment.Holds));
        Assert.Contains(CodebookText.Remarks(codebook), remark => remark.Contains("symmetric = false"));
    }

    [Fact]
    public void AStoppedSearchStillSteersEveryEntryOnTheClock()
    {
        Spec spec = SpecFile.Parse("[array]\nelements = 8\n[switching]\nclock_ticks = 256\n" + Beam);

        Codebook codebook = CodebookSearch.Run(spec, AnglesDeg, cancellation: new CancellationToken(canceled: true));

        Assert.Equal(StopReason.Interrupted, codebook.StopReason);
        Assert.All(codebook.Entries, entry =>
        {
            Assert.Equal(entry.AngleDeg, entry.Beam!.PeakDeg, 2.0);
            Assert.All(entry.Design.Elements, element => Assert.Equal(0, element.Start * 256 % 1));
        });
    }

    [Theory]
    [InlineData("-50..50:25", new[] { -50.0, -25, 0, 25, 50 })]
    [InlineData("0..0.3:0.1", new[] { 0, 0.1, 0.2, 0.3 })]
    [InlineData("10..-10:10", new[] { 10.0, 0, -10 })]
    [InlineData("\u221210° .. 12° : 10", new[] { -10.0, 0, 10 })]
    [InlineData("7..7:1", new[] { 7.0 })]
    public void ARangeGivesItsAngles(string text, double[] anglesDeg) =>
        Assert.Equal(anglesDeg, ScanAngles.Parse(text, ArrayView.Line));

    [Theory]
    [InlineData("0..10", "not a range with a step")]
    [InlineData("0...5:1", "three dots")]
    [InlineData("0..10:0", "step between the angles is 0")]
    [InlineData("0..10:2,5", "decimal point")]
    [InlineData("0..NaN:1", "not all numbers")]
    [InlineData("0..120:5", "from broadside")]
    [InlineData("0..10.24:0.01", "at most 1024")]
    [InlineData("-90..90:1e-28", "at most 1024")]
    public void ABadRangeIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ScanAngles.Parse(text, ArrayView.Line)).Message);

    [Theory]
    [InlineData("elements = 6\n", "0..10:5", "Add a [[beam]] with harmonic = 1")]
    [InlineData("elements = 6\n[switching]\nscheme = 'none'\n" + Beam, "0..10:5", "switches never move")]
    [InlineData(
        "elements = 6\n[[beam]]\nharmonic = 1\nshape = 'flat'\nfrom_deg = -20\nto_deg = 20\nripple_db = 3\ntransition_deg = 20\n",
        "0..10:5",
        "has a shape"
    )]
    [InlineData("elements = 50000\n" + Beam, "0..20:1", "at most 20 angles")]
    public void ASpecThatCannotBeScannedIsRefused(string tables, string angles, string remedy) =>
        Assert.Contains(
            remedy,
            Assert
                .Throws<InputException>(() => Run("[array]\n" + tables, ScanAngles.Parse(angles, ArrayView.Line)))
                .Message
        );

    private static Codebook Run(string toml, double[] anglesDeg, CodebookOptions? options = null) =>
        CodebookSearch.Run(SpecFile.Parse(toml), anglesDeg, options, Token);

    private static IEnumerable<string> DesignsOf(Codebook codebook) =>
        codebook.Entries.Select(entry => DesignFile.ToCsv(entry.Design));

    private static IEnumerable<(double, double, double, int)> WeightsOf(CodebookEntry entry) =>
        entry.Design.Elements.Select(e => (e.PositionWavelengths, e.Amplitude, e.PhaseDeg, e.Subarray));

    /// <summary>The gain toward the entry's angle, from each pulse's Fourier integral.</summary>
    private static double GainByPlainSumDb(CodebookEntry entry)
    {
        BeamSpec beam = entry.Beam!.Beam;
        Element[] fed = [.. entry.Design.Elements.Where(e => e.Subarray == (beam.Subarray ?? e.Subarray))];
        Complex field = 0;
        foreach (Element element in fed)
        {
            double pathTurns = element.PositionWavelengths * double.SinPi(entry.AngleDeg / 180);
            foreach (SwitchPulse pulse in element.Pulses)
            {
                Complex edges =
                    Turn(-beam.Harmonic * pulse.Start) - Turn(-beam.Harmonic * (pulse.Start + pulse.Duration));
                double turns = pathTurns + ((element.PhaseDeg + pulse.State.PhaseDeg) / 360);
                field += element.Amplitude * Turn(turns) * edges / (Math.Tau * beam.Harmonic);
            }
        }

        return 10 * Math.Log10(field.Magnitude * field.Magnitude / fed.Sum(e => e.Amplitude * e.Amplitude));

        static Complex Turn(double turns) => Complex.FromPolarCoordinates(1, Math.Tau * turns);
    }
}
