using System.CommandLine;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Reports;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class ExportCommand : Command
{
    private readonly DesignArgument _designFile = new();
    private readonly Option<string> _format = new("--to") { HelpName = "FORMAT", Required = true, Description = "A format from the list below, several with commas between, or all." };
    private readonly Option<string> _specPath = new("--spec") { HelpName = "SPEC", Description = "Take the clock, frequencies, switches and elements from this spec, and check its limits." };
    private readonly Option<string> _outPath = new("--out") { HelpName = "DIR", Description = "Where the files go. Default: a new folder named export." };
    private readonly Option<string> _ticks = new("--ticks") { HelpName = "N", Description = "The clock's ticks a modulation period. Default: the spec's, or one that keeps the figures." };
    private readonly Option<string> _harmonics = new("--harmonics") { HelpName = "LIST", Description = "Such as 0,1 or -5..5. Default: -3..3 and those of the spec's beams and nulls." };
    private readonly Option<string> _step = new("--step-deg") { HelpName = "DEGREES", Description = "The step between a pattern's angles. Default: 0.1 for most arrays." };
    private readonly Option<bool> _force = new("--force") { Description = "Replace files that exist and differ." };

    public ExportCommand()
        : base("export", "Write a design as a switch schedule, Verilog, VCD, C, NEC-2, CSV or a MAT file.")
    {
        _designFile.AddTo(this);
        foreach (Option option in new Option[] { _format, _specPath, _outPath, _ticks, _harmonics, _step, _force })
            Add(option);
        SetAction(Run);
    }

    public static string Examples => $"""
          chronarray export design.csv --to all --spec starter.toml
          chronarray export design.csv --to verilog,c --ticks 64 --modulation 1MHz --out firmware
          chronarray export design.csv --to nec --harmonics 1 --carrier 2.4GHz

        Formats:
        {string.Join('\n', Exporter.Formats.Select(one => $"  {one.Name,-14}{one.Description}"))}
        """;

    private static bool Holds(string path, ReadOnlySpan<byte> content) => new FileInfo(path).Length == content.Length && content.SequenceEqual(File.ReadAllBytes(path));

    private int Run(ParseResult parsed)
    {
        Spec? spec = parsed.GetValue(_specPath) is { } given ? SpecFile.Read(given) : null;
        ExportResult result = Exporter.Export(_designFile.Read(parsed, spec), parsed.GetRequiredValue(_format), new ExportOptions
        {
            Spec = spec,
            ClockTicks = (int?)parsed.WholeNumber(_ticks, 1, int.MaxValue),
            Harmonics = parsed.Harmonics(_harmonics),
            StepDeg = parsed.Number(_step, 180),
        });
        using OutputFolder folder = parsed.GetValue(_outPath) is { } location ? OutputFolder.Named(location, [.. result.Files.Select(file => file.Name)]) : OutputFolder.NewFor("export");
        foreach (ExportedFile file in result.Files)
            CheckNothingIsLost(parsed, Path.Combine(folder.Location, file.Name), file);
        foreach (ExportedFile file in result.Files)
        {
            TextFile.WriteBytes(Path.Combine(folder.Location, file.Name), file.Content.ToArray(), survivesPowerLoss: false);
            Terminal.Print(Path.Combine(folder.Location, file.Name));
        }

        foreach (string note in result.Notes)
            Terminal.Tell(note);
        if (result.Assessment is not { } assessment)
            return ExitStatus.Done;
        foreach (string line in VerdictText.Shortfalls(assessment).Prepend(VerdictText.Headline(assessment)))
            Terminal.Tell(line);
        return assessment.Holds ? ExitStatus.Done : ExitStatus.LimitNotMet;
    }

    /// <summary>An input is known by its content, since links and letter case give one file many names.</summary>
    private void CheckNothingIsLost(ParseResult parsed, string path, ExportedFile file)
    {
        if (!File.Exists(path) || Holds(path, file.Content.Span))
            return;
        if (new[] { _designFile.Name(parsed), parsed.GetValue(_specPath) }.Any(input => File.Exists(input) && File.ReadAllBytes(input).AsSpan().SequenceEqual(File.ReadAllBytes(path))))
            throw new InputException($"{path}: The export would replace its own input. Give another --out.");
        if (!parsed.GetValue(_force))
            throw new InputException($"{path}: This file exists and differs. Give another --out, or --force to replace it.");
    }
}
