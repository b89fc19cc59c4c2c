using System.Text.Json;
using Chronarray.Cli.Output;
using Chronarray.Codebooks;
using Chronarray.Reports.Pages;
using static Chronarray.Formats.CodebookFile;

namespace Chronarray.Cli.Results;

/// <summary>The files that codebook writes.</summary>
internal sealed class CodebookFolder() : ResultKind(CommandName)
{
    private const string CommandName = "codebook";

    private static readonly ReportFile Report = new(CommandName, "codebook.html", isOlderOwn: (_, _) => false);

    public override bool RunsLong => true;

    public static bool HasResult(string folder) =>
        ExistingFile.ReadRecord(Path.Combine(folder, RecordName), "entries") is not null;

    /// <summary>Returns what it wrote, in words.</summary>
    public static string Write(OutputFolder folder, Codebook codebook)
    {
        OutputFile report = Report.For(folder.Location, CodebookReport.Of(codebook));
        folder.Commit([report, .. Files(codebook).Select(file => OutputFile.OfText(file.Name, file.Text))]);
        return $"Wrote {TableName}, {RecordName} and {report.Name} in {folder.Location}, "
            + $"and each entry's design and spec in {EntriesName}/";
    }

    public override IEnumerable<string> EarlierFiles(string folder)
    {
        JsonElement? entries = ExistingFile.ReadRecord(Path.Combine(folder, RecordName), "entries");
        if (entries?.ValueKind != JsonValueKind.Array)
            return Report.OwnNames(folder);

        IEnumerable<int> numbers = Enumerable.Range(0, entries.Value.GetArrayLength());
        return
        [
            .. numbers.Select(DesignName),
            .. numbers.Select(SpecName),
            .. Report.OwnNames(folder),
            TableName,
            RecordName,
        ];
    }

    public override IEnumerable<string> ReservedNames(string folder) =>
        [
            TableName,
            RecordName,
            Report.NameIn(folder),
            DesignName(0),
            .. ExistingFile.NamesIn(folder, EntriesName, IsAnEntry),
        ];

    private static bool IsAnEntry(string name) =>
        ExistingFile.IsNumbered(name, "", ".csv") || ExistingFile.IsNumbered(name, "", ".toml");
}
