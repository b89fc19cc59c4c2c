using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Reports.Pages;
using Chronarray.Synthesis;

namespace Chronarray.Cli.Results;

/// <summary>The files that synthesize writes.</summary>
internal sealed class SearchFolder() : ResultKind(CommandName)
{
    public const string DesignName = "design.csv";
    public const string RecordName = "result.json";

    private const string CommandName = "synthesize";

    /// <summary>Scripts rely on the report's name, so it has no spare one.</summary>
    private static readonly ReportFile Report = new(CommandName, spareName: ReportFile.UsualName, IsOlderReport);

    public override bool RunsLong => true;

    /// <summary>A search from a design ends no worse than that design.</summary>
    public override bool ContinuesResults => true;

    public static bool IsAt(string folder) =>
        ExistingFile.ReadRecord(Path.Combine(folder, RecordName), "stop_reason") is not null;

    /// <summary>Of the folders named after the spec, the one last written that holds this run's checkpoint.</summary>
    public static string FindUnfinished(string specPath, ulong run) =>
        LatestUnfinished(specPath, run)
        ?? throw new InputException(
            $"No folder named after {OutputFolder.NameAfter(specPath)} holds a checkpoint of this run. "
                + "Give the spec and options that began it, or its folder with --out."
        );

    /// <summary>The options to resume with. A run that began before a default changed keeps the former one.</summary>
    public static SynthesisOptions AsBegun(Spec spec, SynthesisOptions options, string specPath, string? folder)
    {
        SynthesisOptions former = options with
        {
            Settings = ChangedDefaults.WithFormer(options.Settings, Methods.For(options).Settings),
        };
        return !IsUnfinished(options) && IsUnfinished(former) ? former : options;

        bool IsUnfinished(SynthesisOptions candidate)
        {
            ulong run = CheckpointFile.Fingerprint(spec, candidate);
            return folder is null ? LatestUnfinished(specPath, run) is not null : RunCheckpoint.IsIn(folder, run);
        }
    }

    private static string? LatestUnfinished(string specPath, ulong run)
    {
        string name = OutputFolder.NameAfter(specPath);
        DirectoryInfo? latest = new DirectoryInfo(".")
            .EnumerateDirectories()
            .Where(folder => folder.Name == name || folder.Name.StartsWith($"{name}-", StringComparison.Ordinal))
            .Where(folder => RunCheckpoint.IsIn(folder.Name, run))
            .MaxBy(folder => folder.LastWriteTimeUtc);
        return latest?.Name;
    }

    /// <summary>Returns what it wrote, in words.</summary>
    public static string Write(OutputFolder folder, SynthesisResult result)
    {
        folder.Commit([
            OutputFile.OfText(DesignName, DesignFile.ToCsv(result.Design)),
            Report.For(folder.Location, DesignReport.Of(result)),
            OutputFile.OfText(RecordName, ResultFile.ToJson(result)),
        ]);
        return $"Wrote {DesignName}, {RecordName} and {ReportFile.UsualName} in {folder.Location}";
    }

    public override IEnumerable<string> EarlierFiles(string folder) =>
        IsAt(folder) ? [DesignName, RecordName, .. Report.OwnNames(folder)] : Report.OwnNames(folder);

    public override IEnumerable<string> ReservedNames(string folder) => [DesignName, RecordName, ReportFile.UsualName];

    private static bool IsOlderReport(string folder, string head) => IsAt(folder) && !FrontFolder.IsAt(folder);
}
