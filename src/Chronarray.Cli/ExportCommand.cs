using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Cli.Output;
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
        Description = "Such as 0,1 or -5..5. Default: -3..3 and those of the spec's beams and nulls.",
    };
    private readonly Option<string> _step = new("--step-deg")
    {
        HelpName = "DEGREES",
        Description = "The step between a pattern's angles. Default: 0.1 for most arrays.",
    };
    private readonly ForceOption _force = new();

    public ExportCommand()
        : base("export", "Write a design as a switch schedule, Verilog, VCD, C, NEC-2, CSV or a MAT file.")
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

            Formats:
            {string.Join('\n', Exporter.Formats.Select(one => $"  {one.Name, -14}{one.Description}"))}
            """;

    /// <summary>What the files of one export agree on. The formats and the harmonics may differ between runs.</summary>
    private static string[] SubjectOf(Design design, ExportOptions options) =>
        [
            DesignFile.ToCsv(design),
            options.Spec is null ? "" : SpecFile.ToToml(options.Spec),
            FormattableString.Invariant(
                $"{options.ClockTicks} {design.Hardware.CarrierHz} {design.Hardware.ModulationHz}"
            ),
        ];

    private int Run(ParseResult parsed)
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

        var kind = new ListedResult(Name, SubjectOf(design, options));
        using var folder = OutputFolder.Open(kind, parsed.GetValue(_outPath), "export", parsed.GetValue(_force));
        OutputFile[] files = [.. result.Files.Select(file => OutputFile.OfBytes(file.Name, file.Content))];
        IReadOnlyList<string> removed = folder.Commit(files);
        kind.TellRemoved(removed);
        foreach (ExportedFile file in result.Files)
            Terminal.Print(Path.Combine(folder.Location, file.Name));

        foreach (string note in result.Notes)
            Terminal.Tell(note);
        if (result.Assessment is not { } assessment)
            return ExitStatus.Done;
        foreach (string line in VerdictText.Faults(assessment).Prepend(VerdictText.Headline(assessment)))
            Terminal.Tell(line);
        return ExitStatus.Of(assessment.Holds);
    }
}
