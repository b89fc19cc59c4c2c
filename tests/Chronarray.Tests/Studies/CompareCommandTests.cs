using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Studies;

public sealed class CompareCommandTests : IDisposable
{
    private const string Small = "compare sphere --methods de,de:cr=0.2 --seeds 2 --evaluations 500";

    private readonly ScratchFolder _folder = new();

    public CompareCommandTests() => _folder.Write("small.toml", StudyFiles.Spec);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachRunIsTheOneThatSynthesizeGives()
    {
        ToolRun run = _folder.Run(
            "compare small.toml --methods de,auto,de:population=10 --set population=20 --seeds 6 --first-seed 4 "
                + "--evaluations 400"
        );
        Assert.True(run.Status == 0, run.Error);
        Spec spec = SpecFile.Parse(StudyFiles.Spec) with { MaximizesMargin = true };
        foreach (var row in _folder.Rows("comparison/runs.csv"))
        {
            SynthesisResult alone = Synthesizer.Run(
                spec,
                new SynthesisOptions
                {
                    Method = row["method"].Split(':')[0],
                    Settings =
                        row["method"] == "auto"
                            ? []
                            : new Dictionary<string, double> { ["population"] = row["method"] == "de" ? 20 : 10 },
                    Seed = long.Parse(row["seed"], CultureInfo.InvariantCulture),
                    Evaluations = 400,
                },
                TestContext.Current.CancellationToken
            );
            Assert.Equal(
                alone.Assessment.Broken.Count > 0
                    ? ""
                    : alone.Assessment.MarginDb?.ToString(CultureInfo.InvariantCulture),
                row["value"]
            );
            Assert.Equal(alone.Assessment.Holds ? "1" : "0", row["success"]);
            Assert.Equal(
                alone.Assessment.Limits[1].ValueDb.ToString(CultureInfo.InvariantCulture),
                _folder
                    .Rows("comparison/figures.csv")
                    .Single(other =>
                        (other["method"], other["seed"], other["figure"])
                        == (row["method"], row["seed"], "sideband 1 level_db")
                    )["value"]
            );
            Assert.InRange(alone.Evaluations, 1, 400);
        }

        var auto = _folder.Rows("comparison/summary.csv")[1];
        Assert.Equal(("auto", "6", "better"), (auto["method"], auto["successes"], auto["against_first"]));
        Assert.Equal(
            double.Parse(auto["best"], CultureInfo.InvariantCulture),
            new Verdict(DesignFile.Read(_folder.PathOf("comparison/best/small/auto.csv")), spec).MarginDb!.Value,
            1e-9
        );
        Assert.Equal(
            auto["median"],
            _folder.Rows("comparison/curves.csv").Last(row => row["method"] == "auto")["median"]
        );
    }

    [Fact]
    public void AKilledStudyResumesToTheVeryResult()
    {
        const string Study = "compare small.toml rastrigin --methods de,de:cr=0.2 --seeds 10 --evaluations 6000";
        Assert.Equal(0, _folder.Run($"{Study} --out whole").Status);
        using Process process = _folder.Start([.. Tool.Command, .. $"{Study} --out killed --threads 1".Split(' ')]);
        while (!File.Exists(_folder.PathOf("killed/runs/2.json")) && !process.HasExited)
            Thread.Sleep(1);
        process.Kill();
        process.WaitForExit();
        Assert.False(File.Exists(_folder.PathOf("killed/summary.csv")));

        // A power cut can also leave a file empty.
        _folder.Write("killed/runs/2.json", "");
        string first = _folder.Read("killed/runs/1.json");
        Assert.Equal(3, _folder.Run("compare --resume killed --merge").Status);
        Assert.Equal(0, _folder.Run("compare --resume killed").Status);
        Assert.Equal(_folder.Results("whole"), _folder.Results("killed"));
        Assert.Equal(first, _folder.Read("killed/runs/1.json"));
    }

