using System.Text;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Tolerances;
using static System.FormattableString;

namespace Chronarray.Workbench.Runs;

/// <summary>
/// A tolerance run as the browser keeps it. Its trials are dear to repeat, so its report is kept with its files.
/// </summary>
/// <param name="Report">What the page shows.</param>
/// <param name="Record"><c>tolerance.json</c>.</param>
/// <param name="TrialsCsv"><c>trials.csv</c>.</param>
/// <param name="BandCsv"><c>band.csv</c>.</param>
/// <param name="Page"><c>report.html</c> without its scripts, which are large and the same in every report.</param>
internal sealed record KeptTolerance(Report Report, string Record, string TrialsCsv, string BandCsv, string Page)
{
    public static KeptTolerance Of(ToleranceResult result, ToleranceRequest request)
    {
        Report report = StudyReports.Of(result, request.IsMetBy(result));
        if (result.YieldPercent < request.MinYield)
        {
            string remark = Invariant($"That is below the {request.MinYield} % asked for.");
            report = report with { Remarks = [remark, .. report.Remarks] };
        }

        using var page = new MemoryStream();
        HtmlReport.WriteContent(report, page, command: "tolerance");
        return new KeptTolerance(
            report,
            ToleranceFile.ToJson(result),
            ToleranceFile.TrialsToCsv(result),
            ToleranceFile.BandsToCsv(result),
            Encoding.UTF8.GetString(page.ToArray())
        );
    }
}

/// <summary>What the browser sends back of a <see cref="KeptTolerance"/>, for its report or its plots.</summary>
internal sealed record SentTolerance(string Record, string Page);
