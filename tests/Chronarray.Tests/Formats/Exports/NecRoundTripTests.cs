using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Synthesis;
using Chronarray.Tests.Formats.Patterns;

namespace Chronarray.Tests.Formats.Exports;

public sealed partial class NecRoundTripTests(ITestOutputHelper output)
{
    private const double LowestComparedDb = -35;

    private const string SixteenDipoles = """
        [frequency]
        carrier_ghz = 2.4
        modulation_khz = 100
        [array]
        elements = 16
        spacing = 0.5
        free_phases = true
        [carrier]
        angle_deg = 20
        fnbw_deg = 24
        sll_db = -30
        [[sideband]]
        harmonic = 1
        level_db = -20
        """;

    [Fact]
    public void ADesignMadeOnEmbeddedPatternsHoldsInNecAndBeatsTheIdealOne()
    {
        Outside.Require("nec2c");
        using var folder = new ScratchFolder();
        Spec idealSpec = SpecFile.Parse(SixteenDipoles);
        Design ideal = Synthesise(idealSpec with { Array = idealSpec.Array with { FreePhases = false } }),
            idealFree = Synthesise(idealSpec);
        folder.Export(ideal, "nec-embedded");
        Design coupled = Synthesise(
            idealSpec with
            {
                Hardware = idealSpec.Hardware with
                {
                    Pattern = SolverFiles.Load(folder.Nec("embedded.nec"), new() { SpacingWavelengths = 0.5 }),
                },
            }
        );

        double sidelobeDb = AssertMatchesNec(folder, coupled);
        foreach (Design rival in new[] { ideal, idealFree })
        {
            folder.Export(rival, "nec");
            double rivalDb = SidelobeDb(Fields(folder.Nec("harmonic-0.nec")));
            output.WriteLine(
                $"Made for ideal elements: {Analysis.Measure(rival).SllDb:F2} dB, and in NEC {rivalDb:F2} dB."
            );
            Assert.True(sidelobeDb < rivalDb, $"{sidelobeDb} dB is not below {rivalDb} dB.");
        }
    }

    /// <summary>The design has an element that is off, which NEC would drive with 1 V if it had a source.</summary>
    [Fact]
    public void RealSwitchesAndSilentElementsHoldInNec()
    {
        using var folder = new ScratchFolder();
        Hardware hardware = new()
        {
            CarrierHz = 2.4e9,
            Switch = new SwitchResponse { Rise = 0.1, Fall = 0.03 },
        };
        folder.Export(
            Exported.Design,
            "nec-embedded",
            new ExportOptions { Spec = Exported.Spec with { Hardware = hardware } }
        );
        Assert.All(folder.Read("embedded.nec").Split('\n'), card =>
            Assert.True(card.Length <= 80 && card.All(char.IsAscii), card)
        );
        AssertMatchesNec(
            folder,
            Exported.Design.On(
                hardware with
                {
                    Pattern = SolverFiles.Load(folder.Nec("embedded.nec"), new() { SpacingWavelengths = 0.55 }),
                }
            )
        );
    }

    private static Design Synthesise(Spec spec) =>
        Synthesizer.Run(spec, cancellation: TestContext.Current.CancellationToken).Design.On(spec.Hardware);

    /// <summary>φ and the magnitude of E(θ), read apart from the product's reader.</summary>
    private static (double AngleDeg, double Field)[] Fields(string listing) =>
        [
            .. PatternRow()
                .Matches(listing)
                .Select(row => (Exported.Number(row.Groups[1].Value), Exported.Number(row.Groups[2].Value))),
        ];

    private static double SidelobeDb((double AngleDeg, double Field)[] cut)
    {
        int peak = cut.Index().MaxBy(point => point.Item.Field).Index,
            left = peak,
            right = peak;
        while (left > 0 && cut[left - 1].Field <= cut[left].Field)
            left--;
        while (right < cut.Length - 1 && cut[right + 1].Field <= cut[right].Field)
            right++;
        return 20 * Math.Log10(cut[..left].Concat(cut[right..]).Max(point => point.Field) / cut[peak].Field);
    }

    [GeneratedRegex(@"^ +90\.00 +(\S+) .* LINEAR +(\S+)", RegexOptions.Multiline)]
    private static partial Regex PatternRow();

    /// <summary>Gives the sidelobe level in NEC.</summary>
    private double AssertMatchesNec(ScratchFolder folder, Design design)
    {
        folder.Export(design, "nec");
        (double AngleDeg, double Field)[] carrier = Fields(folder.Nec("harmonic-0.nec"));
        double theirPeak = carrier.Max(point => point.Field),
            ourPeak = new HarmonicPattern(design, 0).HighestField();
        foreach (
            (int harmonic, string deck) in new[]
            {
                (0, "harmonic-0.nec"),
                (1, "harmonic-1.nec"),
                (-1, "harmonic-minus-1.nec"),
            }
        )
        {
            var ours = new HarmonicPattern(design, harmonic);
            double[] errorsDb =
            [
                .. Fields(folder.Nec(deck))
                    .Select(point =>
                        (
                            Theirs: 20 * Math.Log10(point.Field / theirPeak),
                            Ours: 20 * Math.Log10(ours.FieldAt(point.AngleDeg) / ourPeak)
                        )
                    )
                    .Where(level => Math.Max(level.Theirs, level.Ours) > LowestComparedDb)
                    .Select(level => Math.Abs(level.Theirs - level.Ours)),
            ];
            output.WriteLine($"Harmonic {harmonic}: within {errorsDb.Max():F4} dB at {errorsDb.Length} angles.");
            Assert.True(errorsDb.Length > 100);
            Assert.InRange(errorsDb.Max(), 0, 0.2);
        }
        output.WriteLine($"Sidelobes: {Analysis.Measure(design).SllDb:F2} dB, and in NEC {SidelobeDb(carrier):F2} dB.");
        return SidelobeDb(carrier);
    }
}
