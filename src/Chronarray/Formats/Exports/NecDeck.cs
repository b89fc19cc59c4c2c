using System.Text.RegularExpressions;
using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>NEC-2 decks of the array as thin dipoles along y, facing x, so that φ at θ = 90° is the angle from broadside.</summary>
internal static partial class NecDeck
{
    private const int Segments = 11,
        Feed = (Segments + 1) / 2;
    private const double LengthWavelengths = 0.475,
        RadiusWavelengths = 0.001,
        LeastClearanceWavelengths = 0.01,
        SourceOhms = 50,
        EmbeddedStepDeg = 0.5;

    /// <summary>NEC's own speed of light, in metres times MHz. With it, the wavelengths that NEC sees are exactly the design's.</summary>
    private const double NecLight = 299.8;

    /// <summary>NEC takes a source of 0 V for one of 1 V, so such a source gets no card.</summary>
    private const double FaintestShare = 1e-12,
        FaintestVolts = 1e-19;

    /// <summary>The Fortran code's most sources (NSMAX) and most loads (LOADMX). Each dipole has a load.</summary>
    private const int FortranMostCards = 30;

    public static IEnumerable<ExportedFile> ByHarmonic(ExportJob job)
    {
        string[] structure = Structure(job);
        double faintest = Math.Max(FaintestVolts, FaintestShare * job.Design.Elements.Max(e => e.Amplitude));
        List<ExportedFile> decks = [];
        List<int> silent = [];
        foreach ((int harmonic, Complex[] volts) in job.Harmonics.Zip(job.Tables.Excitations))
        {
            string[] sources =
            [
                .. volts
                    .Index()
                    .Where(source => source.Item.Magnitude > faintest)
                    .Select(source => SourceCard(source.Index, source.Item)),
            ];
            if (sources.Length == 0)
            {
                silent.Add(harmonic);
                continue;
            }
            decks.Add(
                Deck(
                    $"harmonic-{(harmonic < 0 ? "minus-" : "")}{Math.Abs(harmonic)}.nec",
                    job,
                    $"Harmonic {harmonic}: each source is its element's excitation in volts. Compare harmonics by their fields in V/m, not by their gains.",
                    [
                        .. structure,
                        FrequencyCard(job, harmonic),
                        .. sources,
                        PatternCard(job.Tables.AnglesDeg.Length - 1),
                    ]
                )
            );
        }
        if (decks.Count == 0)
        {
            throw new InputException(
                $"The design radiates nothing on harmonic {string.Join(", ", silent)}, and NEC needs a source. Ask for another harmonic."
            );
        }

        if (silent.Count > 0)
        {
            job.Note(
                $"The design radiates nothing on harmonic {string.Join(", ", silent)}, so there is no NEC deck for that."
            );
        }

        if (job.Design.Hardware.Pattern.Kind != ElementKind.Embedded)
        {
            job.Note(
                "The NEC decks hold coupled dipoles, so their patterns differ from the design's. To design for those dipoles, start with the format nec-embedded."
            );
        }

        return decks;
    }

    /// <summary>The PT cards keep the listing short: it needs only the feed's position.</summary>
    public static ExportedFile Embedded(ExportJob job) =>
        Deck(
            "embedded.nec",
            job,
            "Embedded patterns: each dipole is driven in turn, with the others terminated. Give NEC's output as the file of a spec's [element] table.",
            [
                .. Structure(job),
                FrequencyCard(job, 0),
                .. job.Design.Elements.SelectMany(
                    (_, n) =>
                        new[]
                        {
                            $"PT 0 {n + 1} {Feed} {Feed}",
                            SourceCard(n, 1),
                            PatternCard((int)Math.Round(180 / (job.StepDeg ?? EmbeddedStepDeg))),
                        }
                ),
            ]
        );

