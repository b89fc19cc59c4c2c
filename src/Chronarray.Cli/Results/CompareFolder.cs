using Chronarray.Cli.Output;
using Chronarray.Studies;

namespace Chronarray.Cli.Results;

/// <summary>All the files of a study. It may have taken days, so it is replaced only with --force.</summary>
/// <param name="force">Whether --force is given.</param>
internal sealed class CompareFolder(bool force) : ResultKind("compare")
{
    private const string DefaultName = "comparison";

    /// <summary>Here --force asks for the earlier study to go, and so can't ask for more.</summary>
    public override bool CanBeForced => false;

    /// <summary>Starts a study in the folder named, or else in a new one.</summary>
    public static StudyFolder Start(string? named, bool force, Study study, int parts)
    {
        using var output = OutputFolder.Open(new CompareFolder(force), named, DefaultName, force: false);
        var folder = StudyFolder.Plan(output.Location, study, parts);
        output.Commit([OutputFile.OfText(StudyFolder.PlanName, folder.PlanText)]);
        return folder;
    }

    public override void CheckFolder(string folder)
    {
        if (force || !IsAt(folder))
            return;

        string resume = $"--resume {SlurmJobs.Quote(folder)}";
        throw new InputException(
            $"{folder}: This holds a study already. Continue or show it with {resume}, "
                + "replace it with --force, or give another --out."
        );
    }

    public override IEnumerable<string> EarlierFiles(string folder) =>
        [.. IsAt(folder) ? FileNames(folder) : [], .. CompareSummary.Report.OwnNames(folder)];

    public override IEnumerable<string> ReservedNames(string folder) =>
        [.. FileNames(folder), CompareSummary.Report.NameIn(folder)];

    private static bool IsAt(string folder) =>
        ExistingFile.ReadRecord(Path.Combine(folder, StudyFolder.PlanName), "plan") is not null;

    /// <summary>Each subfolder has a name here even before it exists, so that its place is checked.</summary>
    private static IEnumerable<string> FileNames(string folder) =>
        [
            .. CompareSummary.FileNames(folder),
            $"{CompareSummary.BestName}/problem/method.csv",
            $"{StudyFolder.RunsName}/1.json",
            .. ExistingFile.NamesIn(folder, StudyFolder.RunsName, name => ExistingFile.IsNumbered(name, "", ".json")),
            .. SlurmJobs.FileNames(folder),
            StudyFolder.PlanName,
        ];
}
