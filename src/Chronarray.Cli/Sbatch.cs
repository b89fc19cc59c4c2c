using System.ComponentModel;
using System.Diagnostics;

namespace Chronarray.Cli;

/// <summary>What came of a call of sbatch.</summary>
/// <param name="JobId">Null when it printed none.</param>
/// <param name="Failed">Whether it ended with an error. With --wait, that may be the job's own.</param>
internal sealed record Submission(string? JobId, bool Failed);

/// <summary>Slurm's sbatch, with the user's options.</summary>
internal sealed class Sbatch
{
    private readonly string _program;
    private readonly string[] _options;

    /// <param name="userOptions">As --sbatch takes them, without their dashes.</param>
    /// <param name="subject">What the jobs make, such as a study.</param>
    /// <exception cref="InputException">There is no sbatch, or an option would spoil the work.</exception>
    public Sbatch(IReadOnlyList<string> userOptions, string subject)
    {
        if (userOptions.FirstOrDefault(option => Is(option, "array", "ar") || Is(option, "wrap", "wr")) is { } own)
            throw new InputException($"--sbatch {own} can't be used, since the {subject} sets it. Leave it off.");

        // With --quiet, sbatch keeps back the job's id, which the merge must wait on. Its output is not shown anyway.
        _options = [.. userOptions.Where(option => !Is(option, "quiet", "qu")).Select(option => "--" + option)];
        IsTestOnly = userOptions.Any(option => Is(option, "test-only", "te"));
        _program = FindOnPath()
            ?? throw new InputException(
                "--slurm needs sbatch, which is not on the PATH. "
                    + "Run this on the cluster's login node, or leave --slurm off."
            );
    }

    /// <summary>Whether it only checks a job, and submits none.</summary>
    public bool IsTestOnly { get; }

    /// <summary>Submits a script. Where sbatch refuses, it gives its reason on standard error itself.</summary>
    public Submission Submit(string workingFolder, string script, string logPattern, string[] options)
    {
        // Slurm reads the log's whole path as a pattern, in which a percent sign must be doubled.
        string log = $"--output={workingFolder.Replace("%", "%%")}/{logPattern}";
        var start = new ProcessStartInfo(_program, [log, .. _options, "--parsable", .. options, script])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardOutput = true,
        };
        try
        {
            using Process sbatch = Process.Start(start)!;
            string output = sbatch.StandardOutput.ReadToEnd();
            sbatch.WaitForExit();
            return new Submission(JobIdIn(output), Failed: sbatch.ExitCode != 0);
        }
        catch (Win32Exception e)
        {
            Terminal.Tell(e.Message);
            return new Submission(JobId: null, Failed: true);
        }
    }

    /// <summary>A site's wrapper may print other lines, and a cluster's name may follow a semicolon.</summary>
    private static string? JobIdIn(string output) =>
        output
            .Split('\n')
            .Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(word => word.Length > 0 && word.All(char.IsAsciiDigit));

    /// <summary>sbatch takes any beginning of an option's name that no other option shares.</summary>
    private static bool Is(string option, string name, string shortest)
    {
        string given = option.Split('=')[0];
        return given.StartsWith(shortest, StringComparison.Ordinal) && name.StartsWith(given, StringComparison.Ordinal);
    }

    private static string? FindOnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, "sbatch")))
            .FirstOrDefault(File.Exists);
}
