using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class ExportCommandTests : IDisposable
{
    private const string Design = "position,start,duration\n0,0,0.3\n0.5,0.1,0.9\n1,0.2,0.9\n1.5,0.7,0.3\n";

    private readonly ScratchFolder _folder = new();

    public ExportCommandTests() => _folder.Write("d.csv", Design);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryFormatGoesToANewFolderWhoseFilesAreListed()
    {
        ToolRun run = _folder.Run("export d.csv --to all --harmonics -1..0,7 --modulation 1MHz");
        Assert.True(run.Status == 0, run.Error);
        Assert.Equal(["d.csv", "export", "export/.chronarray-export"], _folder.Entries[..3]);
        string[] listed = run.Out.Replace('\\', '/').Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(_folder.Entries[3..], listed.Order(StringComparer.Ordinal));
        Assert.Contains("export/harmonic-7.nec", _folder.Entries);
        Assert.EndsWith(",700,1000,300\n", _folder.Read("export/schedule.csv"));
    }

    [Fact]
    public void ALimitThatRoundingBreaksGivesStatus3()
    {
        _folder.Write("s.toml", "[array]\nelements = 4\n[switching]\nmax_loss_percent = 26\n[carrier]\nsll_db = -10\n");
        Assert.Equal(0, _folder.Run("export d.csv --to c --spec s.toml --ticks 10").Status);
        ToolRun run = _folder.Run("export d.csv --to c --spec s.toml --ticks 7 --out coarse");
        Assert.Equal(3, run.Status);
        Assert.Contains("the sideband loss from 25.00 to", run.Error);
        Assert.Contains("coarse/chronarray_schedule.h", _folder.Entries);
    }

    [Fact]
    public void AChangedFileNeedsForceAndAnInputIsNeverReplaced()
    {
        _folder.Write("schedule.csv", Design);
        Assert.Contains("its own input", _folder.Run("export schedule.csv --to c,schedule --out . --force").Error);
        _folder.Write("schedule.csv", "mine");
        Assert.Equal(2, _folder.Run("export d.csv --to c,schedule --out .").Status);
        Assert.Equal(["d.csv", "schedule.csv"], _folder.Entries);
        Assert.Equal("mine", _folder.Read("schedule.csv"));
        Assert.Equal(0, _folder.Run("export d.csv --to schedule --out . --force").Status);
        Assert.Equal(0, _folder.Run("export d.csv --to schedule --out .").Status);
    }

    [Theory]
    [InlineData("--to verilgo", "Did you mean verilog?")]
    [InlineData("--to nec --harmonics 1001", "from -1000 to 1000")]
    [InlineData("--to nec --harmonics 10", "radiates nothing on harmonic 10")]
    [InlineData("--to patterns --step-deg 7", "divide 180")]
    [InlineData("--to patterns --harmonics -1000..1000", "past the limit")]
    public void BadInputIsRefusedAndNothingIsWritten(string options, string cause)
    {
        ToolRun run = _folder.Run($"export d.csv {options}");
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.Equal(["d.csv"], _folder.Entries);
    }
}
