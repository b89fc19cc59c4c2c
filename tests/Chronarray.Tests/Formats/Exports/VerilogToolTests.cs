using Chronarray.Antennas;
using Chronarray.Formats.Exports;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats.Exports;

/// <summary>The controller and its test bench are Verilog-2001 to other tools than Icarus.</summary>
public sealed class VerilogToolTests : IDisposable
{
    private const string Controller = "chronarray_controller.v",
        Bench = "chronarray_controller_tb.v";

    private static readonly string[] Strict = ["-Wall", "--timing", "--default-language", "1364-2001"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(10, Exported.Ticks)]
    [InlineData(10, 64)]
    [InlineData(10, 2)]
    [InlineData(1, 1)]
    [InlineData(10, 1 << 30)]
    public void VerilatorHasNoWarning(int elements, int ticks)
    {
        var design = new Design(Exported.Design.Elements.OrderByDescending(e => e.Duration).Take(elements));
        _folder.Export(design, "verilog", new ExportOptions { ClockTicks = ticks });

        ToolRun alone = Outside.Try(_folder, "verilator", ["--lint-only", .. Strict, Controller]);
        ToolRun benched = Outside.Try(_folder, "verilator", ["--lint-only", .. Strict, Bench, Controller]);

        Assert.Equal((0, ""), (alone.Status, alone.Error));
        Assert.Equal((0, ""), (benched.Status, benched.Error));
    }

    /// <summary>The build is slow, so one serves both runs: with +fault, a switch opens a tick late.</summary>
    [Fact]
    public void VerilatorRunsTheBenchWhichFailsAFaultyController()
    {
        Outside.Require("make");
        Outside.Require("g++");
        string controller = ExportEveryKindOfPulse().Text(Controller);
        const string Switchable = "tick < ($test$plusargs(\"fault\") ? 6'd14 : 6'd13)";
        _folder.Write(Controller, controller.Replace("tick < 6'd13", Switchable));
        Outside.Run(_folder, "verilator", ["--binary", "-Wno-WIDTH", "-o", "bench", .. Strict[1..], Bench, Controller]);
        string bench = _folder.PathOf("obj_dir/bench");

        Assert.Contains("PASS", Outside.Run(_folder, bench));
        ToolRun faulty = Outside.Try(_folder, bench, "+fault");
        Assert.NotEqual(0, faulty.Status);
        Assert.Contains("FAIL: rf_on[1] is 1 at tick 13", faulty.Out);
    }

    [Fact]
    public void TheGatesThatYosysMakesPassTheBench()
    {
        ExportEveryKindOfPulse();
        Simulated.AssertSynthesises(_folder, "chronarray_controller");
    }

    private ExportResult ExportEveryKindOfPulse() =>
        _folder.Export(Exported.Design, "verilog", new ExportOptions { Spec = Exported.Spec });
}
