using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Exports;

namespace Chronarray.Tests.Formats.Exports;

public sealed partial class PlanarNecTests(ITestOutputHelper output)
{
    private static readonly ExportOptions TwoHarmonics = new() { Harmonics = [0, 1] };

    [Theory]
    [InlineData(30, 115)]
    [InlineData(115, -160)]
    [InlineData(-160, -55)]
    [InlineData(-55, 30)]
    public void APanelsBeamsPointInNecWhereOursDo(double carrierPhiDeg, double firstPhiDeg)
    {
        using var folder = new ScratchFolder();
        Design design = PlanarDesigns
            .Panel((25, carrierPhiDeg), (35, firstPhiDeg))
            .On(
                new Hardware
                {
                    Pattern = ElementPattern.ParallelDipole,
                    CarrierHz = 2.4e9,
                    ModulationHz = 1e6,
                }
            );
        ExportResult result = folder.Export(design, "nec,patterns", TwoHarmonics);
        List<Dictionary<string, double>> rows = result.Rows("harmonic-patterns.csv");

        foreach ((int harmonic, double aimPhiDeg) in new[] { (0, carrierPhiDeg), (1, firstPhiDeg) })
        {
            NecRow theirs = Rows(folder.Nec($"harmonic-{harmonic}.nec")).MaxBy(row => row.Field);
            var ours = rows.Where(row => row["harmonic"] == harmonic).MaxBy(row => row["level_db"])!;
            double apartDeg = PlanarDesigns.BetweenDeg(theirs.Direction, (ours["angle_deg"], ours["phi_deg"]));
            output.WriteLine($"NEC {theirs.Direction}, ours {ours["angle_deg"]}, {ours["phi_deg"]}: {apartDeg:F2}");

            // The beams are 26° wide or more, and only NEC's dipoles couple.
            Assert.InRange(apartDeg, 0, 3);
            Assert.Equal(Math.Floor(aimPhiDeg / 90), Math.Floor(theirs.PhiDeg / 90));
        }
    }

