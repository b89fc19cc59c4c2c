using Chronarray.Cli;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public CommandLineTests() => _folder.Write("uniform.csv", "position\n0\n0.5\n1\n1.5\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "chronarray new starter")]
    [InlineData("synthesize --help", "chronarray synthesize SPEC")]
    [InlineData("analyze -h", "--spec starter.toml")]
    public void HelpHasExamples(string arguments, string words)
    {
        ToolRun run = _folder.Run(arguments);

        Assert.Equal(0, run.Status);
        Assert.Contains("Examples:", run.Out);
        Assert.Contains(words, run.Out.Replace("<SPEC>", "SPEC"));
    }

    [Theory]
    [InlineData("analyse uniform.csv", "Did you mean analyze?")]
    [InlineData("analyze --jsno uniform.csv", "Did you mean --json?")]
    [InlineData("analyze", "chronarray analyze --help")]
    [InlineData("analyze absent.csv --json", "absent.csv: There is no such file")]
    [InlineData("new startr", "Did you mean starter?")]
    public void BadUsageGivesStatus2AndNoOutput(string arguments, string words)
    {
        ToolRun run = _folder.Run(arguments);

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(words, run.Error);
    }

    [Fact]
    public void AnalyzePrintsTheFiguresAsJson()
    {
        ToolRun run = _folder.Run("analyze uniform.csv --json");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(60, (double)run.Json["fnbw_deg"]!, 1e-3);
        Assert.Equal(10 * Math.Log10(4), (double)run.Json["directivity_dbi"]!, 1e-6);
        Assert.Equal(-200, (double)run.Json["sbl_db"]!["3"]!);
    }

    [Theory]
    [InlineData("sll_db = -11", 0, "Every limit holds, with 0.30 dB to spare.")]
    [InlineData("sll_db = -12", 3, "falls short by 0.70 dB")]
    [InlineData("fnbw_deg = 50", 3, "Hard limit broken")]
    public void AnalyzeJudgesADesignAgainstASpec(string limit, int status, string words)
    {
        _folder.Write("spec.toml", $"[array]\nelements = 4\n[carrier]\n{limit}");

        ToolRun run = _folder.Run("analyze uniform.csv --spec spec.toml");

        Assert.Equal(status, run.Status);
        Assert.Contains(words, run.Out);
    }

    [Fact]
    public void AUsersTextStaysText()
    {
        _folder.Write("spec.toml", "title = \"[red]a[/] \\u001B[2J\"\n[array]\nelements = 4");

        Assert.StartsWith("[red]a[/] ?[2J", _folder.Run("analyze uniform.csv --spec spec.toml").Out);
        Assert.Contains("[b]?[2J.csv", _folder.Run("analyze [b]\u001B[2J.csv").Error);
    }

    [Fact]
    public void NewListsEveryExampleAndTheBenchmarksLast()
    {
        string[] groups = _folder.Run("new").Out.Split("Benchmarks from papers");
        string[][] listed = Array.ConvertAll(groups, group =>
            group.Split([' ', ',', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        );

        Assert.All(BuiltInExamples.Names, name =>
        {
            // Only a benchmark cites a paper, or is a variant of one that does.
            bool isBenchmark = BuiltInExamples.IsBenchmark(name);
            Assert.Contains(name, listed[isBenchmark ? 1 : 0]);
            Assert.True(isBenchmark || !BuiltInExamples.TextOf(name).Contains("paper"), name);
        });
        Assert.Contains("panel", listed[0]);
        Assert.DoesNotContain("front-16", listed[0]);
    }

    [Fact]
    public void NewReplacesAFileOnlyWhenAsked()
    {
        _folder.Write("starter.toml", "mine");

        Assert.Equal((2, "mine"), (_folder.Run("new starter").Status, _folder.Read("starter.toml")));
        Assert.Equal(
            (0, BuiltInExamples.TextOf("starter")),
            (_folder.Run("new starter --force").Status, _folder.Read("starter.toml"))
        );
    }

    [Fact]
    public void EveryExampleIsBuiltInAndParses()
    {
        string examples = Path.Combine(AppContext.BaseDirectory, "examples");

        Assert.Equal(
            Directory.GetFiles(examples, "*.toml").Select(Path.GetFileNameWithoutExtension).Order(),
            BuiltInExamples.Names.Order()
        );
        Assert.All(BuiltInExamples.Names, name =>
            Assert.NotNull(SpecFile.Parse(BuiltInExamples.TextOf(name), name).Title)
        );
        Assert.All(Directory.GetFiles(Path.Combine(examples, "designs")), path =>
            Assert.True(DesignFile.Read(path).Elements.Count is 16 or 32)
        );
    }

    [Fact]
    public void TheStarterShowsEveryKey()
    {
        string[] keys =
        [
            .. SpecKeys.Array,
            .. SpecKeys.Switching,
            .. SpecKeys.Element,
            .. SpecKeys.Beam,
            .. SpecKeys.Sideband,
            .. SpecKeys.Null,
            .. SpecKeys.GoalTerm,
            "minimize",
        ];

        Assert.All(keys, key => Assert.Contains($"{key} = ", BuiltInExamples.TextOf("starter")));
    }

    [Fact]
    public void TheProgressBarShowsTheBestMarginAndClearsItself()
    {
        using var screen = new StringWriter();
        using (var bar = new ProgressBar(screen, 80))
            bar.Report(new SynthesisProgress(0.5, 10, -1.234, null));

        string[] frames = screen.ToString().Split('\r');
        Assert.Matches("^█{10}░{10}  50 % .* best margin -1.23 dB$", frames[1]);
        Assert.Equal(new string(' ', frames[1].Length + 2), frames[2]);
    }
}
