using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Studies.Fronts;

namespace Chronarray.Cli;

/// <summary>The files of a front in its folder.</summary>
internal sealed class FrontFolder(string location)
{
    public const string RecordName = "front.json";

    private const string TableName = "front.csv", ReportName = "report.html", ClosestName = "closest.csv", PointsName = "points";

    public string RecordPath => Path.Combine(location, RecordName);

    public string PointPath(int number) => Path.Combine(location, PointsName, $"{number}.csv");

    /// <exception cref="InputException">Something else stands where a part of the front goes.</exception>
    public void CheckRoom()
    {
        if (new[] { TableName, RecordName, ClosestName }.Select(name => Path.Combine(location, name)).FirstOrDefault(Directory.Exists) is { } folder)
            throw new InputException($"{folder}: A folder stands where this file goes. Give another --out.");
        if (File.Exists(Path.Combine(location, PointsName)))
            throw new InputException($"{Path.Combine(location, PointsName)}: A file stands where this folder goes. Give another --out.");
    }

    /// <summary>Writes the designs first, since the rest can be made from them. Returns what it wrote, in words.</summary>
    public string Write(Front front)
    {
        bool replaces = File.Exists(RecordPath);
        if (front.Points.Count > 0)
            Directory.CreateDirectory(Path.Combine(location, PointsName));
        foreach (FrontPoint point in front.Points)
            DesignFile.Write(point.Design, PointPath(point.Number));
        // What is left of an earlier front would pass for a part of this one.
        for (int number = front.Points.Count + 1; replaces && File.Exists(PointPath(number)); number++)
            File.Delete(PointPath(number));
        if (front.Closest is { } closest)
            DesignFile.Write(closest, Path.Combine(location, ClosestName));
        else if (replaces)
            File.Delete(Path.Combine(location, ClosestName));
        TextFile.Write(Path.Combine(location, TableName), FrontFile.ToCsv(front));
        TextFile.Write(RecordPath, FrontFile.ToJson(front));
        HtmlReport.Write(StudyReports.Of(front), Path.Combine(location, ReportName));
        string designs = front.Points.Count > 0 ? $", and each design in {PointsName}/" : front.Closest is null ? "" : $", and the closest design as {ClosestName}";
        return $"Wrote {TableName}, {RecordName} and {ReportName} in {location}{designs}";
    }
}
