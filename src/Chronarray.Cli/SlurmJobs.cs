using System.Globalization;
using Chronarray.Cli.Output;
using Chronarray.Formats;

namespace Chronarray.Cli;

/// <summary>
/// Submits the parts of a command's work to Slurm as job arrays, and a job that merges them once they have all ended.
/// </summary>
/// <param name="sbatch">With the user's options.</param>
/// <param name="command">The command, which takes --resume DIR with --part or --merge.</param>
/// <param name="subject">What it makes, such as a study.</param>
internal sealed class SlurmJobs(Sbatch sbatch, string command, string subject)
{
    public const string FolderName = "slurm";

    private const string PartScript = "part.sh";
    private const string MergeScript = "merge.sh";
    private const string MergeLog = "merge.log";

    /// <summary>Begins the line of the part's script that tells how many parts were submitted.</summary>
    private const string PartsComment = "# parts: ";

    /// <summary>The scripts and logs in a folder. The first is named even if it is missing.</summary>
    public static IEnumerable<string> FileNames(string folder) =>
        [
            $"{FolderName}/{PartScript}",
            .. ExistingFile.NamesIn(folder, FolderName, name =>
                name is MergeScript or MergeLog || ExistingFile.IsNumbered(name, "part-", ".log")
            ),
        ];

    /// <summary>Whether a command's work in a folder has been sent to Slurm.</summary>
    public static bool HasScripts(string folder, string command) =>
        PartScriptIn(folder).Contains($" {command} --resume ", StringComparison.Ordinal) && PartsIn(folder) is not null;

    /// <summary>How many parts the work in a folder was last submitted in; null if it never was.</summary>
    public static int? PartsIn(string folder)
    {
        string? line = Array.Find(PartScriptIn(folder).Split('\n'), line =>
            line.StartsWith(PartsComment, StringComparison.Ordinal)
        );
        return int.TryParse(line?[PartsComment.Length..], CultureInfo.InvariantCulture, out int parts) ? parts : null;
    }

    public static void DeleteScriptsAndLogs(string folder, string command)
    {
        if (!HasScripts(folder, command))
            return;
        foreach (string name in FileNames(folder))
            File.Delete(Path.Combine(folder, name));
    }

    /// <summary>Says which parts keep a merge from giving its result, and how to get them done.</summary>
    public static void TellUnfinished(string whatIsMissing, int[] parts, string resumeCommand)
    {
        Terminal.Tell($"{whatIsMissing} Unfinished parts: {Ranges(parts)}.");
        Terminal.Tell($"If they are no longer queued, submit them again with: {resumeCommand} --slurm");
        Terminal.Tell($"Or run one here with: {resumeCommand} --part {parts[0]}");
    }

    /// <summary>The text as one word of a POSIX shell.</summary>
    public static string Quote(string text)
    {
        bool isPlain = text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_');
        return isPlain ? text : $"'{text.Replace("'", "'\\''")}'";
    }

    /// <summary>Part numbers as Slurm writes them: 1-3,7.</summary>
    public static string Ranges(IEnumerable<int> parts)
    {
        List<(int First, int Last)> ranges = [];
        foreach (int part in parts.Distinct().Order())
        {
            if (ranges.Count > 0 && ranges[^1].Last == part - 1)
                ranges[^1] = (ranges[^1].First, part);
            else
                ranges.Add((part, part));
        }

        return string.Join(',', ranges.Select(range => Text(range.First, range.Last)));

        static string Text(int first, int last) => first == last ? $"{first}" : $"{first}-{last}";
    }

    public static void CheckLocation(string location)
    {
        if (Path.Combine(Environment.CurrentDirectory, location).Contains('\\'))
        {
            throw new InputException(
                $"{location}: Slurm can't write logs to a path with a backslash in it. Use another folder."
            );
        }
    }

