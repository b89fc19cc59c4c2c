using Chronarray.Checkpoints;
using Chronarray.Cli.Output;
using Chronarray.Codebooks;
using Chronarray.Formats;

namespace Chronarray.Cli;

/// <summary>A codebook's work as the parts of a cluster's job: submitting them, doing one, and merging them.</summary>
internal sealed class CodebookParts(CodebookCheckpoint job, JobCheckpoint checkpoint)
{
    private int _count = CountFor(job, SlurmJobs.PartsIn(checkpoint.Folder));

    /// <summary>Proves that the scripts and logs will replace nothing but an earlier codebook's.</summary>
    public static void CheckRoom(OutputFolder output)
    {
        bool areOwn = SlurmJobs.HasScripts(output.Location, CodebookCheckpoint.Command);
        foreach (string name in SlurmJobs.FileNames(output.Location).Distinct())
            output.CheckWorkFile(name, isOfAnEarlierRun: areOwn);
    }

    /// <param name="slurm">Submits the jobs.</param>
    /// <param name="parts">The value of --parts.</param>
    /// <param name="part">The one part to submit; null for all the work that is left.</param>
    public int Submit(SlurmJobs slurm, int? parts, int? part)
    {
        if (parts is not null)
            _count = CountFor(job, parts);
        CheckPart(part);
        PartsAwaitedException? awaited = Advance(part: null, threads: null, CancellationToken.None).Awaited;
        int[][] rounds = part is { } only
            ?
            [
                [only],
            ]
            :
            [
                .. awaited?.Rounds(_count)
                    ??
                    [
                        [WorkShare.Lead],
                    ],
            ];

        return slurm.Submit(checkpoint.Folder, _count, rounds);
    }

    public int RunPart(int part, int? threads)
    {
        CheckPart(part);
        using var interruption = new Interruption();
        PartsAwaitedException? awaited = Advance(part, threads, interruption.Token).Awaited;
        if (interruption.Token.IsCancellationRequested)
        {
            Terminal.Tell($"Interrupted. To continue, run: {checkpoint.ResumeCommand} --part {part}");
            return ExitStatus.Interrupted;
        }

        Terminal.Print(
            awaited is null
                ? $"Every part is done. This gives the result: {checkpoint.ResumeCommand} --merge"
                : $"Part {part} has done all that it can for now. Unfinished parts: {SlurmJobs.Ranges(awaited.Parts)}."
        );
        return ExitStatus.Done;
    }

    /// <summary>
    /// The codebook, from what the parts have saved. Where some are unfinished, it says so and gives null.
    /// </summary>
    public Codebook? Merge(int? threads)
    {
        (Codebook? codebook, PartsAwaitedException? awaited) = Advance(part: null, threads, CancellationToken.None);
        if (awaited is not null)
            SlurmJobs.TellUnfinished("The codebook is not finished.", awaited.Parts, checkpoint.ResumeCommand);
        return codebook;
    }

    /// <summary>A part beyond the number of chains would have nothing to do.</summary>
    private static int CountFor(CodebookCheckpoint job, int? asked) =>
        Math.Max(1, Math.Min(asked ?? SlurmOptions.DefaultParts, CodebookSearch.CountChains(job.Spec, job.Aims)));

    private void CheckPart(int? part)
    {
        if (part > _count)
        {
            throw new InputException(
                $"--part is {part}, but the codebook in {checkpoint.Folder} has parts 0 to {_count}."
            );
        }
    }

    /// <summary>Goes through the search as far as the saved work and this part's own can take it.</summary>
    private (Codebook? Codebook, PartsAwaitedException? Awaited) Advance(
        int? part,
        int? threads,
        CancellationToken interruption
    )
    {
        using Journal journal = checkpoint.OpenForPart(part);
        var options = new CodebookOptions
        {
            Seed = job.Seed,
            Threads = threads,
            Journal = journal,
            Share = new WorkShare(_count, part),
        };
        try
        {
            return (CodebookSearch.RunToward(job.Spec, job.Aims, options, interruption), null);
        }
        catch (PartsAwaitedException awaited)
        {
            return (null, awaited);
        }
    }
}
