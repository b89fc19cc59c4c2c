using System.Diagnostics;
using System.Text.RegularExpressions;
using Chronarray.Checkpoints;
using Chronarray.Formats;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;
using Chronarray.Tests.Studies;

namespace Chronarray.Tests.Checkpoints;

public sealed class ResumeCommandTests : IDisposable
{
    private const string Scan = "codebook beam.toml --angles -20..20:5";

    private readonly ScratchFolder _folder = new();

    public ResumeCommandTests()
    {
        _folder.Write("line.toml", StudyFiles.Spec);
        _folder.Write("beam.toml", "title = 'Four'\n[array]\nelements = 4\n[[beam]]\nharmonic = 1\nsll_db = -8\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("front line.toml --over sll_db,sbl_db --method nsga2 --evaluations 30000 --points 9", "front", "line")]
    [InlineData(Scan, "codebook", "beam")]
    public void AKilledRunResumesToTheVeryFilesOfAnUnbrokenOne(string command, string name, string folder)
    {
        string checkpoint = _folder.PathOf($"{folder}/{name}.checkpoint");
        KillOnce(command, () => StepsIn(checkpoint) > 1);
        Assert.False(File.Exists(_folder.PathOf($"{folder}/{name}.json")));

        Assert.Contains("it has seed \"1\", not \"2\"", _folder.Run($"{command} --seed 2 --resume").Error);
        ToolRun resumed = _folder.Run($"{name} --resume {folder} --json");
        ToolRun unbroken = _folder.Run($"{command} --out whole --json");

        Assert.StartsWith("Resuming", resumed.Error);
        Assert.Equal((0, unbroken.Out), (resumed.Status, resumed.Out));
        Assert.Equal(Untimed("whole"), Untimed(folder));
        Assert.Contains("nothing to resume", _folder.Run($"{command} --out {folder} --resume").Error);
    }

    [Fact]
    public void AKilledStudyOfFrontsResumesToTheVeryResult()
    {
        const string Study = "compare line.toml --over sll_db,sbl_db --methods auto,paes --seeds 3 --evaluations 1000";
        KillOnce($"{Study} --out killed", () => File.Exists(_folder.PathOf("killed/runs/1.json")));
        Assert.False(File.Exists(_folder.PathOf("killed/summary.csv")));

        Assert.Equal(0, _folder.Run("compare --resume killed").Status);

        Assert.Equal(0, _folder.Run($"{Study} --out whole").Status);
        Assert.Equal(_folder.Results("whole"), _folder.Results("killed"));
    }

    /// <summary>A script stands in for sbatch, and the parts are run by hand.</summary>
    [Fact]
    public void ACodebookIsSubmittedInRoundsAndAMergeNamesWhatIsMissing()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows runs no shell script.");
        _folder.Write("sbatch", "#!/bin/sh\nshift 2\necho \"$*\" >>../../calls\ngrep -c . ../../calls\n");
        Outside.Run(_folder, "chmod", "+x", "sbatch");
        const string Short = "codebook beam.toml --angles -20..20:20";

        Submit($"{Short} --out scan --slurm");
        Assert.Contains("sent to Slurm", _folder.Run($"{Short} --seed 2 --out scan").Error);
        _folder.Run("codebook --resume scan --part 0");
        _folder.Run("codebook --resume scan --part 2");
        ToolRun early = _folder.Run("codebook --resume scan --merge");
        Submit("codebook --resume scan --slurm");
        _folder.Run("codebook --resume scan --part 1");
        ToolRun merged = _folder.Run("codebook --resume scan --merge --json");

        Assert.Equal(3, early.Status);
        Assert.Contains("Unfinished parts: 1.", early.Error);
        Assert.Equal(
            [
                "--array=0 part.sh",
                "--array=1-2 --dependency=afterany:1 part.sh",
                "--array=0 --dependency=afterany:2 part.sh",
                "--dependency=afterany:3 merge.sh",
                "--array=1 part.sh",
                "--array=0 --dependency=afterany:5 part.sh",
                "--dependency=afterany:6 merge.sh",
            ],
            File.ReadAllLines(_folder.PathOf("calls"))
        );
        Assert.Equal((0, 3), (merged.Status, merged.Json["entries"]!.AsArray().Count));
        Assert.DoesNotContain(_folder.Entries, name => name.EndsWith(".checkpoint", StringComparison.Ordinal));

        void Submit(string command)
        {
            string path = $"PATH={_folder.Root}:{Environment.GetEnvironmentVariable("PATH")}";
            Outside.Run(_folder, "env", [path, .. Tool.Command, .. command.Split(' ')]);
        }
    }

    [Theory]
    [InlineData("front --resume nowhere", "no front.checkpoint here")]
    [InlineData("front --resume . --seed 2", "--seed can't go with it")]
    [InlineData("front line.toml", "Give --over")]
    [InlineData(Scan + " --resume", "No folder named after beam")]
    [InlineData(Scan + " --slurm --time-limit 9", "--time-limit can't go with --slurm")]
    public void BadInputWritesNothing(string arguments, string cause)
    {
        ToolRun run = _folder.Run(arguments);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.Equal(["beam.toml", "line.toml"], _folder.Entries);
    }

    private static int StepsIn(string checkpoint)
    {
        using var journal = new Journal(JobDescription.Read(checkpoint)?.Fingerprint ?? 0, ownPath: null, [checkpoint]);
        return journal.SavedSteps;
    }

    /// <summary>It gets SIGKILL, where there are signals.</summary>
    private void KillOnce(string command, Func<bool> hasSaved)
    {
        using Process tool = _folder.Start([.. Tool.Command, .. command.Split(' '), "--threads", "1"]);
        while (!hasSaved() && !tool.HasExited)
            Thread.Sleep(1);
        tool.Kill();
        tool.WaitForExit();
    }

    /// <summary>Every file of a result but its report, which tells the time that the run took.</summary>
    private string[] Untimed(string folder) =>
        [
            .. _folder
                .Contents.Where(file => file.StartsWith($"{folder}/", StringComparison.Ordinal))
                .Select(file => Regex.Replace(file[folder.Length..], "\"seconds\": .*", ""))
                .Where(file => !file.StartsWith("/report.html", StringComparison.Ordinal)),
        ];
}
