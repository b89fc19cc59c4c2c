using System.Diagnostics;
using System.Text;
using Chronarray.Tests.Formats;

namespace Chronarray.Tests.Cli;

public sealed class DesignArgumentTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void APastedHalfInPhysicalUnitsGivesTheCleanFigures()
    {
        _folder.Write("clean.csv", "position,duration\n-0.75,0.25\n-0.25,1\n0.25,1\n0.75,0.25");
        using Process tool = StartPiped(
            "analyze - --json --half centre-out --elements 4 --spacing 50mm --carrier 2.99792458GHz --modulation 500kHz"
        );
        tool.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes("Element\t1\t2\nOn-time (µs)\t2\t0,5\n"));
        tool.StandardInput.Close();

        ToolRun pasted = Tool.Finish(tool),
            clean = _folder.Run("analyze clean.csv --json");

        Assert.Equal(0, pasted.Status);
        foreach (string figure in (string[])["hpbw_deg", "sideband_loss_percent", "directivity_dbi"])
            Assert.Equal((double)clean.Json[figure]!, (double)pasted.Json[figure]!, 1e-6);
    }

    [Fact]
    public void EndlessInputIsRefused()
    {
        using Process tool = StartPiped("analyze -");
        byte[] rows = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("0,1\n", 1 << 14)));

        Assert.ThrowsAny<IOException>(() =>
        {
            for (long written = 0; written < 4L * SizeLimits.FileBytes; written += rows.Length)
                tool.StandardInput.BaseStream.Write(rows);
        });
        ToolRun run = Tool.Finish(tool);
        Assert.Equal(2, run.Status);
        Assert.Contains("standard input: The file is larger than 32 MiB", run.Error);
    }

    private Process StartPiped(string arguments) =>
        Process.Start(
            new ProcessStartInfo(Tool.Command[0], [Tool.Command[1], .. arguments.Split(' ')])
            {
                WorkingDirectory = _folder.Root,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
}
