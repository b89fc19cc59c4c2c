using System.Text.RegularExpressions;
using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// NEC-2 decks of the array as thin dipoles along y, facing x, so that φ at θ = 90° is the angle from broadside.
/// </summary>
internal static partial class NecDeck
{
    /// <summary>An odd number, so that the feed is a segment in the middle.</summary>
    private const int Segments = 11;

    private const int FeedSegment = (Segments + 1) / 2;

    /// <summary>A dipole of this radius resonates at about this length.</summary>
    private const double LengthWavelengths = 0.475;

    private const double RadiusWavelengths = 0.001;
    private const double LeastClearanceWavelengths = 0.01;
    private const double SourceOhms = 50;
    private const double EmbeddedStepDeg = 0.5;

    /// <summary>NEC's own speed of light. With it, the wavelengths that NEC sees are exactly the design's.</summary>
    private const double LightMetresMhz = 299.8;

    // NEC takes a source of 0 V for one of 1 V, so a source that is fainter than either of these gets no card.
    private const double FaintestShare = 1e-12;
    private const double FaintestVolts = 1e-19;

    /// <summary>The Fortran code's most sources (NSMAX) and most loads (LOADMX). Each dipole has a load.</summary>
    private const int FortranMostCards = 30;

    public static IEnumerable<ExportedFile> ByHarmonic(ExportJob job)
    {
        List<string> structure = StructureCards(job);
        double faintestVolts = Math.Max(FaintestVolts, FaintestShare * job.Design.Elements.Max(e => e.Amplitude));
        List<ExportedFile> decks = [];
        List<int> silent = [];
        foreach ((int harmonic, Complex[] volts) in job.Harmonics.Zip(job.Tables.Excitations))
        {
            IEnumerable<int> driven = Enumerable.Range(0, volts.Length).Where(n => volts[n].Magnitude > faintestVolts);
            string[] sources = [.. driven.Select(n => SourceCard(n, volts[n]))];
            if (sources.Length == 0)
                silent.Add(harmonic);
            else
                decks.Add(HarmonicDeck(job, harmonic, structure, sources));
        }

        string silence = $"The design radiates nothing on harmonic {string.Join(", ", silent)}";
        if (decks.Count == 0)
            throw new InputException($"{silence}, and NEC needs a source. Ask for another harmonic.");
        if (silent.Count > 0)
            job.Note($"{silence}, so there is no NEC deck for that.");
        if (job.Design.Hardware.Pattern.Kind != ElementKind.Embedded)
        {
            job.Note(
                "The NEC decks hold coupled dipoles, so their patterns differ from the design's. "
                    + "To design for those dipoles, start with the format nec-embedded."
            );
        }

        return decks;
    }

    public static ExportedFile Embedded(ExportJob job)
    {
        const string Purpose =
            "Embedded patterns: each dipole is driven in turn, with the others terminated. "
            + "Give NEC's output as the file of a spec's [element] table.";
        int steps = (int)Math.Round(180 / (job.StepDeg ?? EmbeddedStepDeg));
        List<string> cards = [.. StructureCards(job), FrequencyCard(job, harmonic: 0)];
        for (int n = 0; n < job.Design.Elements.Count; n++)
        {
            // Printing only the feed's current keeps the listing short, and still gives the feed's position.
            cards.Add($"PT 0 {n + 1} {FeedSegment} {FeedSegment}");
            cards.Add(SourceCard(n, volts: 1));
            cards.Add(PatternCard(steps));
        }

        return Deck("embedded.nec", job, Purpose, cards);
    }

    private static ExportedFile HarmonicDeck(ExportJob job, int harmonic, List<string> structure, string[] sources)
    {
        string name = harmonic < 0 ? $"harmonic-minus-{-harmonic}.nec" : $"harmonic-{harmonic}.nec";
        string purpose =
            $"Harmonic {harmonic}: each source is its element's excitation in volts. "
            + "Compare harmonics by their fields in V/m, not by their gains.";
        List<string> cards = [.. structure, FrequencyCard(job, harmonic), .. sources];
        cards.Add(PatternCard(steps: job.Tables.AnglesDeg.Length - 1));
        return Deck(name, job, purpose, cards);
    }

