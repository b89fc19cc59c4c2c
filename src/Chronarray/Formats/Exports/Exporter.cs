using Chronarray.Antennas;

namespace Chronarray.Formats.Exports;

/// <summary>Turns a design into files for hardware and for other programs. It touches no disk.</summary>
public static class Exporter
{
    private const string All = "all";

    /// <summary>Every format.</summary>
    public static IReadOnlyList<ExportFormat> Formats { get; } =
        Array.AsReadOnly<ExportFormat>([
            new("schedule", "Each switch's on and off instants in ticks and ns, as CSV", ScheduleTable.Of),
            new("verilog", "A synthesisable controller and a self-checking test bench", job =>
                [Verilog.Controller(job), VerilogBench.Of(job)]
            ),
            new("vcd", "One period of the control signals, for a waveform viewer", job => [ValueChangeDump.Of(job)]),
            new("c", "The schedule and the static weights as a C header", job => [CHeader.Of(job)]),
            new("nec", "A NEC-2 deck of dipoles for each harmonic", NecDeck.ByHarmonic),
            new("nec-embedded", "A NEC-2 deck that computes those dipoles' embedded patterns", job =>
                [NecDeck.Embedded(job)]
            ),
            new("excitations", "Each element's complex excitation by harmonic, as CSV", job =>
                [CsvTables.Excitations(job)]
            ),
            new("patterns", "Each harmonic's complex pattern, as CSV", CsvTables.Patterns),
            new("mat", "The design, excitations, patterns and figures for MATLAB, Octave and SciPy", job =>
                [MatExport.Of(job)]
            ),
        ]);

    /// <summary>
    /// Exports a design. One that is off the clock's ticks is rounded to them, and the notes say what that does to its
    /// figures.
    /// </summary>
    /// <param name="design">The design.</param>
    /// <param name="format">
    /// A format's name, several with commas between, or <c>all</c>, which leaves out with a note any that can't hold
    /// the design.
    /// </param>
    /// <param name="options">The spec, the clock and the harmonics.</param>
    /// <exception cref="InputException">
    /// The format is unknown or can't hold the design, or an option is not valid.
    /// </exception>
    public static ExportResult Export(Design design, string format, ExportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(format);
        bool wantsAll = Spelling.Canonical(format) == All;
        ExportFormat[] chosen = wantsAll ? [.. Formats] : [.. format.Split(',').Select(Find).Distinct()];
        var job = new ExportJob(design, options ?? new ExportOptions());
        List<ExportedFile> files = [];
        foreach (ExportFormat one in chosen)
        {
            try
            {
                // A format that fails halfway must add none of its files.
                ExportedFile[] written = [.. one.Write(job)];
                files.AddRange(written);
            }
            catch (InputException e) when (wantsAll)
            {
                job.Note($"The format {one.Name} is left out. {e.Message}");
            }
        }
        if (job.RoundedDesign is { } rounded)
            files.Add(new("rounded-design.csv", DesignFile.ToCsv(rounded)));
        return new ExportResult(files, job.Notes, job.Assess());
    }

    private static ExportFormat Find(string name)
    {
        string wanted = Spelling.Canonical(name);
        if (Formats.FirstOrDefault(format => Spelling.Canonical(format.Name) == wanted) is { } found)
            return found;
        if (wanted == All)
            throw new InputException("The format all stands alone. Remove the others.");

        string[] names = [.. Formats.Select(format => format.Name), All];
        throw new InputException($"There is no format {Source.Quote(name)}. {Spelling.Suggest(name, names)}");
    }
}
