using Chronarray.Antennas;
using Chronarray.Codebooks;

namespace Chronarray.Formats.Exports;

/// <summary>Turns a design or a codebook into files for hardware and other programs. It touches no disk.</summary>
public static class Exporter
{
    private const string All = "all";

    /// <summary>Every format.</summary>
    public static IReadOnlyList<ExportFormat> Formats { get; } =
        Array.AsReadOnly<ExportFormat>([
            new(
                "schedule",
                "Each switch's on and off instants in ticks and ns, as CSV",
                ScheduleTable.Of,
                ScheduleTable.Of
            ),
            new(
                "verilog",
                "A synthesisable controller and a self-checking test bench",
                job => [Verilog.Controller(job), VerilogBench.Of(job)],
                job => [CodebookVerilog.Controller(job), VerilogBench.Of(job)]
            ),
            new("vcd", "One period of the control signals, for a waveform viewer", job => [ValueChangeDump.Of(job)]),
            new(
                "c",
                "The schedule and the static weights as a C header",
                job => [CHeader.Of(job)],
                job => [CodebookHeader.Of(job)]
            ),
            new("nec", "A NEC-2 deck of dipoles for each harmonic", NecDeck.ByHarmonic),
            new("nec-embedded", "A NEC-2 deck that computes those dipoles' embedded patterns", job =>
                [NecDeck.Embedded(job)]
            ),
            new("hfss", "Each harmonic's port powers and phases, for HFSS's Edit Sources", SolverSources.Hfss),
            new("cst", "A CST macro that combines the ports' results for each harmonic", job =>
                [SolverSources.Cst(job)]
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
        ExportFormat[] chosen = Chosen(format, out bool wantsAll);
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

    /// <summary>
    /// Exports a codebook, with all its entries on one clock. Those that are off its ticks are rounded to them, and the
    /// notes say what that does to their figures.
    /// </summary>
    /// <param name="codebook">The codebook.</param>
    /// <param name="format">
    /// The name of a format that <see cref="ExportFormat.HoldsACodebook"/>, several with commas between, or <c>all</c>.
    /// </param>
    /// <param name="options">The clock and the frequencies.</param>
    /// <exception cref="InputException">
    /// The format is unknown or holds only one design, or an option is not valid.
    /// </exception>
    public static CodebookExportResult ExportCodebook(
        Codebook codebook,
        string format,
        CodebookExportOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(codebook);
        ArgumentNullException.ThrowIfNull(format);
        ExportFormat[] chosen = Chosen(format, out bool wantsAll);
        ExportFormat[] unfit = [.. chosen.Where(one => !one.HoldsACodebook)];
        string remedy =
            $"export one entry, such as {CodebookFile.DesignName(0)} with {CodebookFile.SpecName(0)} as its spec";
        if (!wantsAll && unfit is [ExportFormat first, ..])
        {
            throw new InputException(
                $"The format {first.Name} holds one design, and has no way to select a beam. "
                    + $"Use one of {Names(Formats.Where(one => one.HoldsACodebook))}; or {remedy}."
            );
        }

        var job = new CodebookJob(codebook, options ?? new CodebookExportOptions());
        List<ExportedFile> files = [.. chosen.SelectMany(one => one.WriteCodebook?.Invoke(job) ?? [])];
        files.Add(BeamTable.Of(job.Codebook));
        foreach ((int entry, Schedule schedule) in job.Schedules.Index())
        {
            if (schedule.IsRounded)
                files.Add(new($"rounded-design-{entry}.csv", DesignFile.ToCsv(schedule.Design)));
        }

        if (unfit.Length > 0)
            job.Note($"The formats that hold one design are left out: {Names(unfit)}. For those, {remedy}.");
        return new CodebookExportResult(files, job.Notes, job.Codebook);

        static string Names(IEnumerable<ExportFormat> formats) => string.Join(", ", formats.Select(one => one.Name));
    }

    private static ExportFormat[] Chosen(string format, out bool wantsAll)
    {
        wantsAll = Spelling.Canonical(format) == All;
        return wantsAll ? [.. Formats] : [.. format.Split(',').Select(Find).Distinct()];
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
