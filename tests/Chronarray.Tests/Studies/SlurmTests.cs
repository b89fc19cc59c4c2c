using System.Diagnostics;
using Chronarray.Cli;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Studies;

public sealed class SlurmTests
{
    private const string Study = "small.toml step --methods de,de:cr=0.2 --seeds 3 --evaluations 1000", Awkward = "it's a $study; %a";

    /// <summary>Part 2 is cancelled while the array is held, so the first merge must find it missing.</summary>
    private const string Session = $$"""
        set -eu
        out=$1
        shift
        drain() { while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done; }
        "$@" compare {{Study}} --out "$out" --slurm --parts 3 --sbatch hold
        scancel 1_2
        squeue --noheader --format=%F | sort -u | xargs -n 1 scontrol release
        drain
        cp "$out/slurm/merge.log" first-merge.log
        test ! -e "$out/summary.csv"
        "$@" compare --resume "$out" --slurm
        drain
        """;

    [Fact]
    public void ALostPartRunsAgainAloneAndTheMergeEqualsTheLocalResult()
    {
        RequireSlurm();
        using var folder = new ScratchFolder();
        folder.Write("small.toml", StudyFiles.Spec);
        using Process cluster = folder.Start(["bash", Path.Combine(AppContext.BaseDirectory, "scripts", "with-slurm"), "timeout", "240", "sh", "-c", Session, "sh", Awkward, .. Tool.Command]);
        Assert.Equal(0, folder.Run($"compare {Study} --out local").Status);
        ToolRun run = Tool.Finish(cluster);
        Assert.True(run.Status == 0, run.Out + run.Error);
        Assert.Contains("Unfinished parts: 2.", folder.Read("first-merge.log"), StringComparison.Ordinal);
        Assert.Contains("Submitted parts 2 of 3", run.Out, StringComparison.Ordinal);
        Assert.Equal(folder.Results("local"), folder.Results(Awkward));
    }

    [Fact]
    public void PartsAreWrittenAsRanges() => Assert.Equal("1-3,5,7-8", CompareSlurm.Ranges([8, 1, 2, 3, 5, 7, 1]));

    private static void RequireSlurm()
    {
        string[] programs = ["/usr/sbin/slurmctld", "/usr/sbin/slurmd", "/usr/sbin/munged", "sbatch", "python3"];
        foreach (string program in programs)
            Outside.Require(program);
    }
}
