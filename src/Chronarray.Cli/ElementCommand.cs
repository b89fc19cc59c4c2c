using System.CommandLine;
using System.Globalization;
using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Formats.Patterns;
using Chronarray.Reports.Pages;

namespace Chronarray.Cli;

internal sealed class ElementCommand : Command
{
    public const string Examples = """
          chronarray element patch.ffd --report patch.html
          chronarray element turntable.csv --broadside 180 --frequency 2.45GHz
          chronarray element port-1.ffs port-2.ffs port-3.ffs --spacing 0.5
          chronarray element my-array.toml
        """;

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description =
            "A pattern's file, a file for each port, or a spec (.toml) whose [element] table gives the pattern.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _frequency = Text(
        "--frequency",
        "F",
        "Of the file's frequencies, such as 2.4GHz. Default: the middle one."
    );
    private readonly Option<string> _polarization = Text(
        "--polarization",
        "NAME",
        "x, y, z, theta, phi, rhcp, lhcp, total, or the file's own name. Default: the strongest."
    );
    private readonly Option<string> _broadside = Text(
        "--broadside",
        "WAY",
        "Where the element faces in the file: +z, or θ,φ such as 90,45, or one angle of a single cut."
    );
    private readonly Option<string> _axis = Text(
        "--axis",
        "WAY",
        "Where the array's x axis points in the file: +y, or θ,φ."
    );
    private readonly Option<string> _cutDeg = Text(
        "--cut-deg",
        "DEG",
        "The positioner's angle, of a chamber's several cuts."
    );
    private readonly Option<string> _columns = Text(
        "--columns",
        "LIST",
        "Titles for a table's columns, such as angle_deg,skip,gain_db."
    );
    private readonly Option<string> _ports = Text(
        "--ports",
        "LIST",
        "The ports to take from an array, such as 1,2,3,4."
    );
    private readonly Option<string> _phaseReference = Text(
        "--phase-reference",
        "POINT",
        "What embedded patterns' phases are referred to: element, first or centre."
    );
    private readonly Option<string> _spacing = Text(
        "--spacing",
        "D",
        "The spacing of a line's elements, in wavelengths."
    );
    private readonly Option<string> _reportPath = Text(
        "--report",
        "FILE",
        "Also write a page with plots to this .html file."
    );
    private readonly Option<bool> _json = new("--json") { Description = "Print only the figures, as JSON." };
    private readonly ForceOption _force = new();

    public ElementCommand()
        : base("element", "Show an element's pattern as it is read from its file.")
    {
        Add(_files);
        foreach (Option option in (Option[])[.. Choices, _reportPath, _force, _json])
            Add(option);
        SetAction(Run);
    }

    /// <summary>The options that are keys of a spec's [element] table too.</summary>
    private Option<string>[] Choices =>
        [_frequency, _polarization, _broadside, _axis, _cutDeg, _columns, _ports, _phaseReference, _spacing];

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    /// <summary>Insisting on the ending keeps a slip from replacing a pattern.</summary>
    private static bool CanHoldAPage(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm"
        && !Directory.Exists(path)
        && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)));

    private int Run(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_files)!;
        string? reportPath = parsed.GetValue(_reportPath);
        if (reportPath is not null && !CanHoldAPage(reportPath))
        {
            throw new InputException(
                $"--report is {Source.Quote(reportPath)}, but must name an .html file in a folder that exists."
            );
        }

        // The report is written under this log too, which knows the files that it must not replace.
        List<string> notes = [];
        using var log = new ReadLog(note =>
        {
            // A page may be passed on, and the folder is no part of what it shows.
            notes.Add(
                note.StartsWith(paths[0], StringComparison.Ordinal)
                    ? Path.GetFileName(paths[0]) + note[paths[0].Length..]
                    : note
            );
            Terminal.Tell($"note: {note}");
        });
        var report = new ElementPatternReport(PlainText.Of(Path.GetFileName(paths[0])), Read(parsed, paths), notes);
        if (reportPath is not null)
        {
            var rule = new ReplacementRule(Name, parsed.GetValue(_force), _reportPath.Name);
            bool isEarlierReport = HtmlReport.CommandIn(ExistingFile.ReadHead(reportPath)) == Name;
            SingleFile.Write(reportPath, page => HtmlReport.Write(report.Page(), page, Name), rule, isEarlierReport);
            Terminal.Tell($"Wrote {reportPath}");
        }

        if (parsed.GetValue(_json))
            Console.Out.Write(report.ToJson());
        else
            SummaryView.Show(report.Headline, [report.Figures(), report.Levels()]);
        return ExitStatus.Done;
    }

    private PatternReading Read(ParseResult parsed, string[] paths)
    {
        if (paths is not [var path] || !path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            return new PatternFiles(PatternFiles.FromDisk, OptionsOf(parsed)).Read(paths);
        if (Array.Find(Choices, option => parsed.GetValue(option) is not null) is { } stray)
        {
            throw new InputException(
                $"A spec has keys of its own under [element]. Remove {stray.Name}, or give the pattern's file."
            );
        }

        return new PatternReading(SpecFile.Read(path).Hardware.Pattern, "as the spec gives it");
    }

    private PatternReadOptions OptionsOf(ParseResult parsed) =>
        new()
        {
            FrequencyHz = parsed.GetValue(_frequency) is { } frequency ? HertzIn(frequency) : null,
            Polarization = parsed.GetValue(_polarization),
            Broadside = parsed.GetValue(_broadside),
            Axis = parsed.GetValue(_axis),
            CutDeg = parsed.AnyNumber(_cutDeg, "an angle in degrees"),
            Columns = parsed.GetValue(_columns)?.Split(',', StringSplitOptions.TrimEntries),
            Ports = parsed.GetValue(_ports)?.Split(',').Select(PortIn).ToArray(),
            PhaseReference = parsed.GetValue(_phaseReference) is { } point ? PhaseIn(point) : null,
            SpacingWavelengths = parsed.Number(_spacing, SizeLimits.ApertureWavelengths),
        };

    private double HertzIn(string text) =>
        FrequencyChoice.NumberIn(text) * FrequencyChoice.UnitIn(text) is > 0 and double hz
            ? hz
            : throw NumberOptions.Refusal(_frequency, text, "a frequency with its unit, such as 2.4GHz");

    private int PortIn(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int port)
            ? port
            : throw NumberOptions.Refusal(_ports, text, "whole numbers with commas between, such as 1,2,3,4");

    private PatternPhase PhaseIn(string text) =>
        Array.IndexOf(SpecKeys.PhaseReferences, Spelling.Canonical(text).Replace("center", "centre"))
            is >= 0
                and int index
            ? (PatternPhase)index
            : throw NumberOptions.Refusal(_phaseReference, text, "element, first or centre");
}