    private static string[] Structure(ExportJob job)
    {
        double[] positions = [.. job.Design.Elements.Select(e => e.PositionWavelengths)];
        if (positions.Length > SizeLimits.EmbeddedElements)
        {
            throw new InputException(
                $"The design has {positions.Length} elements; the limit for a NEC deck is {SizeLimits.EmbeddedElements}. Export its excitations instead."
            );
        }

        (double halfY, double halfZ) =
            job.Design.Hardware.Pattern.Kind == ElementKind.CollinearDipole
                ? (LengthWavelengths / 2, 0.0)
                : (0.0, LengthWavelengths / 2);
        double leastGap = (2 * halfY) + LeastClearanceWavelengths;
        for (int n = 1; n < positions.Length; n++)
        {
            if (positions[n] - positions[n - 1] < leastGap)
            {
                throw new InputException(
                    Invariant(
                        $"Elements {n} and {n + 1} are {positions[n] - positions[n - 1]:G4} wavelengths apart, so their dipoles would touch. A NEC deck needs {leastGap:G4} or more."
                    )
                );
            }
        }
        if (FortranWarning(job) is { } warning)
            job.Note(warning);
        if (job.Design.Hardware.CarrierHz is null)
        {
            job.Note(
                Invariant(
                    $"No carrier frequency is given, so the NEC decks are at {NecLight} MHz, where a wavelength is 1 m."
                )
            );
        }

        return
        [
            .. positions.Select(
                (y, n) =>
                    Invariant(
                        $"GW {n + 1} {Segments} 0 {y - halfY:0.######} {0 - halfZ} 0 {y + halfY:0.######} {halfZ} {RadiusWavelengths}"
                    )
            ),
            Invariant($"GS 0 0 {NecLight / (job.Design.Hardware.CarrierHz / 1e6 ?? NecLight):G10}"),
            "GE 0",
            .. positions.Select((_, n) => Invariant($"LD 4 {n + 1} {Feed} {Feed} {SourceOhms} 0")),
        ];
    }

    private static string? FortranWarning(ExportJob job)
    {
        int dipoles = job.Design.Elements.Count;
        if (dipoles <= FortranMostCards)
            return null;
        return $"The Fortran NEC-2 stops past {FortranMostCards} sources or loads, and there are {dipoles} dipoles. "
            + "Use nec2c, or a build with larger NSMAX and LOADMX.";
    }

    private static string FrequencyCard(ExportJob job, int harmonic)
    {
        double mhz = job.Design.Hardware is { CarrierHz: { } carrierHz } hardware
            ? (carrierHz + (harmonic * (hardware.ModulationHz ?? 0))) / 1e6
            : NecLight;
        return mhz > 0
            ? Invariant($"FR 0 1 0 0 {mhz:G12} 0")
            : throw new InputException(
                $"Harmonic {harmonic} has no frequency above 0. Ask for one nearer the carrier."
            );
    }

    private static string SourceCard(int element, Complex volts) =>
        Invariant($"EX 0 {element + 1} {Feed} 0 {volts.Real + 0.0:G9} {volts.Imaginary + 0.0:G9}");

    private static string PatternCard(int steps) => Invariant($"RP 0 1 {steps + 1} 1000 90 -90 0 {180.0 / steps:G12}");

    private static ExportedFile Deck(string name, ExportJob job, string purpose, string[] cards)
    {
        string[] comments =
        [
            .. job.DesignComment,
            purpose,
            FortranWarning(job) ?? "",
            Invariant(
                $"Each dipole has {SourceOhms} ohms in series at its feed. The GW cards are in wavelengths, and GS scales them to metres. Phi is the angle from broadside."
            ),
        ];
        return new ExportedFile(
            name,
            string.Join('\n', [.. comments.SelectMany(CommentCards), "CE", .. cards, "EN", ""])
        );
    }

    /// <summary>A card has 80 ASCII columns, and what overflows is read as the next card. NEC echoes comments, so the mark keeps one from passing for a heading.</summary>
    private static IEnumerable<string> CommentCards(string comment) =>
        CardOfWords()
            .Matches(string.Concat(comment.Select(c => char.IsAscii(c) ? c : '?')))
            .Select((line, index) => (index == 0 ? "CM " : "CM > ") + line.Value.TrimEnd());

    [GeneratedRegex(@"\S.{0,74}(?=\s|$)|\S{75}")]
    private static partial Regex CardOfWords();
}
