using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Tolerances;

namespace Chronarray.Cli.Results;

/// <summary>The files that tolerance writes.</summary>
internal sealed class ToleranceFolder() : ResultKind(CommandName)
{
    public const string RecordName = "tolerance.json";
    public const string TrialsName = "trials.csv";
    public const string BandName = "band.csv";

    private const string CommandName = "tolerance";

    private static readonly ReportFile Report = new(CommandName, "tolerance.html", (_, head) =>
        HtmlReport.HasTitle(head, StudyReports.ToleranceTitle)
    );

    public override bool RunsLong => true;

    /// <summary>Returns what it wrote, in words.</summary>
    public static string Write(OutputFolder folder, ToleranceResult result, bool holds)
    {
        OutputFile report = Report.For(folder.Location, StudyReports.Of(result, holds));
        folder.Commit([
            OutputFile.OfText(TrialsName, ToleranceFile.TrialsToCsv(result)),
            OutputFile.OfText(BandName, ToleranceFile.BandsToCsv(result)),
            report,
            OutputFile.OfText(RecordName, ToleranceFile.ToJson(result)),
        ]);
        return $"Wrote {RecordName}, {TrialsName}, {BandName} and {report.Name} in {folder.Location}";
    }

    public override IEnumerable<string> EarlierFiles(string folder)
    {
        bool hasRecord = ExistingFile.ReadRecord(Path.Combine(folder, RecordName), "design_csv") is not null;
        return hasRecord ? [TrialsName, BandName, RecordName, .. Report.OwnNames(folder)] : Report.OwnNames(folder);
    }

    public override IEnumerable<string> ReservedNames(string folder) =>
        [TrialsName, BandName, RecordName, Report.NameIn(folder)];
}
