using System.Text.RegularExpressions;
using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// NEC-2 decks of the array as thin dipoles. A line lies along y and faces x, so that φ at θ = 90° is the angle from
/// broadside. A planar array lies in the x-y plane, so that NEC's θ and φ are the design's.
/// </summary>
internal static partial class NecDeck
{
    /// <summary>An odd number, so that the feed is a segment in the middle.</summary>
    private const int Segments = 11;

    private const int FeedSegment = (Segments + 1) / 2;

    private const double RadiusWavelengths = 0.001;
    private const double SourceOhms = 50;

    /// <summary>NEC's own speed of light. With it, the wavelengths that NEC sees are exactly the design's.</summary>
    private const double LightMetresMhz = 299.8;

    // NEC takes a source of 0 V for one of 1 V, so a source that is fainter than either of these gets no card.
    private const double FaintestShare = 1e-12;
    private const double FaintestVolts = 1e-19;

    /// <summary>The Fortran code's most sources (NSMAX) and most loads (LOADMX). Each dipole has a load.</summary>
    private const int FortranMostCards = 30;

    public static IEnumerable<ExportedFile> ByHarmonic(ExportJob job)
    {
        var radiators = NecRadiators.Of(job.Design);
        List<string> structure = StructureCards(job, radiators);
        string patternCard = NecPatternCard.ForAHarmonic(job);
        double faintestVolts = Math.Max(FaintestVolts, FaintestShare * job.Design.Elements.Max(e => e.Amplitude));
        List<ExportedFile> decks = [];
        List<int> silent = [];
        foreach ((int harmonic, Complex[] volts) in job.Harmonics.Zip(job.Tables.Excitations))
        {
            IEnumerable<int> driven = Enumerable.Range(0, volts.Length).Where(n => volts[n].Magnitude > faintestVolts);
            string[] sources = [.. driven.Select(n => SourceCard(n, volts[n]))];
            if (sources.Length == 0)
            {
                silent.Add(harmonic);
            }
            else
            {
                decks.Add(
                    HarmonicDeck(
                        job,
                        radiators,
                        harmonic,
                        [.. structure, FrequencyCard(job, harmonic), .. sources, patternCard]
                    )
                );
            }
        }

        string silence = $"The design radiates nothing on harmonic {string.Join(", ", silent)}";
        if (decks.Count == 0)
            throw new InputException($"{silence}, and NEC needs a source. Ask for another harmonic.");
        if (silent.Count > 0)
            job.Note($"{silence}, so there is no NEC deck for that.");
        if (job.Design.View != ArrayView.Line && job.Design.Hardware.Pattern.Kind == ElementKind.Embedded)
            job.Note("If the spec's embedded patterns are of other radiators, put their geometry in the NEC decks.");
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
        var radiators = NecRadiators.Of(job.Design);
        string patternCard = NecPatternCard.ForAnElement(job);
        List<string> cards = [.. StructureCards(job, radiators), FrequencyCard(job, harmonic: 0)];
        for (int n = 0; n < job.Design.Elements.Count; n++)
        {
            // Printing only the feed's current keeps the listing short, and still gives the feed's position.
            cards.Add($"PT 0 {n + 1} {FeedSegment} {FeedSegment}");
            cards.Add(SourceCard(n, volts: 1));
            cards.Add(patternCard);
        }

        return Deck("embedded.nec", job, radiators, Purpose, cards);
    }

    private static ExportedFile HarmonicDeck(ExportJob job, NecRadiators radiators, int harmonic, List<string> cards)
    {
        string name = harmonic < 0 ? $"harmonic-minus-{-harmonic}.nec" : $"harmonic-{harmonic}.nec";
        string purpose =
            $"Harmonic {harmonic}: each source is its element's excitation in volts. "
            + "Compare harmonics by their fields in V/m, not by their gains.";
        return Deck(name, job, radiators, purpose, cards);
    }

    /// <summary>The wires (GW), their scale (GS), the geometry's end (GE) and the loads (LD).</summary>
    private static List<string> StructureCards(ExportJob job, NecRadiators radiators)
    {
        if (job.Design.View != ArrayView.Line)
            job.Note($"The NEC decks hold {radiators.Description}, in the x-y plane and in free space.");
        if (job.Design.Hardware.FacesOutwards && radiators.Wires.Length == job.Design.Elements.Count)
            job.Note("An upright dipole is the same all round, so facing outwards changes nothing in the NEC decks.");
        if (FortranWarning(job) is { } warning)
            job.Note(warning);
        if (job.Design.Hardware.CarrierHz is null)
        {
            job.Note(
                "No carrier frequency is given, "
                    + Invariant($"so the NEC decks are at {LightMetresMhz} MHz, where a wavelength is 1 m.")
            );
        }

        List<string> cards = [.. radiators.Wires.Select(WireCard)];
        double carrierMhz = (job.Design.Hardware.CarrierHz / 1e6) ?? LightMetresMhz;
        cards.Add(Invariant($"GS 0 0 {LightMetresMhz / carrierMhz:G10}"));
        cards.Add("GE 0");
        for (int n = 0; n < job.Design.Elements.Count; n++)
            cards.Add(Invariant($"LD 4 {n + 1} {FeedSegment} {FeedSegment} {SourceOhms} 0"));
        return cards;
    }

    private static string WireCard(NecWire wire, int index)
    {
        return Invariant($"GW {index + 1} {Segments} {Text(wire.From)} {Text(wire.To)} {RadiusWavelengths}");

        // Adding 0 turns −0 into 0.
        static string Text(NecPoint end) =>
            string.Join(' ', new[] { end.X, end.Y, end.Z }.Select(part => Invariant($"{part + 0.0:0.######}")));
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

    private static ExportedFile Deck(
        string name,
        ExportJob job,
        NecRadiators radiators,
        string purpose,
        List<string> cards
    )
    {
        string layout = $"The array is of {radiators.Description}, in the x-y plane.";
        string angles = job.Design.View switch
        {
            ArrayView.Line => "Phi is the angle from broadside.",
            ArrayView.Disc => $"{layout} Theta is from broadside, and phi from the x axis.",
            ArrayView.Horizon => $"{layout} Phi at a theta of 90 is the azimuth.",
        };
        string conventions =
            Invariant($"Each dipole has {SourceOhms} ohms in series at its feed. ")
            + $"The GW cards are in wavelengths, and GS scales them to metres. {angles}";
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
