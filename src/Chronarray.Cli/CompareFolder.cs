using Chronarray.Formats;
using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Reports.Print;
using Chronarray.Studies;

namespace Chronarray.Cli;

/// <summary>Where a study goes, and the files that a finished one leaves there.</summary>
internal static class CompareFolder
{
    private const string DefaultName = "comparison", SummaryName = "summary.csv", BestName = "best", ReportName = "report.html", SpareReportName = "comparison.html";

    /// <summary>The summary comes first here and is written last, so that it marks a finished study.</summary>
    private static readonly string[] OwnNames =
        [SummaryName, "summary.tex", "runs.csv", "figures.csv", "curves.csv", "curves.svg", "seconds.csv", BestName, StudyFolder.RunsName, CompareSlurm.FolderName, StudyFolder.PlanName];

    public static bool IsFinished(StudyFolder folder) => File.Exists(Path.Combine(folder.Location, SummaryName));

    /// <summary>Starts a study in the folder named, or else in a new one. Only an earlier study is ever replaced, and only when forced.</summary>
    public static StudyFolder Start(string? named, bool force, Study study, int parts)
    {
        if (named is "")
            throw new InputException("--out is empty. Give a folder, or leave --out off for a new one.");
        string location = named ?? Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? DefaultName : $"{DefaultName}-{number}").First(name => !Path.Exists(name));
        string[] taken = [.. OwnNames.Select(name => Path.Combine(location, name)).Where(Path.Exists)];
        if (taken.Length > 0 && !StudyFolder.IsAt(location))
            throw new InputException($"{taken[0]}: This is in the way, and belongs to no study. Give another --out.");
        if (taken.Length > 0 && !force)
            throw new InputException($"{location}: This holds a study already. Continue or show it with --resume {CompareSlurm.Quote(location)}, replace it with --force, or give another --out.");
        try
        {
            foreach (string path in taken)
            {
                if (Directory.Exists(path))
                    Directory.Delete(path, recursive: true);
                else
                    File.Delete(path);
            }
            Directory.CreateDirectory(location);
            if (taken.Length > 0 && Path.Combine(location, ReportNameIn(location)) is var stale && HtmlReport.HasTitle(stale, StudyReports.ComparisonTitle))
                File.Delete(stale);
            return StudyFolder.Create(location, study, parts);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{location}: This can't be the output folder. {e.Message} Give a writable folder with --out.", e);
        }
    }

    /// <summary>Returns what it wrote, in words.</summary>
    public static string Finish(StudyFolder folder, StudyResult result, IEnumerable<double> seconds)
    {
        foreach (Standing row in result.MainTables.SelectMany(table => table))
        {
            if (row.Runs.MinBy(run => (row.Score.HigherIsBetter ? -run.Scores[0] : run.Scores[0]) ?? double.PositiveInfinity)!.Solution is not { } solution)
                continue;
            string ofProblem = Path.Combine(BestName, StudyPlan.FileName(row.Problem));
            Directory.CreateDirectory(Path.Combine(folder.Location, ofProblem));
            Write(Path.Combine(ofProblem, StudyPlan.FileName(row.Method) + ".csv"), solution);
        }
        Write("runs.csv", StudyCsv.Runs(result));
        Write("figures.csv", StudyCsv.Figures(result));
        Write("seconds.csv", StudyCsv.Seconds(result.Study, seconds));
        Write("curves.csv", StudyCsv.Curves(result));
        byte[] curves = new PrintOptions { WidthMm = PrintOptions.PageMm }.Render([.. ProgressCharts.Curves(result)], "svg", withTitles: true);
        TextFile.WriteBytes(Path.Combine(folder.Location, "curves.svg"), curves, survivesPowerLoss: false);
        string reportName = ReportNameIn(folder.Location);
        HtmlReport.Write(StudyReports.Of(result), Path.Combine(folder.Location, reportName));
        Write("summary.tex", StudyLatex.Summary(result));
        Write(SummaryName, StudyCsv.Summary(result));
        return $"Wrote {SummaryName}, summary.tex, runs.csv, figures.csv, seconds.csv, curves.csv, curves.svg and {reportName} in {folder.Location}";

        void Write(string name, string text) => TextFile.Write(Path.Combine(folder.Location, name), text);
    }

    /// <summary>The folder may hold another result's report, which must stay.</summary>
    private static string ReportNameIn(string location) =>
        Path.Combine(location, ReportName) is var path && Path.Exists(path) && !HtmlReport.HasTitle(path, StudyReports.ComparisonTitle) ? SpareReportName : ReportName;
}