    /// <summary>The wires (GW), their scale (GS), the geometry's end (GE) and the loads (LD).</summary>
    private static List<string> StructureCards(ExportJob job)
    {
        // A dipole reaches this far from its centre: along the array if it is collinear, and else upright.
        bool isCollinear = job.Design.Hardware.Pattern.Kind == ElementKind.CollinearDipole;
        double reachY = isCollinear ? LengthWavelengths / 2 : 0;
        double reachZ = isCollinear ? 0 : LengthWavelengths / 2;
        double[] positions = [.. job.Design.Elements.Select(e => e.PositionWavelengths)];
        CheckDipolesFit(positions, leastGap: (2 * reachY) + LeastClearanceWavelengths);

        if (FortranWarning(job) is { } warning)
            job.Note(warning);
        if (job.Design.Hardware.CarrierHz is null)
        {
            job.Note(
                "No carrier frequency is given, "
                    + Invariant($"so the NEC decks are at {LightMetresMhz} MHz, where a wavelength is 1 m.")
            );
        }

        List<string> cards = [];
        foreach ((int n, double y) in positions.Index())
        {
            // Negating 0 would print -0; subtracting it does not.
            string from = Invariant($"0 {y - reachY:0.######} {0 - reachZ}");
            string to = Invariant($"0 {y + reachY:0.######} {reachZ}");
            cards.Add(Invariant($"GW {n + 1} {Segments} {from} {to} {RadiusWavelengths}"));
        }

        double carrierMhz = (job.Design.Hardware.CarrierHz / 1e6) ?? LightMetresMhz;
        cards.Add(Invariant($"GS 0 0 {LightMetresMhz / carrierMhz:G10}"));
        cards.Add("GE 0");
        for (int n = 0; n < positions.Length; n++)
            cards.Add(Invariant($"LD 4 {n + 1} {FeedSegment} {FeedSegment} {SourceOhms} 0"));
        return cards;
    }

    private static void CheckDipolesFit(double[] positions, double leastGap)
    {
        if (positions.Length > SizeLimits.EmbeddedElements)
        {
            throw new InputException(
                $"The design has {positions.Length} elements; "
                    + $"the limit for a NEC deck is {SizeLimits.EmbeddedElements}. Export its excitations instead."
            );
        }

        for (int n = 1; n < positions.Length; n++)
        {
            double gap = positions[n] - positions[n - 1];
            if (gap < leastGap)
            {
                throw new InputException(
                    Invariant($"Elements {n} and {n + 1} are {gap:G4} wavelengths apart, ")
                        + Invariant($"so their dipoles would touch. A NEC deck needs {leastGap:G4} or more.")
                );
            }
        }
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
        Hardware hardware = job.Design.Hardware;
        double offsetHz = harmonic * (hardware.ModulationHz ?? 0);
        double mhz = hardware.CarrierHz is { } carrierHz ? (carrierHz + offsetHz) / 1e6 : LightMetresMhz;
        if (!(mhz > 0))
            throw new InputException($"Harmonic {harmonic} has no frequency above 0. Ask for one nearer the carrier.");
        return Invariant($"FR 0 1 0 0 {mhz:G12} 0");
    }

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string SourceCard(int element, Complex volts) =>
        Invariant($"EX 0 {element + 1} {FeedSegment} 0 {volts.Real + 0.0:G9} {volts.Imaginary + 0.0:G9}");

    /// <summary>The cut at θ = 90°, from φ = −90° to 90°.</summary>
    private static string PatternCard(int steps) => Invariant($"RP 0 1 {steps + 1} 1000 90 -90 0 {180.0 / steps:G12}");

    private static ExportedFile Deck(string name, ExportJob job, string purpose, List<string> cards)
    {
        string conventions =
            Invariant($"Each dipole has {SourceOhms} ohms in series at its feed. ")
            + "The GW cards are in wavelengths, and GS scales them to metres. Phi is the angle from broadside.";
        string[] comments = [.. job.DesignComment, purpose, FortranWarning(job) ?? "", conventions];
        string[] lines = [.. comments.SelectMany(CommentCards), "CE", .. cards, "EN"];
        return new ExportedFile(name, string.Join('\n', lines) + "\n");
    }

    /// <summary>
    /// Wraps a comment, since a card has 80 ASCII columns and what overflows is read as the next card. NEC echoes
    /// comments in its output, so each later line gets a mark that keeps it from passing for a heading there.
    /// </summary>
    private static IEnumerable<string> CommentCards(string comment)
    {
        string ascii = string.Concat(comment.Select(c => char.IsAscii(c) ? c : '?'));
        MatchCollection lines = WordsOfACard().Matches(ascii);
        return lines.Select((line, index) => (index == 0 ? "CM " : "CM > ") + line.Value.TrimEnd());
    }

    /// <summary>Whole words that fill at most 75 columns, or else 75 columns of a longer word.</summary>
    [GeneratedRegex(@"\S.{0,74}(?=\s|$)|\S{75}")]
    private static partial Regex WordsOfACard();
}
