using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class CodebookCommandTests : IDisposable
{
    private const string Small = "[array]\nelements = 4\n[[beam]]\nharmonic = 1\nsll_db = -8\n";

    private readonly ScratchFolder _folder = new();

    public CodebookCommandTests() => _folder.Write("small.toml", Small);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AnEntryMeasuresAsItsRowSaysAndTheScanIsPlotted()
    {
        ToolRun run = _folder.Run("codebook small.toml --angles -20..20:20 --json");
        string[][] table = [.. File.ReadAllLines(_folder.PathOf("small/codebook.csv")).Select(line => line.Split(','))];
        var row = table[0].Zip(table[1]).ToDictionary();
        JsonNode beam = _folder.Run($"analyze small/{row["design"]} --spec small/{row["spec"]} --json").Json["beams"]![
            1
        ]!;

        Assert.Equal(0, run.Status);
        Assert.Equal([-20, 0, 20], run.Json["entries"]!.AsArray().Select(entry => (double)entry!["angle_deg"]!));
        Assert.All(["angle_deg", "array_gain_db", "sll_db"], key =>
            Assert.Equal((double)beam[key]!, double.Parse(row[key], CultureInfo.InvariantCulture), 1e-9)
        );
        Assert.Contains("Every limit holds in all 3 entries.", _folder.Read("small/report.html"));

        Assert.Equal(
            ["beams", "gain", "sidelobes", "spurious", "margin"],
            _folder
                .Run("plot small")
                .Out.Split('\n')[..^1]
                .Select(path => Path.GetFileNameWithoutExtension(path).Split('-')[1])
        );
    }

    [Fact]
    public void AnEntryThatFallsShortIsWrittenAndNamedAndAShorterScanReplacesAllOfALonger()
    {
        ToolRun run = _folder.Run("codebook small.toml --angles 0..80:80 --out out");

        // At 80°, the grating lobe of a half-wave lattice is nearly in view.
        Assert.Equal(3, run.Status);
        Assert.Contains("1 of the 2 entries falls short", run.Out);
        Assert.Contains("Entry 1 at 80°: Harmonic +1 sidelobes: the design falls short by", run.Unwrapped);

        Assert.Equal(0, _folder.Run("codebook small.toml --angles 0..0:1 --out out").Status);
        Assert.Equal(
            ["out/entries/0.csv", "out/entries/0.toml"],
            _folder.Entries.Where(name => name.Contains("entries/"))
        );
    }

    [Theory]
    [InlineData("small.toml --angles -50..50", "--angles \"-50..50\": The angles are not a range with a step")]
    [InlineData("small.toml", "--angles")]
    [InlineData("carrier.toml --angles 0..10:5", "carrier.toml: A codebook steers a beam by the switches' timing")]
    public void BadInputWritesNothing(string arguments, string message)
    {
        _folder.Write("carrier.toml", "[array]\nelements = 4\n");

        ToolRun run = _folder.Run($"codebook {arguments}");

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Equal(["carrier.toml", "small.toml"], _folder.Entries);
    }

    [Fact]
    public void ASignalKeepsAnEntryForEveryAngle()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no way to signal one child process.");
        _folder.Write("slow.toml", Small.Replace("4", "40"));
        using Process tool = _folder.Start([.. Tool.Command, "codebook", "slow.toml", "--angles", "-50..50:1"]);
        Assert.StartsWith("Searching", tool.StandardError.ReadLine());
        using Process kill = _folder.Start(["sh", "-c", $"kill -TERM {tool.Id}"]);

        Assert.Equal(130, Tool.Finish(tool).Status);
        JsonNode record = JsonNode.Parse(_folder.Read("slow/codebook.json"))!;
        Assert.Equal("interrupted", (string?)record["stop_reason"]);
        Assert.Equal(101, record["entries"]!.AsArray().Count);
    }
}
