using System.Text.Json;
using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;

namespace Chronarray.Cli.Results;

/// <summary>The files that front writes.</summary>
internal sealed class FrontFolder() : ResultKind(CommandName)
{
    public const string RecordName = "front.json";

    private const string CommandName = "front";
    private const string TableName = "front.csv";
    private const string ClosestName = "closest.csv";
    private const string PointsName = "points";
    private const string SpareReportName = "front.html";

    private static readonly ReportFile Report = new(CommandName, SpareReportName, IsOlderReport);

    public override bool RunsLong => true;

    public static bool IsAt(string folder) => CountPoints(folder) is not null;

    public static string PointName(int number) => $"{PointsName}/{number}.csv";

    /// <summary>Returns what it wrote, in words.</summary>
    public static string Write(OutputFolder folder, Front front)
    {
        List<OutputFile> files = [.. front.Points.Select(FileOf)];
        if (front.Closest is { } closest)
            files.Add(OutputFile.OfText(ClosestName, DesignFile.ToCsv(closest)));
        OutputFile report = Report.For(folder.Location, StudyReports.Of(front));
        files.Add(report);
        files.Add(OutputFile.OfText(TableName, FrontFile.ToCsv(front)));
        files.Add(OutputFile.OfText(RecordName, FrontFile.ToJson(front)));
        folder.Commit(files);

        string written = $"Wrote {TableName}, {RecordName} and {report.Name} in {folder.Location}";
        if (front.Points.Count > 0)
            return $"{written}, and each design in {PointsName}/";
        return front.Closest is null ? written : $"{written}, and the closest design as {ClosestName}";
    }

    public override IEnumerable<string> EarlierFiles(string folder)
    {
        if (CountPoints(folder) is not { } points)
            return Report.OwnNames(folder);

        IEnumerable<string> designs = points == 0 ? [ClosestName] : Enumerable.Range(1, points).Select(PointName);
        return [.. designs, .. Report.OwnNames(folder), TableName, RecordName];
    }

    public override IEnumerable<string> ReservedNames(string folder) =>
        [
            TableName,
            RecordName,
            ClosestName,
            Report.NameIn(folder),
            PointName(1),
            .. ExistingFile.NamesIn(folder, PointsName, name => ExistingFile.IsNumbered(name, "", ".csv")),
        ];

    private static OutputFile FileOf(FrontPoint point) =>
        OutputFile.OfText(PointName(point.Number), () => DesignFile.ToCsv(point.Design));

    /// <summary>Null where the folder holds no front.</summary>
    private static int? CountPoints(string folder)
    {
        JsonElement? points = ExistingFile.ReadRecord(Path.Combine(folder, RecordName), "points");
        return points?.ValueKind == JsonValueKind.Array ? points.Value.GetArrayLength() : null;
    }

    private static bool IsOlderReport(string folder, string head) =>
        HtmlReport.IsOne(head)
        && IsAt(folder)
        && !SearchFolder.IsAt(folder)
        && !Path.Exists(Path.Combine(folder, SpareReportName));
}
