using System.Diagnostics;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

/// <summary>Every command that writes follows one rule for what it may replace.</summary>
public sealed class OutputRuleTests : IDisposable
{
    private const string Spec = "[array]\nelements = 4\n[carrier]\nfnbw_deg = 90\nsll_db = -13\n";
    private const string Patch = "angle,magnitude\n0,1\n30,0.8\n60,0.5\n90,0.1";
    private const string Design = "position,duration\n0,0.5\n0.5,1\n1,1\n1.5,0.5\n";

    private const string Synthesize = "synthesize s.toml --evaluations 300";
    private const string Front = "front s.toml --over sll_db,fnbw_deg --evaluations 2000";
    private const string Codebook = "codebook beam.toml --time-limit 0.1 --angles";
    private const string Tolerance = "tolerance d.csv --phase-deg 1 --trials 2";
    private const string Compare = "compare s.toml --methods de --seeds 1 --evaluations 300";

    private readonly ScratchFolder _folder = new();

    public OutputRuleTests()
    {
        _folder.Write("s.toml", Spec);
        _folder.Write("beam.toml", "[array]\nelements = 4\n[[beam]]\nharmonic = 1\n");
        _folder.Write("d.csv", Design);
        _folder.Write("other.csv", Design.Replace(",0.5", ",0.25"));
        _folder.Write("patch.csv", Patch);
        _folder.Write("dipole.csv", Patch.Replace("0.8", "0.9"));
        Directory.CreateDirectory(_folder.PathOf("out"));
    }

