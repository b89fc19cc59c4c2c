using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Chronarray.Formats;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class FrontCommandTests : IDisposable
{
    private const string Brief = "front small.toml --over sll_db,fnbw_deg,sbl_db --set effort=0.01";

    private readonly ScratchFolder _folder = new();

    public FrontCommandTests() =>
        _folder.Write(
            "small.toml",
            "title = '<b>x</b>'\n[array]\nelements = 8\nmax_drr = 2\n[switching]\nscheme = 'aligned'\n[carrier]\nsll_db = -13\nfnbw_deg = 60\n"
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ItWritesARowAndADesignForEachPointAndNothingOfAnEarlierFront()
    {
        Assert.Equal(0, _folder.Run($"{Brief} --points 9").Status);
        ToolRun run = _folder.Run($"{Brief} --points 3 --out small --json");

        Assert.Equal(0, run.Status);
        Assert.Equal(
            ["front.csv", "front.json", "points", "points/1.csv", "points/2.csv", "points/3.csv", "report.html"],
            _folder.Entries.Where(name => name.StartsWith("small/", StringComparison.Ordinal)).Select(name => name[6..])
        );
        string[] rows = _folder.Read("small/front.csv").TrimEnd().Split('\n');
        Assert.Equal("sll_db,fnbw_deg,sbl_db", rows[0]);
        Assert.Equal(
            run.Json["points"]!.AsArray().Select(point => (double)point!["fnbw_deg"]!),
            rows[1..].Select(row => double.Parse(row.Split(',')[1], CultureInfo.InvariantCulture))
        );
        Assert.Equal(60, (double)run.Json["reference_point"]!["fnbw_deg"]!);
        Assert.DoesNotContain("<b>", _folder.Read("small/report.html").Split("<script>")[0]);
        Assert.Equal((int)run.Json["best_compromise"]!, (int)_folder.Run("pick small --json").Json["point"]!);
    }

    [Theory]
    [InlineData("--point 2", 2, 0)]
    [InlineData("--best fnbw_deg", 4, 0)]
    [InlineData("--limit sll_db=-15 --best fnbw_deg", 3, 0)]
    [InlineData("--limit sll_db=-90", 1, 3)]
    public void PickChoosesFromAFrontOfFormatVersion1(string options, int point, int status)
    {
        CopyStoredFront();

        ToolRun run = _folder.Run($"pick stored {options} --out chosen.csv --json");

        Assert.Equal((status, point), (run.Status, (int)run.Json["point"]!));
        Assert.Equal(_folder.Read($"stored/points/{point}.csv"), _folder.Read("chosen.csv"));
    }

    [Theory]
    [InlineData("stored --point 5", "from 1 to 4")]
    [InlineData("stored --limit drr=2", "not over")]
    [InlineData("stored --point 1 --best sll_db", "one or the other")]
    [InlineData("stored --point 2", "does not have the figures")]
    [InlineData("nowhere", "no such file")]
    public void PickRefusesBadInput(string arguments, string words)
    {
        CopyStoredFront();
        _folder.Write("stored/points/2.csv", _folder.Read("stored/points/1.csv"));

        ToolRun run = _folder.Run($"pick {arguments} --out chosen.csv");

        Assert.Equal((2, false), (run.Status, File.Exists(_folder.PathOf("chosen.csv"))));
        Assert.Contains(words, run.Error);
    }

    [Theory]
    [InlineData("sll_db", "2 to 4")]
    [InlineData("sll_db,fnbw", "Did you mean fnbw_deg")]
    [InlineData("sbl_db,sbl_db:-1", "twice")]
    [InlineData("sll_db,level_db", "no such beam")]
    [InlineData("sll_db,fnbw_deg --floor-db -10", "lower the floor")]
    [InlineData("sll_db,fnbw_deg --method de", "moead-de")]
    [InlineData("sll_db,fnbw_deg --method nsga2 --set population=2", "population")]
    public void BadInputGivesStatus2AndWritesNothing(string options, string words)
    {
        ToolRun run = _folder.Run($"front small.toml --over {options}");

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(words, run.Error);
        Assert.Equal(["small.toml"], _folder.Entries);
    }

    [Fact]
    public void LimitsThatCanNotHoldGiveStatus3AndTheClosestDesign()
    {
        _folder.Write("small.toml", _folder.Read("small.toml").Replace("-13", "-70"));

        ToolRun run = _folder.Run($"{Brief} --evaluations 30000");

        Assert.Equal((3, "sll_db,fnbw_deg,sbl_db\n"), (run.Status, _folder.Read("small/front.csv")));
        Assert.Contains("falls short", run.Unwrapped);
        Assert.Equal(8, DesignFile.Read(_folder.PathOf("small/closest.csv")).Elements.Count);
    }

    [Fact]
    public void CompareScoresAFrontAsFrontDoes()
    {
        const string options = "small.toml --over sll_db,fnbw_deg --evaluations 2000";
        double hypervolume = (double)
            _folder.Run($"front {options} --method nsga2 --seed 2 --json").Json["hypervolume"]!;

        Assert.Equal(0, _folder.Run($"compare {options} --methods auto,nsga2 --seeds 2 --out study").Status);

        Assert.Contains(
            string.Create(CultureInfo.InvariantCulture, $"nsga2,2,hypervolume,{hypervolume}"),
            _folder.Read("study/runs.csv")
        );
    }

    [Fact]
    public void ASignalKeepsTheFrontSoFar()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no way to signal one child process.");
        using Process tool = _folder.Start([
            .. Tool.Command,
            "front",
            "small.toml",
            "--over",
            "sll_db,sbl_db",
            "--set",
            "effort=1000",
        ]);
        Assert.StartsWith("Searching", tool.StandardError.ReadLine());
        using Process kill = _folder.Start(["sh", "-c", $"kill -TERM {tool.Id}"]);

        Assert.Equal(130, Tool.Finish(tool).Status);
        Assert.Equal("interrupted", (string?)JsonNode.Parse(_folder.Read("small/front.json"))!["stop_reason"]);
    }

    private void CopyStoredFront()
    {
        Directory.CreateDirectory(_folder.PathOf("stored/points"));
        string fixtures = Path.Combine(AppContext.BaseDirectory, "Formats", "Version1");
        File.Copy(Path.Combine(fixtures, "front.json"), _folder.PathOf("stored/front.json"));
        for (int point = 1; point <= 4; point++)
            File.Copy(Path.Combine(fixtures, $"front-point-{point}.csv"), _folder.PathOf($"stored/points/{point}.csv"));
    }
}
