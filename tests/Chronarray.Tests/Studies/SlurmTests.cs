using System.Diagnostics;
using Chronarray.Cli;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Studies;

public sealed class SlurmTests
{
    private const string Study = "small.toml step --methods de,de:cr=0.2 --seeds 3 --evaluations 1000";
    private const string Awkward = "it's a $study; %a";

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
        "$@" compare --resume "$out" --slurm --sbatch test-only
        test -z "$(squeue --noheader)"
        "$@" compare --resume "$out" --slurm --sbatch quiet
        drain
        """;

    [Fact]
    public void ALostPartRunsAgainAloneAndTheMergeEqualsTheLocalResult()
    {
        RequireSlurm();
        using var folder = new ScratchFolder();
        folder.Write("small.toml", StudyFiles.Spec);
        using Process cluster = folder.Start([
            "bash",
            Path.Combine(AppContext.BaseDirectory, "scripts", "with-slurm"),
            "timeout",
            "240",
            "sh",
            "-c",
            Session,
            "sh",
            Awkward,
            .. Tool.Command,
        ]);
        Assert.Equal(0, folder.Run($"compare {Study} --out local").Status);
        ToolRun run = Tool.Finish(cluster);
        Assert.True(run.Status == 0, run.Out + run.Error);
        Assert.Contains("Unfinished parts: 2.", folder.Read("first-merge.log"), StringComparison.Ordinal);
        Assert.Contains("Submitted parts 2 of 3", run.Out, StringComparison.Ordinal);
        Assert.Contains("nothing was submitted", run.Out, StringComparison.Ordinal);
        Assert.Equal(folder.Results("local"), folder.Results(Awkward));
    }

    /// <summary>A script stands in for a site's own sbatch.</summary>
    [Theory]
    [InlineData("echo Welcome; echo '71;north'; echo Bye", "qui", 0, "as job array 71")]
    [InlineData("echo 71; exit 1", "wait", 0, "as job array 71")]
    [InlineData("exit 0", "hold", 1, "Look for it with squeue")]
    [InlineData("exit 1", "hold", 1, "Nothing was submitted")]
    [InlineData("exit 1", "test-only", 1, "Nothing was submitted")]
    [InlineData("echo 71", "array=1-9", 2, "can't be used")]
    public void WhatIsReportedIsWhatSbatchDid(string script, string option, int status, string words)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows runs no shell script.");
        using var folder = new ScratchFolder();
        folder.Write("sbatch", $"#!/bin/sh\ncase \"$*\" in *--qui*) exit 0;; esac\n{script}\n");
        Outside.Run(folder, "chmod", "+x", "sbatch");
        string path = $"PATH={folder.Root}:{Environment.GetEnvironmentVariable("PATH")}";
        string study = $"compare step --methods de --seeds 1 --slurm --sbatch {option}";

        ToolRun run = Outside.Try(folder, "env", [path, .. Tool.Command, .. study.Split(' ')]);

        Assert.Equal(status, run.Status);
        Assert.Contains(words, run.Out + run.Error);
    }

    [Fact]
    public void PartsAreWrittenAsRanges() => Assert.Equal("1-3,5,7-8", SlurmJobs.Ranges([8, 1, 2, 3, 5, 7, 1]));

    private static void RequireSlurm()
    {
        string[] programs = ["/usr/sbin/slurmctld", "/usr/sbin/slurmd", "/usr/sbin/munged", "sbatch", "python3"];
        foreach (string program in programs)
            Outside.Require(program);
    }
}
