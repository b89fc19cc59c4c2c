using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

internal sealed class AnalyzeCommand : Command
{
    public const string Examples = """
          chronarray analyze design.csv
          chronarray analyze design.csv --spec starter.toml --report design.html
          chronarray analyze design.csv --json
          chronarray analyze ring.csv --view horizon --aim 170
        """;

    private readonly DesignArgument _designFile = new();
    private readonly Option<string> _specPath = new("--spec")
    {
        HelpName = "SPEC",
        Description = "Also check the design against this spec's limits.",
    };
    private readonly Option<string> _aim = new("--aim")
    {
        HelpName = "DEG[,PHI]",
        Description = "Without a spec: of equal peaks, measure the one nearest this direction. Default: 0.",
    };

    private readonly Option<string> _reportPath = new("--report")
    {
        HelpName = "FILE",
        Description = "Also write a report with plots to this .html file.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print only the figures, as JSON." };
    private readonly DetailsOption _details = new();
    private readonly ForceOption _force = new();

    public AnalyzeCommand()
        : base("analyze", "Measure a design's exact figures.")
    {
        _designFile.AddTo(this);
        Add(_specPath);
        Add(_aim);
        Add(_reportPath);
        Add(_force);
        Add(_details);
        Add(_json);
        SetAction(Run);
    }

    private static int ShowFigures(Design design, Figures figures, bool asJson, bool inDetail)
    {
        if (asJson)
        {
            Console.Out.Write(ResultFile.ToJson(figures, design));
            VerdictText.ChoiceOfHarmonic(figures.MainHarmonic).ForEach(Terminal.Tell);
        }
        else
        {
            SummaryView.Show(DesignScreen.Of(design, figures, inDetail), inDetail);
        }

        return ExitStatus.Done;
    }

    private static int ShowAssessment(Design design, Spec spec, Assessment assessment, bool asJson, bool inDetail)
    {
        if (asJson)
            Console.Out.Write(ResultFile.ToJson(assessment, spec, design));
        else
            SummaryView.Show(DesignScreen.Of(design, spec, assessment, inDetail), inDetail);

        return assessment.Holds ? ExitStatus.Done : ExitStatus.LimitNotMet;
    }

    private static void CheckReportPath(string path)
    {
        // Insisting on the ending keeps a slip from replacing a design or a spec.
        bool isHtml = Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";
        if (isHtml && !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            return;

        throw new InputException(
            $"--report is {Source.Quote(path)}, "
                + "but must name an .html file in a folder that exists, such as report.html."
        );
    }

    /// <summary>Puts the design's name before any error, since the spec is already checked.</summary>
    private T NamingTheDesign<T>(ParseResult parsed, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException e)
        {
            throw new InputException($"{_designFile.Name(parsed)}: {e.Message}", e);
        }
    }

    private Aim ReadAim(ParseResult parsed, Design design, Spec? spec)
    {
        if (spec is not null && parsed.GetValue(_aim) is not null)
        {
            throw new InputException(
                $"{_aim.Name} is given, but the spec says where the beams point. Keep one of the two."
            );
        }

        double[]? anglesDeg = design.View switch
        {
            ArrayView.Line => parsed.AnglesDeg(_aim, "an angle from -90 to 90", angles => angles is [>= -90 and <= 90]),
            ArrayView.Horizon => parsed.AnglesDeg(_aim, "an azimuth from -360 to 360", angles => angles is [_]),
            ArrayView.Disc => parsed.AnglesDeg(_aim, "θ from -90 to 90, a comma and φ, such as 30,45", angles =>
                angles is [>= -90 and <= 90, ..] and { Length: <= 2 }
            ),
        };
        return anglesDeg is null ? default : new Aim(anglesDeg[0], anglesDeg.ElementAtOrDefault(1));
    }

    private void WriteReport(ParseResult parsed, Exhibit exhibit, string path)
    {
        Report report = NamingTheDesign(parsed, () => DesignReport.Of(exhibit));
        var rule = new ReplacementRule(Name, parsed.GetValue(_force), _reportPath.Name);
        bool isEarlierReport = HtmlReport.CommandIn(ExistingFile.ReadHead(path)) == Name;
        SingleFile.Write(path, page => HtmlReport.Write(report, page, Name), rule, isEarlierReport);
        Terminal.Tell($"Wrote {path}");
    }

    private int Run(ParseResult parsed)
    {
        Spec? spec = parsed.GetValue(_specPath) is { } given ? SpecFile.Read(given) : null;
        Design design = _designFile.Read(parsed, spec);
        Aim aim = ReadAim(parsed, design, spec);
        string? reportPath = parsed.GetValue(_reportPath);
        if (reportPath is not null)
            CheckReportPath(reportPath);

        Assessment? assessment = spec is null ? null : NamingTheDesign(parsed, () => Judge.Assess(design, spec));
        Figures figures = assessment?.Figures
            ?? NamingTheDesign(parsed, () =>
                Analysis.Measure(ExactPatterns.WithoutASpec(design), _ => aim, harmonics: [])
            );
        if (reportPath is not null)
            WriteReport(parsed, new Exhibit("design", design, spec, assessment, figures), reportPath);

        bool asJson = parsed.GetValue(_json);
        bool inDetail = parsed.GetValue(_details);
        return assessment is null
            ? ShowFigures(design, figures, asJson, inDetail)
            : ShowAssessment(design, spec!, assessment, asJson, inDetail);
    }
}