    [Fact]
    public void AFinishedStudyIsReplacedOnlyWhenForced()
    {
        _folder.Run($"{Small} --out study");
        _folder.Write("study/summary.tex", "edited");
        _folder.Write("study/notes.txt", "mine");
        Assert.Equal(2, _folder.Run($"{Small} --out study").Status);
        Assert.Contains("de:cr=0.2", _folder.Run("compare --resume study").Out, StringComparison.Ordinal);
        Assert.Equal("edited", _folder.Read("study/summary.tex"));
        Assert.Equal(
            0,
            _folder.Run("compare step --methods de --seeds 1 --evaluations 200 --out study --force").Status
        );
        Assert.Equal(
            ("step", "mine"),
            (Assert.Single(_folder.Rows("study/runs.csv"))["problem"], _folder.Read("study/notes.txt"))
        );
    }

    [Fact]
    public void EvenForceLeavesOtherPeoplesFilesAlone()
    {
        Directory.CreateDirectory(_folder.PathOf("runs"));
        _folder.Write("study.json", "{}");
        Assert.Equal(2, _folder.Run($"{Small} --out . --force").Status);
        Assert.Equal(["runs", "small.toml", "study.json"], _folder.Entries);
    }

    [Fact]
    public void ANameStaysText()
    {
        _folder.Write("=a&b,<c>_%.toml", StudyFiles.Spec);
        Assert.Equal(
            0,
            _folder.Run("compare =a&b,<c>_%.toml --methods de --seeds 1 --evaluations 300 --out study").Status
        );
        Assert.Contains("\n\"'=a&b,<c>_%\",de,", _folder.Read("study/summary.csv"), StringComparison.Ordinal);
        Assert.Contains(
            @"=a\&b,\textless{}c\textgreater{}\_\%",
            _folder.Read("study/summary.tex"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "=a&b,<c>_%",
            XDocument.Parse(_folder.Read("study/curves.svg")).Root!.Value,
            StringComparison.Ordinal
        );
    }

    /// <summary>The runtime replaces precompiled code at a moment that depends on the machine's load.</summary>
    [Fact]
    public void AStudyIsTheSameWithPrecompiledCodeAsWithOptimised()
    {
        string[] study =
        [
            .. Tool.Command,
            .. "compare rastrigin griewank --methods do --seeds 2 --evaluations 6000".Split(' '),
        ];

        Outside.Run(_folder, "env", ["DOTNET_TC_CallCounting=0", .. study, "--out", "precompiled"]);
        Outside.Run(_folder, "env", ["DOTNET_ReadyToRun=0", .. study, "--out", "optimised"]);

        Assert.Equal(_folder.Read("optimised/curves.csv"), _folder.Read("precompiled/curves.csv"));
    }

    [Fact]
    public void AStudyOfFormat1StillMerges()
    {
        string fixture = Path.Combine(AppContext.BaseDirectory, "Studies", "Version1");
        Directory.CreateDirectory(_folder.PathOf("old/runs"));
        foreach (string path in Directory.GetFiles(fixture, "*.json", SearchOption.AllDirectories))
            File.Copy(path, _folder.PathOf($"old/{Path.GetRelativePath(fixture, path)}"));
        Assert.Equal(0, _folder.Run("compare --resume old --merge").Status);
        Assert.Equal(File.ReadAllText(Path.Combine(fixture, "summary.csv")), _folder.Read("old/summary.csv"));
    }

    [Theory]
    [InlineData("sphere", "--methods")]
    [InlineData("spere --methods de", "neither a spec file nor a test function")]
    [InlineData("sphere --methods auto", "auto")]
    [InlineData("sphere --methods de,DE", "Two methods")]
    [InlineData("sphere --methods de:population", "equals sign")]
    [InlineData("small.toml --methods de --set colour=1", "colour")]
    [InlineData("test-functions --methods de --seeds 20000", "100000 runs")]
    [InlineData("sphere --methods de --target nan", "finite")]
    [InlineData("sphere --methods de --parts 2", "needs --slurm")]
    [InlineData("sphere --methods nsga2 --over sll_db,sbl_db", "no front")]
    [InlineData("--resume nowhere", "no study.json")]
    [InlineData("--resume . --seeds 3", "--seeds")]
    public void BadInputWritesNothing(string arguments, string cause)
    {
        ToolRun run = _folder.Run($"compare {arguments}");
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(["small.toml"], _folder.Entries);
    }
}
