using System.CommandLine;

namespace Chronarray.Cli;

/// <summary>The options that share a command's work among the jobs of a Slurm cluster.</summary>
/// <param name="subject">What the command makes, such as a study.</param>
internal sealed class SlurmOptions(string subject)
{
    public const int DefaultParts = 16;

    public Option<bool> Slurm { get; } =
        new("--slurm") { Description = "Submit the work as a Slurm job array, with a job that merges the parts." };

    public Option<string> Parts { get; } =
        new("--parts")
        {
            HelpName = "N",
            Description = $"With --slurm: how many parts a new {subject} has. Default: {DefaultParts}.",
        };

    public Option<string[]> Sbatch { get; } =
        new("--sbatch")
        {
            HelpName = "NAME=VALUE",
            Description =
                "With --slurm: an option for sbatch, without its dashes, such as time=30; it may be repeated.",
        };

    public Option<string> Part { get; } =
        new("--part") { HelpName = "K", Description = "With --resume: do only this part." };

    public Option<bool> Merge { get; } =
        new("--merge")
        {
            Description = "With --resume: run nothing; give the result, or say which parts are unfinished.",
        };

    /// <exception cref="InputException">The options given do not go together.</exception>
    public void CheckCombination(ParseResult parsed, Option resume, Option threads)
    {
        Require(Parts, needs: Slurm);
        Require(Sbatch, needs: Slurm);
        Require(Part, needs: resume);
        Require(Merge, needs: resume);
        if (parsed.Has(Merge) && (parsed.Has(Slurm) || parsed.Has(Part)))
            throw new InputException("--merge runs nothing, so neither --slurm nor --part can go with it.");
        if (parsed.Has(Slurm) && parsed.Has(threads))
        {
            throw new InputException(
                "--threads can't go with --slurm. "
                    + "A part uses the cores that Slurm gives it: ask with --sbatch cpus-per-task=N."
            );
        }

        void Require(Option option, Option needs)
        {
            if (parsed.Has(option) && !parsed.Has(needs))
                throw new InputException($"{option.Name} needs {needs.Name}.");
        }
    }

    /// <summary>Null without --parts.</summary>
    public int? ReadParts(ParseResult parsed)
    {
        long? parts = parsed.WholeNumber(Parts, 1, long.MaxValue);
        return parts > Studies.StudyFolder.MostParts
            ? throw new InputException($"--parts is {parts}, but must be at most {Studies.StudyFolder.MostParts}.")
            : (int?)parts;
    }

    /// <summary>
    /// Null without --slurm. Call it before the folder is made, since it refuses whatever would keep Slurm from taking
    /// the work.
    /// </summary>
    public SlurmJobs? ReadJobs(ParseResult parsed, string command, string? folder)
    {
        if (!parsed.GetValue(Slurm))
            return null;

        var sbatch = new Sbatch(parsed.GetValue(Sbatch) ?? [], subject);
        SlurmJobs.CheckLocation(folder ?? ".");
        return new SlurmJobs(sbatch, command, subject);
    }
}
