using Chronarray.Cli.Output;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Reports.Print;
using Chronarray.Studies;

namespace Chronarray.Cli.Results;

/// <summary>The files that a study gets when its last run has ended.</summary>
/// <param name="study">The study that they sum up.</param>
internal sealed class CompareSummary(StudyFolder study) : ResultKind(CommandName)
{
    public const string BestName = "best";

    private const string CommandName = "compare";

    /// <summary>It is written last, so it marks a finished study.</summary>
    private const string SummaryName = "summary.csv";

    private static readonly string[] TableNames =
    [
        SummaryName,
        "summary.tex",
        "runs.csv",
        "figures.csv",
        "seconds.csv",
        "curves.csv",
        "curves.svg",
    ];

    public static ReportFile Report { get; } =
        new(CommandName, "comparison.html", (_, head) => HtmlReport.HasTitle(head, StudyReports.ComparisonTitle));

    public override bool CanBeForced => false;

    public static bool IsFinished(StudyFolder study) => File.Exists(Path.Combine(study.Location, SummaryName));

    /// <summary>The tables, and the best designs that are in the folder.</summary>
    public static IEnumerable<string> FileNames(string folder)
    {
        IEnumerable<string> designs = ExistingFile
            .NamesIn(folder, BestName, _ => true)
            .SelectMany(problem => ExistingFile.NamesIn(folder, problem, name => Path.GetExtension(name) == ".csv"));
        return [.. designs, .. TableNames];
    }

    /// <summary>Returns what it wrote, in words.</summary>
    public static string Write(StudyFolder study, StudyResult result, IEnumerable<double> seconds)
    {
        using var folder = OutputFolder.Open(new CompareSummary(study), study.Location, defaultName: "", force: false);
        var page = new PrintOptions { WidthMm = PrintOptions.PageMm };
        OutputFile report = Report.For(folder.Location, StudyReports.Of(result));
        folder.Commit([
            .. BestDesigns(result),
            OutputFile.OfText("runs.csv", StudyCsv.Runs(result)),
            OutputFile.OfText("figures.csv", StudyCsv.Figures(result)),
            OutputFile.OfText("seconds.csv", StudyCsv.Seconds(result.Study, seconds)),
            OutputFile.OfText("curves.csv", StudyCsv.Curves(result)),
            OutputFile.OfBytes("curves.svg", page.Render([.. ProgressCharts.Curves(result)], "svg", withTitles: true)),
            report,
            OutputFile.OfText("summary.tex", StudyLatex.Summary(result)),
            OutputFile.OfText(SummaryName, StudyCsv.Summary(result)),
        ]);
        return $"Wrote {string.Join(", ", TableNames)} and {report.Name} in {folder.Location}";
    }

    public override void CheckFolder(string folder) => study.CheckNotReplaced();

    public override IEnumerable<string> EarlierFiles(string folder) =>
        [.. FileNames(folder), .. Report.OwnNames(folder)];

    /// <summary>The study is the same, so none of its files is stale.</summary>
    public override IEnumerable<string> KeptFiles(string folder) => FileNames(folder);

    private static IEnumerable<OutputFile> BestDesigns(StudyResult result)
    {
        foreach (MethodStatistics row in result.MainTables.SelectMany(table => table))
        {
            int sign = row.Score.HigherIsBetter ? -1 : 1;
            Outcome best = row.Runs.MinBy(run => (sign * run.Scores[0]) ?? double.PositiveInfinity)!;
            string name = $"{BestName}/{StudyPlan.FileName(row.Problem)}/{StudyPlan.FileName(row.Method)}.csv";
            if (best.Solution is { } solution)
                yield return OutputFile.OfText(name, solution);
        }
    }
}
