using Chronarray.Checkpoints;
using Chronarray.Cli.Output;
using Chronarray.Formats;

namespace Chronarray.Cli;

/// <summary>Finds the folder of a front or a codebook, and decides whether its search goes on or begins anew.</summary>
/// <param name="job">What is asked.</param>
/// <param name="specPath">A new folder is named after it.</param>
/// <param name="named">The folder, if the user named one.</param>
/// <param name="resumes">Whether --resume is given, which refuses to replace another job's work.</param>
/// <param name="force">Whether --force is given.</param>
internal sealed class RunStart(JobDescription job, string specPath, string? named, bool resumes, bool force)
{
    /// <summary>Null where a new folder is to be made.</summary>
    private readonly string? _folder = named ?? (resumes ? FindUnfinished(specPath, job) : null);

    public OutputFolder OpenFolder(ResultKind kind) =>
        OutputFolder.Open(kind, _folder, OutputFolder.NameAfter(specPath), force);

    /// <summary>
    /// The checkpoint that --resume names. The folder is not claimed, so several parts can work in it.
    /// </summary>
    public JobCheckpoint Existing()
    {
        var checkpoint = new JobCheckpoint(_folder!, job);
        if (!File.Exists(checkpoint.MainPath))
        {
            throw new InputException(
                $"{checkpoint.MainPath}: There is no such checkpoint, so there is nothing to resume."
            );
        }

        return job.IsIn(checkpoint.MainPath) ? checkpoint : throw NotThisJobs(checkpoint.MainPath, job);
    }

    /// <summary>Takes up this job's checkpoint, or else begins a new one.</summary>
    /// <param name="output">The folder, opened.</param>
    /// <param name="hasResult">Whether it holds a result of this command.</param>
    /// <param name="timeLimit">The value of --time-limit.</param>
    public JobCheckpoint TakeUpOrBegin(OutputFolder output, bool hasResult, TimeSpan? timeLimit)
    {
        var checkpoint = new JobCheckpoint(output.Location, job);
        string path = checkpoint.MainPath;
        bool isOwn = job.IsIn(path);
        output.CheckWorkFile(Path.GetFileName(path), isOwn || JournalFile.MayBeOne(ExistingFile.ReadHead(path)));

        // Without a time limit the result is the same either way, so forgetting --resume need not lose the work.
        if (isOwn && (resumes || timeLimit is null))
            return checkpoint;

        if (resumes)
            RefuseToReplace(checkpoint, hasResult);
        else
            ClearEarlierWork(checkpoint);
        job.Begin(path);
        return checkpoint;
    }

    /// <summary>Of the folders named after the spec, the one last written that holds this job's checkpoint.</summary>
    private static string FindUnfinished(string specPath, JobDescription job)
    {
        string name = OutputFolder.NameAfter(specPath);
        string[] paths =
        [
            .. new DirectoryInfo(".")
                .EnumerateDirectories()
                .Where(folder => folder.Name == name || folder.Name.StartsWith($"{name}-", StringComparison.Ordinal))
                .Select(folder => JobCheckpoint.PathIn(folder.Name, job.Command))
                .Where(File.Exists)
                .OrderByDescending(File.GetLastWriteTimeUtc),
        ];
        if (Array.Find(paths, job.IsIn) is { } found)
            return Path.GetDirectoryName(found)!;

        throw paths.Length > 0
            ? NotThisJobs(paths[0], job)
            : new InputException(
                $"No folder named after {name} holds a checkpoint of this run. Give its folder with --out."
            );
    }

    private static InputException NotThisJobs(string path, JobDescription job) =>
        new($"{path}: {job.WhyNotIn(path)} Give the command that began it, or leave off --resume to begin again.");

    /// <summary>Throws if beginning anew would replace another job's checkpoint, or a finished result.</summary>
    private void RefuseToReplace(JobCheckpoint checkpoint, bool hasResult)
    {
        string path = checkpoint.MainPath;
        if (JobDescription.Read(path) is null && checkpoint.HasPartsWork())
            return;
        if (File.Exists(path))
            throw NotThisJobs(path, job);
        if (hasResult)
            throw JobCheckpoint.NothingToResume(checkpoint.Folder);
    }

    /// <summary>A cluster's unfinished work may have taken days, so it goes only with --force.</summary>
    private void ClearEarlierWork(JobCheckpoint checkpoint)
    {
        string folder = checkpoint.Folder;
        if (!force && File.Exists(checkpoint.MainPath) && SlurmJobs.HasScripts(folder, job.Command))
        {
            throw new InputException(
                $"{folder}: This holds an unfinished {job.Command} that was sent to Slurm. Continue it with "
                    + $"--resume {SlurmJobs.Quote(folder)}, replace it with --force, or give another --out."
            );
        }

        checkpoint.DeleteParts();
        SlurmJobs.DeleteScriptsAndLogs(folder, job.Command);
    }
}
