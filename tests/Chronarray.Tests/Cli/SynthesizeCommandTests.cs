using System.Diagnostics;
using System.Text.Json.Nodes;
using Chronarray.Formats;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class SynthesizeCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public SynthesizeCommandTests() =>
        _folder.Write(
            "easy.toml",
            "[array]\nelements = 6\n[switching]\nscheme = \"aligned\"\n[carrier]\nfnbw_deg = 60\nsll_db = -20\n"
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheMainJobWritesThreeFilesThatAgreeWithAnalyze()
    {
        ToolRun run = _folder.Run("synthesize easy.toml --out a/b --seed 5 --json");

        Assert.Equal(0, run.Status);
        Assert.Equal(
            ["a", "a/b", "a/b/design.csv", "a/b/report.html", "a/b/result.json", "easy.toml"],
            _folder.Entries
        );
        Assert.Equal(run.Out, _folder.Run("analyze a/b/design.csv --spec easy.toml --json").Out);
        JsonNode result = JsonNode.Parse(_folder.Read("a/b/result.json"))!;
        Assert.Equal(
            (1, "auto", 5, "finished"),
            (
                (int)result["format_version"]!,
                (string?)result["method"],
                (int)result["seed"]!,
                (string?)result["stop_reason"]
            )
        );
        Assert.Equal((double)run.Json["margin_db"]!, (double)result["margin_db"]!);
        Assert.DoesNotContain('░', run.Error);
    }

    [Fact]
    public void TheDefaultFolderNeverOverwritesAResult()
    {
        Assert.Contains("Every limit holds", _folder.Run("synthesize easy.toml").Out);
        _folder.Write("easy/report.html", "kept");

        Assert.Contains("in easy-2", _folder.Run("synthesize easy.toml --from easy/design.csv").Out);
        Assert.Equal("kept", _folder.Read("easy/report.html"));
        Assert.Equal(0, _folder.Run("synthesize easy.toml --from easy/design.csv --out easy").Status);
        Assert.Equal(0, _folder.Run("synthesize easy.toml --out easy").Status);
        Assert.StartsWith("<!DOCTYPE html>", _folder.Read("easy/report.html"));
    }

    [Fact]
    public void AnImpossibleSpecIsCalledSoBeforeTheSearchAndStillGetsADesign()
    {
        _folder.Write("hard.toml", _folder.Read("easy.toml").Replace("-20", "-80"));

        ToolRun run = _folder.Run("synthesize hard.toml");

        Assert.Equal(3, run.Status);
        Assert.StartsWith("Impossible: ", run.Error);
        Assert.Contains("falls short by", run.Unwrapped);
        Assert.Equal(6, DesignFile.Read(_folder.PathOf("hard/design.csv")).Elements.Count);
    }

    [Theory]
    [InlineData("--method nonesuch", "nonesuch")]
    [InlineData("--threads 0", "--threads")]
    [InlineData("--out --json", "needs a value")]
    [InlineData("--seed x", "--seed")]
    [InlineData("--time-limit nan", "--time-limit")]
    [InlineData("--evaluations -1", "--evaluations")]
    [InlineData("--from easy.toml", "a spec, not a design")]
    [InlineData("--out easy.toml/inner", "can't be the output folder")]
    public void BadInputGivesStatus2AndWritesNothing(string options, string words)
    {
        ToolRun run = _folder.Run($"synthesize easy.toml {options}");

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(words, run.Error);
        Assert.DoesNotContain("Searching", run.Error);
        Assert.Equal(["easy.toml"], _folder.Entries);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalKeepsTheBestDesignSoFar(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no way to signal one child process.");
        _folder.Write(
            "long.toml",
            "[array]\nelements = 300\ngaps = [0.4, 0.7]\nmax_drr = 2\n[carrier]\nsll_db = -30\n[[sideband]]\nharmonic = 1\nthrough = 5\nlevel_db = -30\n"
        );

        // A shell makes its background jobs ignore SIGINT, and their children inherit that. Perl restores the default.
        Outside.Require("perl");
        using Process tool = _folder.Start([
            "perl",
            "-e",
            "$SIG{INT} = 'DEFAULT'; exec @ARGV",
            .. Tool.Command,
            "synthesize",
            "long.toml",
            "--json",
        ]);
        Assert.StartsWith("Searching", tool.StandardError.ReadLine());
        using Process kill = _folder.Start(["sh", "-c", $"kill -{signal} {tool.Id}"]);
        ToolRun run = Tool.Finish(tool);

        Assert.Equal(130, run.Status);
        Assert.NotNull(run.Json["margin_db"]);
        Assert.Equal("interrupted", (string?)JsonNode.Parse(_folder.Read("long/result.json"))!["stop_reason"]);
        Assert.Equal(300, DesignFile.Read(_folder.PathOf("long/design.csv")).Elements.Count);
    }
}
