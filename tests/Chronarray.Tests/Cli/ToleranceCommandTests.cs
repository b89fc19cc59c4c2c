using System.Text.Json.Nodes;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class ToleranceCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ToleranceCommandTests()
    {
        _folder.Write("d.csv", "position,duration\n0,0.5\n0.5,0.9\n1,0.9\n1.5,0.5\n");
        _folder.Write(
            "s.toml",
            "title = \"<b>\"\n[frequency]\ncarrier_ghz = 2.99792458\nmodulation_mhz = 2\n[array]\nelements = 4\n[switching]\nrise_ns = 5\n[carrier]\nsll_db = -20\n"
        );
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ErrorsInMmAndNsAreThoseInWavelengthsAndPeriods()
    {
        ToolRun physical = _folder.Run(
            "tolerance d.csv --spec s.toml --position-mm 2 --timing-ns 5 --trials 50 --json"
        );
        ToolRun relative = _folder.Run(
            "tolerance d.csv --spec s.toml --position 0.02 --timing 0.01 --trials 50 --json --min-yield 1"
        );

        Assert.Equal((3, 0), (physical.Status, relative.Status));
        Assert.Equal(relative.Out, physical.Out);
        Assert.Equal(51, File.ReadAllLines(_folder.PathOf("d-tolerance/trials.csv")).Length);
        Assert.Contains("Tolerances: &lt;b&gt;", _folder.Read("d-tolerance/report.html"));
    }

    [Fact]
    public void ErrorsOfStatesAreTakenOnlyWhereThereAreStates()
    {
        _folder.Write("bipolar.csv", "position,start,duration,start_2,duration_2,state_deg_2\n0,0,0.5,0.5,0.5,180\n");

        ToolRun taken = _folder.Run("tolerance bipolar.csv --state-db 0.2 --state-deg 3 --trials 5 --json");
        ToolRun refused = _folder.Run("tolerance d.csv --state-deg 3");

        JsonNode errors = taken.Json["errors"]!;
        Assert.Equal((0.2, 3), ((double)errors["state_db"]!, (double)errors["state_deg"]!));
        Assert.Equal(1, (int)taken.Json["main_harmonic"]!);
        Assert.Contains("strongest harmonic", taken.Error);
        Assert.Equal(2, refused.Status);
        Assert.DoesNotContain("d-tolerance", _folder.Entries);
    }

    [Fact]
    public void ARecordKeepsEveryKeyAndValue()
    {
        _folder.Run(
            "tolerance d.csv --spec s.toml --amplitude-db 0.5 --phase-deg 3 --position-mm 1 --timing-ns 2 --failure-percent 5 --trials 20 --out t"
        );

        FormatVersion1Tests.AssertKept(
            JsonNode.Parse(File.ReadAllText(FormatVersion1Tests.Fixture("tolerance.json"))),
            JsonNode.Parse(_folder.Read("t/tolerance.json"))
        );
    }

    [Fact]
    public void AnotherReportInTheFolderStays()
    {
        _folder.Write("report.html", "earlier");
        for (int run = 0; run < 2; run++)
            Assert.Contains("tolerance.html", _folder.Run("tolerance d.csv --phase-deg 1 --trials 2 --out .").Out);

        Assert.Equal("earlier", _folder.Read("report.html"));
    }

    [Theory]
    [InlineData("", "No error is given")]
    [InlineData("--timing-ns 1", "needs the modulation frequency")]
    [InlineData("--spec s.toml --position 0.1 --position-mm 1", "both given")]
    [InlineData("--phase-deg NaN", "must be a number from 0 to 180")]
    [InlineData("--phase-deg 1 --trials 100001", "the limit is 100000")]
    [InlineData("--phase-deg 1 --min-yield 90", "Give one with --spec")]
    public void BadInputIsNamedAndWritesNothing(string options, string words)
    {
        ToolRun run = _folder.Run($"tolerance d.csv {options}");

        Assert.Equal(2, run.Status);
        Assert.Contains(words, run.Error);
        Assert.Equal(["d.csv", "s.toml"], _folder.Entries);
    }
}
