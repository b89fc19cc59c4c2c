using System.CommandLine;
using System.CommandLine.Parsing;
using Chronarray.Antennas;
using Chronarray.Cli.Output;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Reports;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class ExportCommand : Command
{
    private readonly DesignArgument _designFile = new();
    private readonly Option<string> _format = new("--to")
    {
        HelpName = "FORMAT",
        Required = true,
        Description = "A format from the list below, several with commas between, or all.",
    };
    private readonly Option<string> _specPath = new("--spec")
    {
        HelpName = "SPEC",
        Description = "Take the clock, frequencies, switches and elements from this spec, and check its limits.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description = "Where the files go. Default: a new folder named export.",
    };
    private readonly Option<string> _ticks = new("--ticks")
    {
        HelpName = "N",
        Description = "The clock's ticks a modulation period. Default: the spec's, or one that keeps the figures.",
    };
    private readonly Option<string> _harmonics = new("--harmonics")
    {
        HelpName = "LIST",
        Description = "Such as 0,1 or -5..5. Default: -3..3, the main one, and those of the spec's beams and nulls.",
    };
    private readonly Option<string> _step = new("--step-deg")
    {
        HelpName = "DEGREES",
        Description = "The step between a pattern's angles. Default: 0.1 for most arrays, and 1 in theta and phi.",
    };
    private readonly ForceOption _force = new();

    public ExportCommand()
        : base("export", "Write a design, or a codebook's folder, as a schedule, Verilog, C and more.")
    {
        _designFile.AddTo(this);
        foreach (Option option in new Option[] { _format, _specPath, _outPath, _ticks, _harmonics, _step, _force })
            Add(option);
        SetAction(Run);
    }

    public static string Examples =>
        $"""
              chronarray export design.csv --to all --spec starter.toml
              chronarray export design.csv --to verilog,c --ticks 64 --modulation 1MHz --out firmware
              chronarray export design.csv --to nec --harmonics 1 --carrier 2.4GHz
              chronarray export scan --to verilog,c --ticks 256

            Formats:
            {string.Join('\n', Exporter.Formats.Select(one => $"  {one.Name, -14}{one.Description}"))}

            A codebook's folder, in place of DESIGN, takes these: {string.Join(", ", CodebookFormats)}.
            """;

    private static IEnumerable<string> CodebookFormats =>
        Exporter.Formats.Where(format => format.HoldsACodebook).Select(format => format.Name);

    /// <summary>What the files of one export agree on. The formats and the harmonics may differ between runs.</summary>
    private static string[] SubjectOf(IEnumerable<Design> designs, Spec? spec, int? ticks, Hardware hardware) =>
        [
            .. designs.Select(DesignFile.ToCsv),
            spec is null ? "" : SpecFile.ToToml(spec),
            FormattableString.Invariant($"{ticks} {hardware.CarrierHz} {hardware.ModulationHz}"),
        ];

    private int Run(ParseResult parsed) =>
        Directory.Exists(_designFile.Name(parsed))
            ? ExportCodebook(parsed, _designFile.Name(parsed))
            : ExportDesign(parsed);

    private int ExportDesign(ParseResult parsed)
    {
        Spec? spec = parsed.GetValue(_specPath) is { } given ? SpecFile.Read(given) : null;
        Design design = _designFile.Read(parsed, spec);
        var options = new ExportOptions
        {
            Spec = spec,
            ClockTicks = parsed.Count(_ticks),
            Harmonics = parsed.Harmonics(_harmonics),
            StepDeg = parsed.Number(_step, most: 180),
        };
        ExportResult result = Exporter.Export(design, parsed.GetRequiredValue(_format), options);

        Write(parsed, SubjectOf([design], spec, options.ClockTicks, design.Hardware), result.Files, result.Notes);
        if (result.Assessment is not { } assessment)
            return ExitStatus.Done;
        foreach (string line in VerdictText.Faults(assessment).Prepend(VerdictText.Headline(assessment)))
            Terminal.Tell(line);
        return ExitStatus.Of(assessment.Holds);
    }

    private int ExportCodebook(ParseResult parsed, string folder)
    {
        Codebook codebook = CodebookFile.Read(folder);
        RefuseOptionsOfADesign(parsed, folder);

        // Reading any one design puts it on the frequencies that the options give.
        Hardware hardware = _designFile
            .Read(parsed, spec: null, Path.Combine(folder, CodebookFile.DesignName(0)))
            .Hardware;
        var options = new CodebookExportOptions
        {
            ClockTicks = parsed.Count(_ticks),
            CarrierHz = hardware.CarrierHz,
            ModulationHz = hardware.ModulationHz,
        };
        CodebookExportResult result = Exporter.ExportCodebook(codebook, parsed.GetRequiredValue(_format), options);

        IEnumerable<Design> designs = codebook.Entries.Select(entry => entry.Design);
        Write(parsed, SubjectOf(designs, codebook.Spec, options.ClockTicks, hardware), result.Files, result.Notes);
        Terminal.Tell(CodebookText.Headline(result.Codebook));
        if (result.Codebook.WorstFirst.FirstOrDefault(entry => !entry.Assessment.Holds) is { } worst)
        {
            List<string> shortfalls = VerdictText.Shortfalls(worst.Assessment);
            Terminal.Tell($"{CodebookText.Name(worst)} is the worst: {string.Join(' ', shortfalls)}");
        }

        CodebookText.Warnings(result.Codebook).ForEach(Terminal.Tell);
        return ExitStatus.Of(result.Codebook.Holds);
    }

    private void RefuseOptionsOfADesign(ParseResult parsed, string folder)
    {
        string[] allowed = [_format.Name, _outPath.Name, _force.Name, _ticks.Name, "--carrier", "--modulation"];
        IEnumerable<OptionResult> given = parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(one => !one.Implicit);
        if (given.FirstOrDefault(one => !allowed.Contains(one.Option.Name)) is { } stray)
        {
            throw new InputException(
                $"{stray.Option.Name} is for one design, but {folder} is a codebook, which has its own spec. "
                    + $"Leave it out, or export one entry, such as {Path.Combine(folder, CodebookFile.DesignName(0))}."
            );
        }
    }

    private void Write(
        ParseResult parsed,
        string[] subject,
        IReadOnlyList<ExportedFile> files,
        IReadOnlyList<string> notes
    )
    {
        var kind = new ListedResult(Name, subject);
        using var folder = OutputFolder.Open(kind, parsed.GetValue(_outPath), "export", parsed.GetValue(_force));
        kind.TellRemoved(folder.Commit([.. files.Select(file => OutputFile.OfBytes(file.Name, file.Content))]));
        foreach (ExportedFile file in files)
            Terminal.PrintPath(Path.Combine(folder.Location, file.Name));
        foreach (string note in notes)
            Terminal.Tell(note);
    }
}