    /// <summary>A command, the same with another result, and a file that both write.</summary>
    public static TheoryData<string, string, string> Writers =>
        new()
        {
            { $"{Synthesize} --out out", $"{Synthesize} --method de --out out", "design.csv" },
            { $"{Front} --out out", $"{Front} --points 2 --out out", "front.csv" },
            { $"{Codebook} 0..5:5 --out out", $"{Codebook} 1..1:1 --out out", "codebook.csv" },
            { $"{Tolerance} --out out", $"{Tolerance} --seed 2 --out out", "trials.csv" },
            { "export d.csv --to schedule --out out", "export other.csv --to schedule --out out", "schedule.csv" },
            { "plot d.csv --kind timing --out out", "plot other.csv --kind timing --out out", "timing.svg" },
            { "analyze d.csv --report out/a.html", "analyze other.csv --report out/a.html", "a.html" },
            { "element patch.csv --report out/a.html", "element dipole.csv --report out/a.html", "a.html" },
            { "pick stored --point 1 --out out/a.csv", "pick stored --point 2 --out out/a.csv", "a.csv" },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Writers))]
    public void AUsersFileNeedsForceButAnEarlierResultDoesNotAndALinkStays(string first, string second, string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets only some users make links.");
        CopyStoredFront();
        _folder.Write("linked", "mine");
        File.CreateSymbolicLink(_folder.PathOf($"out/{name}"), "../linked");

        AssertRefused(first, "--force to replace it");
        AssertWrites($"{first} --force");
        string earlier = _folder.Read("linked");
        AssertWrites(second);

        Assert.Equal(3, new[] { "mine", earlier, _folder.Read("linked") }.Distinct().Count());
        Assert.Equal("../linked", new FileInfo(_folder.PathOf($"out/{name}")).LinkTarget);
    }

    [Theory]
    [InlineData("design.csv", Design, $"{Synthesize} --from out/design.csv --out out")]
    [InlineData("checkpoint.bin", Spec, "synthesize out/checkpoint.bin --out out")]
    [InlineData("front.csv", Spec, "front out/front.csv --over sll_db,fnbw_deg --out out")]
    [InlineData("codebook.csv", $"{Spec}[[beam]]\nharmonic = 1", "codebook out/codebook.csv --angles 0..0:1 --out out")]
    [InlineData("trials.csv", Design, "tolerance out/trials.csv --phase-deg 1 --out alias")]
    [InlineData("band.csv", "angle,magnitude\n0,1\n30,0.8\n60,0.5\n90,0.1", $"{Tolerance} --spec patch.toml --out out")]
    [InlineData("schedule.csv", Design, "export alias/schedule.csv --to schedule --out out")]
    [InlineData("timing.svg", Design, "plot out/timing.svg --kind timing --out out")]
    [InlineData("a.html", Patch, "element out/a.html --report out/a.html")]
    [InlineData("a.html", Design, "analyze out/a.html --report out/../out/a.html")]
    public void AnInputIsNeverReplaced(string name, string content, string command)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets only some users make links.");
        Directory.CreateSymbolicLink(_folder.PathOf("alias"), "out");
        _folder.Write("patch.toml", $"{Spec}[element]\nfile = 'out/band.csv'\n");
        _folder.Write($"out/{name}", content);

        AssertRefused($"{command} --force", "its own input");
    }

    [Theory]
    [InlineData("stored/front.csv --force", "its own input")]
    [InlineData("stored/points/2.csv --force", "its own input")]
    [InlineData("s.toml", "in the way")]
    [InlineData("d.csv", "in the way")]
    [InlineData("out/design.csv", "in the way")]
    public void PickLeavesItsFrontAndOtherResultsAlone(string target, string cause)
    {
        CopyStoredFront();
        File.Copy(FormatVersion1Tests.Fixture("result.json"), _folder.PathOf("out/result.json"));
        File.Copy(FormatVersion1Tests.Fixture("front-point-3.csv"), _folder.PathOf("out/design.csv"));

        AssertRefused($"pick stored --point 1 --out {target}", cause);
    }

    [Fact]
    public void ResultsOfSeveralKindsShareAFolderAndEachKeepsItsReport()
    {
        AssertWrites($"{Synthesize} --out out");
        string report = _folder.Read("out/report.html");

        foreach (string command in new[] { Front, Tolerance, Compare, Front, Tolerance, $"{Compare} --force" })
            AssertWrites($"{command} --out out");
        AssertWrites($"{Codebook} 0..5:5 --out out");

        Assert.Equal(report, _folder.Read("out/report.html"));
        Assert.Equal(
            ["out/codebook.html", "out/comparison.html", "out/front.html", "out/report.html", "out/tolerance.html"],
            _folder.Entries.Where(name => Path.GetExtension(name) == ".html")
        );
        AssertRefused("analyze d.csv --report out/report.html", "in the way");
    }

    [Fact]
    public void SynthesizeLeavesAnotherKindsReportAndAStrangersCheckpoint()
    {
        AssertWrites($"{Front} --out out");
        AssertRefused($"{Synthesize} --out out", "report.html: This file is in the way");

        _folder.Write("checkpoint.bin", "a network's weights");
        AssertRefused($"{Synthesize} --out .", "checkpoint.bin: This file is in the way");
    }

    [Fact]
    public void AResultFromBeforeReportsNamedTheirCommandIsStillReplaced()
    {
        AssertWrites($"{Front} --out out");
        IEnumerable<string> lines = File.ReadAllLines(_folder.PathOf("out/report.html"))
            .Where(line => !line.StartsWith("<meta name=\"generator\"", StringComparison.Ordinal));
        File.WriteAllLines(_folder.PathOf("out/report.html"), lines);

        Assert.Contains("and report.html in out", _folder.Run($"{Front} --out out").Unwrapped);
    }

    [Fact]
    public void AnExportAddsToOneOfTheSameDesignAndReplacesOneOfAnother()
    {
        AssertWrites("export d.csv --to c --out out");
        AssertWrites("export d.csv --to vcd,nec-embedded --out out");
        Assert.Equal(["chronarray_schedule.h", "embedded.nec", "schedule.vcd"], VisibleNames());
        File.AppendAllText(_folder.PathOf("out/embedded.nec"), "CM edited\n");

        AssertRefused("export other.csv --to nec-embedded --out out", "in the way");
        ToolRun run = _folder.Run("export other.csv --to schedule --out out");

        Assert.Contains("schedule.vcd, chronarray_schedule.h", run.Error);
        Assert.Equal(["embedded.nec", "schedule.csv"], VisibleNames());
    }

    [Fact]
    public void APlotAddsToOneOfTheSameSourcesAndReplacesOneOfOthers()
    {
        AssertWrites("plot d.csv --kind timing --out out");
        AssertWrites("plot d.csv --kind pattern --out out");
        Assert.Equal(["pattern.svg", "timing.svg"], VisibleNames());

        AssertWrites("plot other.csv --kind polar --out out");

        Assert.Equal(["polar.svg"], VisibleNames());
    }

    [Fact]
    public void AForcedStudyRemovesTheOldOnesFilesAndNoOthers()
    {
        AssertWrites($"{Compare.Replace("--seeds 1", "--seeds 2")} --out out");
        _folder.Write("out/runs/notes.txt", "mine");

        AssertWrites("compare sphere --methods de --seeds 1 --evaluations 300 --out out --force");

        Assert.DoesNotContain("out/best", _folder.Entries);
        Assert.Equal(["out/runs/1.json", "out/runs/notes.txt"], _folder.Entries.Where(name => name.Contains("runs/")));
    }

    [Fact]
    public void AStudyThatWasReplacedStopsAndAddsNothing()
    {
        string longStudy = "compare rastrigin --methods de --seeds 5000 --evaluations 100000 --threads 1 --out out";
        using Process earlier = _folder.Start([.. Tool.Command, .. longStudy.Split(' ')]);
        Assert.Contains("runs to do", earlier.StandardError.ReadLine());

        ToolRun replacing = _folder.Run($"{Compare} --out out --force");
        if (replacing.Status != 0)
            earlier.Kill();
        ToolRun stopped = Tool.Finish(earlier);

        Assert.True(replacing.Status == 0, replacing.Error);
        Assert.Equal(1, stopped.Status);
        Assert.Contains("was replaced", stopped.Error);
        Assert.DoesNotContain("rastrigin", _folder.Read("out/summary.csv"));
    }

    [Fact]
    public void ASecondSearchIsRefusedWhileTheFirstRunsAndNotAfterItIsKilled()
    {
        string longFront = "front s.toml --over sll_db,sbl_db --method nsga2 --evaluations 1000000000 --out out";
        using Process running = _folder.Start([.. Tool.Command, .. longFront.Split(' ')]);
        string? began = running.StandardError.ReadLine();
        ToolRun second = _folder.Run($"{Front} --out out");
        ToolRun brief = _folder.Run("export d.csv --to c --out out");
        running.Kill();
        running.WaitForExit();

        Assert.StartsWith("Searching", began);
        Assert.Equal((2, 0), (second.Status, brief.Status));
        Assert.Contains("Another run is using this folder", second.Error);
        AssertWrites($"{Front} --out out");
        Assert.DoesNotContain($"out/{FolderLock.RunName}", _folder.Entries);
    }

    [Fact]
    public void WritersAtTheSameMomentLeaveOneWholeResult()
    {
        const int Writers = 4,
            Rounds = 40;

        Parallel.For(0, Writers, writer =>
        {
            OutputFile[] files = [OutputFile.OfText("shared", $"{writer}"), OutputFile.OfText($"own-{writer}", "own")];
            for (int round = 0; round < Rounds; round++)
            {
                var kind = new ListedResult("test", [$"{writer}"]);
                using var folder = OutputFolder.Open(kind, _folder.PathOf("out"), defaultName: "", force: false);
                folder.Commit(files);
            }
        });

        Assert.Equal([$"own-{_folder.Read("out/shared")}", "shared"], VisibleNames());
    }

    [Fact]
    public void AFileThatAppearsDuringARunStaysAndTheResultIsKeptBesideIt()
    {
        using var folder = OutputFolder.Open(new SearchFolder(), _folder.PathOf("out"), defaultName: "", force: false);
        _folder.Write("out/design.csv", "mine");

        var failure = Assert.Throws<IOException>(() => folder.Commit([OutputFile.OfText("design.csv", "found")]));

        Assert.Contains("rescued instead", failure.Message);
        Assert.Equal(("mine", "found"), (_folder.Read("out/design.csv"), _folder.Read("out/rescued/design.csv")));
    }

    [Theory]
    [InlineData("result.json", "the same file as")]
    [InlineData("nowhere/design.csv", "a folder that does not exist")]
    [InlineData("design.csv", "form a loop")]
    public void ALinkThatCannotBeWrittenThroughIsRefusedBeforeTheSearch(string target, string cause)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets only some users make links.");
        File.CreateSymbolicLink(_folder.PathOf("out/design.csv"), target);

        ToolRun run = _folder.Run($"{Synthesize} --out out --force");

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.Equal(["design.csv"], VisibleNames());
    }

    [Theory]
    [InlineData("/dev/null", true)]
    [InlineData("/proc/7/fd/pipe:[1]", true)]
    [InlineData("/dev/shm/design.csv", false)]
    [InlineData("/home/dev/design.csv", false)]
    public void ADeviceIsKnownByItsPath(string path, bool isDevice) =>
        Assert.Equal(isDevice, ReplacementRule.IsDevice(path));

    private void AssertWrites(string command)
    {
        ToolRun run = _folder.Run(command);
        Assert.True(run.Status is 0 or 3, run.Error);
    }

    private void AssertRefused(string command, string cause)
    {
        string[] before = _folder.Contents;

        ToolRun run = _folder.Run(command);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.Equal(before, _folder.Contents);
    }

    private IEnumerable<string> VisibleNames() =>
        _folder
            .Entries.Where(entry => entry.StartsWith("out/", StringComparison.Ordinal))
            .Select(entry => entry["out/".Length..])
            .Where(name => name[0] != '.');

    private void CopyStoredFront()
    {
        Directory.CreateDirectory(_folder.PathOf("stored/points"));
        File.Copy(FormatVersion1Tests.Fixture("front.json"), _folder.PathOf("stored/front.json"));
        _folder.Write("stored/front.csv", "the table");
        for (int point = 1; point <= 4; point++)
        {
            string fixture = FormatVersion1Tests.Fixture($"front-point-{point}.csv");
            File.Copy(fixture, _folder.PathOf($"stored/points/{point}.csv"));
        }
    }
}
