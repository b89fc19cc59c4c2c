using Chronarray.Formats;
using Chronarray.Studies;

namespace Chronarray.Cli;

/// <summary>
/// Submits a study's parts to Slurm as a job array, and a job that merges them once they have all ended.
/// </summary>
internal sealed class CompareSlurm(Sbatch sbatch)
{
    public const string FolderName = "slurm";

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

    public int Submit(StudyFolder folder, IEnumerable<int> parts)
    {
        string scripts = Directory.CreateDirectory(Path.Combine(folder.Location, FolderName)).FullName;
        string tool = string.Join(' ', ThisTool().Select(Quote));
        string resume = $"exec {tool} compare --resume {Quote(Path.GetFullPath(folder.Location))}";
        TextFile.Write(
            Path.Combine(scripts, "part.sh"),
            $$"""
            #!/bin/sh
            #SBATCH --job-name=chronarray
            #SBATCH --open-mode=append
            {{resume}} --part "$SLURM_ARRAY_TASK_ID" --threads "${SLURM_CPUS_PER_TASK:-1}"

            """
        );
        TextFile.Write(
            Path.Combine(scripts, "merge.sh"),
            $"""
            #!/bin/sh
            #SBATCH --job-name=chronarray-merge
            {resume} --merge

            """
        );
        return SubmitScripts(folder, scripts, Ranges(parts));
    }

    private int SubmitScripts(StudyFolder folder, string scripts, string parts)
    {
        string again = $"chronarray compare --resume {Quote(folder.Location)}";
        Submission array = sbatch.Submit(scripts, "part.sh", "part-%a.log", $"--array={parts}");
        if (sbatch.IsTestOnly && !array.Failed)
        {
            Terminal.Print($"Slurm would take the job, and nothing was submitted. To submit it, run: {again} --slurm");
            return ExitStatus.Done;
        }

        string mergeByHand = $"When the parts have ended, run: {again} --merge";
        if (array is { JobId: null, Failed: true })
            return Failed($"sbatch failed. Nothing was submitted. The study is kept; try again with: {again} --slurm");
        if (array.JobId is null)
            return Failed($"sbatch gave no job id, so no merge was submitted. Look for it with squeue. {mergeByHand}");
        Terminal.Print($"Submitted parts {parts} of {folder.Parts} as job array {array.JobId}.");

        Submission merge = sbatch.Submit(scripts, "merge.sh", "merge.log", $"--dependency=afterany:{array.JobId}");
        if (merge.JobId is null)
            return Failed($"sbatch gave no job id for the merge. {mergeByHand}");
        Terminal.Print(
            $"Job {merge.JobId} then merges them into {folder.Location}. "
                + $"To see the result, or which parts are missing, run: {again} --merge"
        );
        return ExitStatus.Done;
    }

    private static int Failed(string message)
    {
        Terminal.Tell($"error: {message}");
        return ExitStatus.WriteFailed;
    }

    /// <summary>The very program that is running, so that the nodes use the same version whatever their PATH.</summary>
    private static string[] ThisTool()
    {
        string program = Environment.ProcessPath!;
        if (Path.GetFileNameWithoutExtension(program) != "dotnet")
            return [program];

        string assembly = $"{typeof(CompareSlurm).Assembly.GetName().Name}.dll";
        return [program, Path.Combine(AppContext.BaseDirectory, assembly)];
    }
}