    /// <param name="folder">Where the work is kept.</param>
    /// <param name="partCount">How many parts it has.</param>
    /// <param name="rounds">The parts to run. Each round is a job array, which waits for the one before to end.</param>
    public int Submit(string folder, int partCount, IEnumerable<int[]> rounds)
    {
        string scripts = WriteScripts(folder, partCount);
        string again = $"chronarray {command} --resume {Quote(folder)}";
        string mergeByHand = $"When the parts have ended, run: {again} --merge";
        string[] waiting = [];
        foreach (string parts in rounds.Select(Ranges))
        {
            Submission array = sbatch.Submit(scripts, PartScript, "part-%a.log", [$"--array={parts}", .. waiting]);
            if (sbatch.IsTestOnly && !array.Failed)
            {
                Terminal.Print(
                    $"Slurm would take the job, and nothing was submitted. To submit it, run: {again} --slurm"
                );
                return ExitStatus.Done;
            }

            if (array is { JobId: null, Failed: true })
            {
                return Failed(
                    waiting.Length == 0
                        ? $"sbatch failed. Nothing was submitted. The {subject} is kept; try again with: {again} --slurm"
                        : $"sbatch failed. When the jobs above have ended, submit the rest with: {again} --slurm"
                );
            }

            if (array.JobId is null)
            {
                return Failed(
                    $"sbatch gave no job id, so no merge was submitted. Look for it with squeue. {mergeByHand}"
                );
            }

            string which = parts == "0" ? "part 0" : $"parts {parts} of {partCount}";
            Terminal.Print($"Submitted {which} as job array {array.JobId}.");
            waiting = [$"--dependency=afterany:{array.JobId}"];
        }

        Submission merge = sbatch.Submit(scripts, MergeScript, MergeLog, waiting);
        if (merge.JobId is null)
            return Failed($"sbatch gave no job id for the merge. {mergeByHand}");
        Terminal.Print(
            $"Job {merge.JobId} then merges them into {folder}. "
                + $"To see the result, or which parts are missing, run: {again} --merge"
        );
        return ExitStatus.Done;
    }

    /// <summary>Returns their folder.</summary>
    private string WriteScripts(string folder, int partCount)
    {
        string scripts = Directory.CreateDirectory(Path.Combine(folder, FolderName)).FullName;
        string tool = string.Join(' ', ThisTool().Select(Quote));
        string resume = $"exec {tool} {command} --resume {Quote(Path.GetFullPath(folder))}";
        TextFile.Write(
            Path.Combine(scripts, PartScript),
            $$"""
            #!/bin/sh
            #SBATCH --job-name=chronarray
            #SBATCH --open-mode=append
            {{PartsComment}}{{partCount}}
            {{resume}} --part "$SLURM_ARRAY_TASK_ID" --threads "${SLURM_CPUS_PER_TASK:-1}"

            """
        );
        TextFile.Write(
            Path.Combine(scripts, MergeScript),
            $"""
            #!/bin/sh
            #SBATCH --job-name=chronarray-merge
            {resume} --merge

            """
        );
        return scripts;
    }

    private static string PartScriptIn(string folder) =>
        ExistingFile.ReadHead(Path.Combine(folder, FolderName, PartScript));

    private static int Failed(string message)
    {
        Terminal.Tell($"error: {message}");
        return ExitStatus.WriteFailed;
    }

    /// <summary>The very program that is running, so that the nodes use the same version whatever their PATH.</summary>
    private static string[] ThisTool()
    {
        string program = Environment.ProcessPath!;
        string entryPoint = Path.Combine(AppContext.BaseDirectory, typeof(SlurmJobs).Assembly.GetName().Name!);
        if (Path.GetFileNameWithoutExtension(program) == "dotnet")
            return [program, $"{entryPoint}.dll"];

        // The installed tool's launcher chose this program for this processor, and a node may have another.
        bool wasLaunched =
            Path.GetFileName(program).StartsWith("chronarray-", StringComparison.Ordinal) && File.Exists(entryPoint);
        return [wasLaunched ? entryPoint : program];
    }
}