    [Fact]
    public void OnItsEmbeddedPatternsAPanelHasNecsLevels()
    {
        using var folder = new ScratchFolder();
        Design design = PlanarDesigns.Panel((25, 115), (35, -160));
        folder.Export(design, "nec-embedded");
        folder.Nec("embedded.nec");
        const string Toml = """
            [array]
            layout = "grid"
            elements = [4, 4]
            [element]
            file = "embedded.nec.out"
            """;
        design = design.On(SpecFile.Read(folder.Write("panel.toml", Toml)).Hardware);
        ExportResult result = folder.Export(design, "nec,patterns", TwoHarmonics with { StepDeg = 3 });

        NecRow[] theirs = [.. Rows(folder.Nec("harmonic-0.nec")), .. Rows(folder.Nec("harmonic-1.nec"))];
        List<Dictionary<string, double>> ours = result.Rows("harmonic-patterns.csv");
        Assert.Equal(ours.Select(row => (row["angle_deg"], row["phi_deg"])), theirs.Select(row => row.Direction));
        double peak = theirs.Max(row => row.Field);
        double[] errorsDb =
        [
            .. ours.Zip(theirs)
                .Where(pair => pair.First["level_db"] > -15 && pair.Second.ThetaDeg <= 45)
                .Select(pair => Math.Abs(pair.First["level_db"] - (20 * Math.Log10(pair.Second.Field / peak)))),
        ];
        output.WriteLine($"Within {errorsDb.Max():F3} dB in {errorsDb.Length} directions.");
        Assert.True(errorsDb.Length > 500);
        Assert.InRange(errorsDb.Max(), 0, 0.3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARingsBeamsPointInNecWhereOursDo(bool facesOutwards)
    {
        using var folder = new ScratchFolder();
        Design ring = PlanarDesigns.Ring(carrierDeg: 170, firstDeg: -65);
        if (facesOutwards)
            ring = ring.On(ring.Hardware with { FacesOutwards = true, Pattern = ElementPattern.Cosine(1) });
        folder.Export(ring, "nec", TwoHarmonics);

        foreach ((int harmonic, double aimDeg) in new[] { (0, 170.0), (1, -65.0) })
        {
            NecRow peak = Rows(folder.Nec($"harmonic-{harmonic}.nec")).MaxBy(row => row.Field);
            Assert.InRange(PlanarDesigns.BetweenDeg(peak.Direction, (90, aimDeg)), 0, 3);
        }
    }

    [Fact]
    public void AnElementThatFacesOutwardsRadiatesOutwardsInNec()
    {
        using var folder = new ScratchFolder();
        var hardware = new Hardware
        {
            LooksRoundHorizon = true,
            FacesOutwards = true,
            Pattern = ElementPattern.Cosine(1),
        };

        // Element 5 of the 12 stands at 120°.
        IEnumerable<Element> oneOn = PlanarDesigns
            .Ring(0, 0)
            .Elements.Select((e, n) => e with { Duration = n == 4 ? 1 : 0 });
        folder.Export(new Design(oneOn).On(hardware), "nec", new ExportOptions { Harmonics = [0] });
        NecRow[] rows = Rows(folder.Nec("harmonic-0.nec"));

        double PowerToward(double azimuthDeg) =>
            rows.Where(row => PlanarDesigns.BetweenDeg(row.Direction, (90, azimuthDeg)) < 60)
                .Sum(row => row.Field * row.Field);
        Assert.True(PowerToward(120) > 4 * PowerToward(-60), $"{PowerToward(120)} against {PowerToward(-60)}");
    }

    [Fact]
    public void DipolesTurnToFitUnlessTheSpecSaysHowTheyLie()
    {
        Design close = PlanarDesigns.Panel((0, 0), (20, 0), spacing: 0.4);
        Assert.Contains(Exporter.Export(close, "nec").Notes, note => note.Contains("at 45 degrees"));

        Design parallel = close.On(new Hardware { Pattern = ElementPattern.ParallelDipole });
        Assert.Contains("Elements 1 and 5 are 0.4 wavelengths apart", Refusal(parallel, "nec"));
        Design collinear = close.On(new Hardware { Pattern = ElementPattern.CollinearDipole });
        Assert.Contains("Elements 1 and 2 are 0.4 wavelengths apart", Refusal(collinear, "nec-embedded"));
        Assert.Contains("would touch too", Refusal(PlanarDesigns.Panel((0, 0), (20, 0), spacing: 0.3), "nec"));
    }

    [Theory]
    [InlineData("nec", 0.1, "past the limit of 2000000")]
    [InlineData("nec-embedded", 0.5, "past the limit of 1100000")]
    [InlineData("patterns", 0.01, "past the limit of 2000000")]
    [InlineData("mat", 4, "divide 90")]
    public void AStepThatCannotServeIsRefused(string format, double stepDeg, string cause) =>
        Assert.Contains(cause, Refusal(PlanarDesigns.Panel((0, 0), (20, 0)), format, stepDeg));

    private static string Refusal(Design design, string format, double? stepDeg = null) =>
        Assert.Throws<InputException>(() => Exporter.Export(design, format, new() { StepDeg = stepDeg })).Message;

    /// <summary>Read apart from the product's reader.</summary>
    private static NecRow[] Rows(string listing)
    {
        return [.. PatternRow().Matches(listing).Select(Parsed)];

        static NecRow Parsed(Match row)
        {
            double Cell(int group) => Exported.Number(row.Groups[group].Value);
            return new NecRow(Cell(1), Cell(2), double.Hypot(Cell(3), Cell(4)));
        }
    }

    /// <summary>θ and φ, and at the row's end the magnitude and phase of E(θ) and of E(φ).</summary>
    [GeneratedRegex(@"^ +(\d+\.\d\d) +(-?\d+\.\d\d) .* (\S+E\S+) +\S+ +(\S+E\S+) +\S+ *$", RegexOptions.Multiline)]
    private static partial Regex PatternRow();

    private readonly record struct NecRow(double ThetaDeg, double PhiDeg, double Field)
    {
        public (double, double) Direction => (ThetaDeg, PhiDeg);
    }
}
