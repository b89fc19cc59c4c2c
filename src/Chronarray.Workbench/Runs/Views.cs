using Chronarray.Reports.Charts;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Workbench.Runs;

/// <param name="Kind"><c>design</c>, <c>brief</c> or <c>front</c> of one run, or <c>compare</c> of several.</param>
/// <param name="Runs">What to show.</param>
internal sealed record ViewRequest(string Kind, Run?[] Runs);

/// <summary>Measures runs for the page to show.</summary>
internal static class Views
{
    private const int MostSideBySide = 8;

    public static object Of(ViewRequest request) => (request.Kind, request.Runs) switch
    {
        ("design" or "brief", [{ } run]) => OfDesign(run, request.Kind == "brief"),
        ("front", [{ } run]) when run.ReadFront() is { } front => new { Report = OfFront(run.Told(StudyReports.Of(front))) },
        ("compare", _) => new { Report = DesignReport.SideBySide(Exhibits(request.Runs)) },
        _ => throw new InputException("There is no such view of these runs."),
    };

    /// <exception cref="InputException">There are none or too many, or one can't be measured.</exception>
    public static List<Exhibit> Exhibits(Run?[] runs) => runs.Length is < 1 or > MostSideBySide || runs.Contains(null)
        ? throw new InputException($"Choose from 1 to {MostSideBySide} runs to compare.")
        : [.. runs.Select(run => run!.ReadExhibit())];

    private static Report OfFront(Report report) => report with { Sections = [.. report.Sections.Select(section => section with { Note = "Each dot is a design. Click one to open it below." })] };

    /// <summary>With the rules that a drag keeps to.</summary>
    private static object OfDesign(Run run, bool isBrief)
    {
        Exhibit exhibit = run.ReadExhibit();
        Report report = isBrief ? DesignReport.Brief(exhibit) : DesignReport.Of(exhibit);
        SwitchingSpec switching = exhibit.Spec?.Switching ?? new SwitchingSpec();
        return new
        {
            Report = run.Front is null ? run.Told(report) : report,
            Rules = new { Ticks = switching.ClockTicks, Wraps = switching.Wrap, Mirrors = exhibit.Spec?.Array.Symmetric ?? false },
        };
    }
}
