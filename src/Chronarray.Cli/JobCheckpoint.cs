using Chronarray.Checkpoints;
using Chronarray.Cli.Output;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>
/// The checkpoint of a front or a codebook in its output folder. It is there from the start of a search until the
/// search has run to its end and its result is written. Each part of a cluster's job adds a file of its own.
/// </summary>
internal sealed class JobCheckpoint(string folder, JobDescription job)
{
    private const string Extension = ".checkpoint";

    public string Folder => folder;

    /// <summary>The command that goes on from it.</summary>
    public string ResumeCommand => $"chronarray {job.Command} --resume {SlurmJobs.Quote(folder)}";

    public string MainPath => PathIn(folder, job.Command);

    private IEnumerable<string> PartPaths =>
        ExistingFile
            .NamesIn(folder, SlurmJobs.FolderName, name => ExistingFile.IsNumbered(name, $"{job.Command}-", Extension))
            .Select(name => Path.Combine(folder, name));

    public static bool IsIn(string folder, string command) => File.Exists(PathIn(folder, command));

    /// <summary>The job that is unfinished in a folder.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="command">The command that began it.</param>
    /// <param name="hasResult">Whether the folder holds a result of that command.</param>
    /// <exception cref="InputException">There is none that this version can go on with.</exception>
    public static JobDescription JobIn(string folder, string command, bool hasResult)
    {
        string path = PathIn(folder, command);
        if (!File.Exists(path))
        {
            throw hasResult
                ? NothingToResume(folder)
                : new InputException(
                    $"{folder}: There is no {command}{Extension} here. Give the folder of an unfinished {command}, "
                        + "or the whole command that began it."
                );
        }

        if (JobDescription.Read(path) is not { } job || job.Command != command)
        {
            throw new InputException(
                $"{path}: The beginning of this checkpoint is damaged, or it is of another format. "
                    + "Give the whole command that began it, with --resume, to keep what can still be read."
            );
        }

        return job.OtherVersion() is { } cause
            ? throw new InputException($"{path}: This can't be resumed: {cause}. Use that version, or begin again.")
            : job;
    }

    /// <summary>
    /// For a search in this process. A failure to save is a warning, since the search can still end well.
    /// </summary>
    public Journal OpenToSearch()
    {
        var journal = new Journal(job.Fingerprint, MainPath, PartPaths)
        {
            WriteFailed = failure =>
                Terminal.Tell($"warning: The checkpoint can't be written, but the search goes on. {failure.Message}"),
        };
        if (journal.SavedSteps > 0)
            Terminal.Tell($"Resuming from {MainPath}.");
        return journal;
    }

    /// <summary>For one part of a cluster's job, or with null only to read.</summary>
    public Journal OpenForPart(int? part)
    {
        if (part is not null)
            Directory.CreateDirectory(Path.Combine(folder, SlurmJobs.FolderName));
        string? own = part is null
            ? null
            : Path.Combine(folder, $"{SlurmJobs.FolderName}/{job.Command}-{part}{Extension}");
        return new Journal(job.Fingerprint, own, [MainPath, .. PartPaths]);
    }

    /// <summary>Call it once the result is written. It keeps the checkpoint only if the search can go on.</summary>
    /// <returns>What to tell the user of it, if anything.</returns>
    public IEnumerable<string> Settle(StopReason reason)
    {
        if (reason is StopReason.Interrupted or StopReason.TimeLimit)
            return [$"To go on from its last checkpoint, run: {ResumeCommand}"];

        File.Delete(MainPath);
        DeleteParts();
        return [];
    }

    public static string PathIn(string folder, string command) => Path.Combine(folder, command + Extension);

    public static InputException NothingToResume(string folder) =>
        new(
            $"{folder}: This folder holds a finished result, so there is nothing to resume. "
                + "To replace it, give the whole command without --resume."
        );

    /// <summary>Whether the parts have saved steps of this job, which a damaged main file then need not lose.</summary>
    public bool HasPartsWork()
    {
        using var journal = new Journal(job.Fingerprint, ownPath: null, PartPaths);
        return journal.SavedSteps > 0;
    }

    public void DeleteParts()
    {
        foreach (string path in PartPaths.Where(path => JournalFile.MayBeOne(ExistingFile.ReadHead(path))))
            File.Delete(path);
    }
}
