using System.ComponentModel;
using System.Diagnostics;
using Chronarray.Formats;
using Chronarray.Studies;

namespace Chronarray.Cli;

/// <summary>Submits a study's parts to Slurm as a job array, and a job that merges them once they have all ended.</summary>
internal sealed class CompareSlurm(IReadOnlyList<string> userOptions)
{
    public const string FolderName = "slurm";

    private readonly string _sbatch = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, "sbatch"))).FirstOrDefault(File.Exists)
        ?? throw new InputException("--slurm needs sbatch, which is not on the PATH. Run this on the cluster's login node, or leave --slurm off.");

    /// <summary>The text as one word of a POSIX shell.</summary>
    public static string Quote(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_') ? text : $"'{text.Replace("'", "'\\''")}'";

    /// <summary>Part numbers as Slurm writes them: 1-3,7.</summary>
    public static string Ranges(IEnumerable<int> parts) => string.Join(',', parts.Distinct().Order().Index().GroupBy(part => part.Item - part.Index, part => part.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    public static void CheckLocation(string location)
    {
        if (Path.Combine(Environment.CurrentDirectory, location).Contains('\\'))
            throw new InputException($"{location}: Slurm can't write logs to a path with a backslash in it. Use another folder.");
    }

    public int Submit(StudyFolder folder, IEnumerable<int> parts)
    {
        string scripts = Directory.CreateDirectory(Path.Combine(folder.Location, FolderName)).FullName;
        string resume = $"exec {string.Join(' ', ThisTool().Select(Quote))} compare --resume {Quote(Path.GetFullPath(folder.Location))}";
        TextFile.Write(Path.Combine(scripts, "part.sh"), $$"""
            #!/bin/sh
            #SBATCH --job-name=chronarray
            #SBATCH --open-mode=append
            {{resume}} --part "$SLURM_ARRAY_TASK_ID" --threads "${SLURM_CPUS_PER_TASK:-1}"

            """);
        TextFile.Write(Path.Combine(scripts, "merge.sh"), $"""
            #!/bin/sh
            #SBATCH --job-name=chronarray-merge
            {resume} --merge

            """);
        string again = $"chronarray compare --resume {Quote(folder.Location)}";
        if (Sbatch(scripts, "part.sh", "part-%a.log", $"--array={Ranges(parts)}") is not { } array)
            return Failed($"Nothing was submitted. The study is kept; try again with: {again} --slurm");
        Terminal.Print($"Submitted parts {Ranges(parts)} of {folder.Parts} as job array {array}.");
        if (Sbatch(scripts, "merge.sh", "merge.log", $"--dependency=afterany:{array}") is not { } merge)
            return Failed($"The merge was not submitted. When the parts have ended, run: {again} --merge");
        Terminal.Print($"Job {merge} then merges them into {folder.Location}. To see the result, or which parts are missing, run: {again} --merge");
        return ExitStatus.Done;
    }

    private static int Failed(string remedy)
    {
        Terminal.Tell($"error: sbatch failed. {remedy}");
        return ExitStatus.WriteFailed;
    }

    /// <summary>The very program that is running, so that the nodes use the same version whatever their PATH.</summary>
    private static string[] ThisTool() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, $"{typeof(CompareSlurm).Assembly.GetName().Name}.dll")]
        : [Environment.ProcessPath!];

    /// <summary>The job's id, or null when sbatch refuses; it gives its reason on standard error itself.</summary>
    private string? Sbatch(string workingFolder, string script, string logPattern, string option)
    {
        // Slurm reads the log's whole path as a pattern, in which a percent sign must be doubled.
        string[] arguments = [$"--output={workingFolder.Replace("%", "%%")}/{logPattern}", .. userOptions, "--parsable", option, script];
        try
        {
            using Process sbatch = Process.Start(new ProcessStartInfo(_sbatch, arguments) { WorkingDirectory = workingFolder, RedirectStandardOutput = true })!;

            // A site's wrapper may print first, and a federation adds the cluster's name after a semicolon.
            string id = sbatch.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(';')[0];
            sbatch.WaitForExit();
            return id.Length > 0 && id.All(char.IsAsciiDigit) ? id : null;
        }
        catch (Win32Exception e)
        {
            Terminal.Tell(e.Message);
            return null;
        }
    }
}
