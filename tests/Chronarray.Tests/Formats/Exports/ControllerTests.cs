using Chronarray.Antennas;
using Chronarray.Formats.Exports;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats.Exports;

public sealed class ControllerTests
{
    private static readonly string[] Compile =
    [
        "-g2001",
        "-Wall",
        "-o",
        "bench",
        "chronarray_controller.v",
        "chronarray_controller_tb.v",
    ];

    [Fact]
    public void IcarusRunsASynthesisedDesignsControllerToItsFigures()
    {
        Outside.Require("iverilog");
        Spec spec = Exported.Example("clocked-16") with { Hardware = Exported.Spec.Hardware };
        AssertSimulated(
            Synthesizer
                .Run(spec, new SynthesisOptions { Evaluations = 20_000 }, TestContext.Current.CancellationToken)
                .Design,
            spec
        );
    }

    [Fact]
    public void IcarusRunsEveryKindOfPulse() => AssertSimulated(Exported.Design, Exported.Spec);

    [Fact]
    public void TheTestBenchFailsAControllerThatIsOneTickOut()
    {
        using var folder = new ScratchFolder();
        string controller = folder.Export(Exported.Design, "verilog").Text("chronarray_controller.v");
        folder.Write("chronarray_controller.v", controller.Replace("tick < 6'd13", "tick < 6'd14"));
        Outside.Run(folder, "iverilog", Compile);
        ToolRun run = Outside.Try(folder, "vvp", "bench");
        Assert.NotEqual(0, run.Status);
        Assert.Contains("FAIL: rf_on[1] is 1 at tick 13", run.Out);
        Assert.DoesNotContain("PASS", run.Out);
    }

    [Fact]
    public void OneSwitchOnOneTickStillSimulates()
    {
        using var folder = new ScratchFolder();
        folder.Export(
            new Design([new Element { PositionWavelengths = 0 }]),
            "verilog",
            new ExportOptions { ClockTicks = 1 }
        );
        Outside.Run(folder, "iverilog", Compile);
        Assert.Contains("PASS", Outside.Run(folder, "vvp", "bench"));
    }

    [Theory]
    [InlineData(1.25e6)]
    [InlineData(10)]
    public void TheExportedWaveformGivesTheFigures(double modulationHz)
    {
        using var folder = new ScratchFolder();
        Spec spec = Exported.Spec with { Hardware = new Hardware { ModulationHz = modulationHz } };
        string text = folder.Export(Exported.Design, "vcd", new ExportOptions { Spec = spec }).Text("schedule.vcd");
        Assert.StartsWith("$end\n$timescale", text[text.IndexOf('$', 1)..]);
        AssertFigures(folder.PathOf("schedule.vcd"), Exported.Design, spec);
    }

    [Fact]
    public void GccCompilesTheHeaderAndItHoldsTheSchedule()
    {
        using var folder = new ScratchFolder();
        folder.Export(Exported.Design, "c", new ExportOptions { Spec = Exported.Spec });
        string[] lines = Simulated.RunC(
            folder,
            """
            #include "chronarray_schedule.h"
            #include "chronarray_schedule.h"
            #include <stdio.h>

            int main(void)
            {
                printf("%s\n%.0f\n", CHRONARRAY_TITLE, CHRONARRAY_CLOCK_HZ);
                for (uint32_t n = 0; n < CHRONARRAY_ELEMENTS; n++) {
                    for (uint32_t tick = 0; tick < 2 * CHRONARRAY_TICKS; tick++)
                        printf("%d", chronarray_is_on(n, tick));
                    printf(" %.17g %.17g\n", chronarray_amplitude[n], chronarray_phase_deg[n]);
                }
                return 0;
            }

            """
        );

        Assert.Equal([Exported.AwkwardTitle.ReplaceLineEndings(" "), "60000000"], lines[..2]);
        Assert.Equal(
            Exported.Design.Elements.Select(e => (Waveform(e), e.Amplitude, e.PhaseDeg)),
            lines[2..]
                .Select(line => line.Split(' '))
                .Select(cells => (cells[0], Exported.Number(cells[1]), Exported.Number(cells[2])))
        );

        static string Waveform(Element e) =>
            string.Concat(
                Enumerable
                    .Range(0, 2 * Exported.Ticks)
                    .Select(tick => (((tick + 0.5) / Exported.Ticks) - e.Start + 1) % 1 < e.Duration ? '1' : '0')
            );
    }

    private static void AssertSimulated(Design design, Spec spec)
    {
        using var folder = new ScratchFolder();
        Assert.Empty(folder.Export(design, "verilog", new ExportOptions { Spec = spec }).Notes);
        Assert.Equal(new ToolRun(0, "", ""), Outside.Try(folder, "iverilog", Compile));
        Assert.Contains("PASS", Outside.Run(folder, "vvp", "bench", "+vcd"));
        AssertFigures(folder.PathOf("chronarray_controller_tb.vcd"), design, spec);
    }

    private static void AssertFigures(string vcd, Design design, Spec spec)
    {
        Dictionary<string, double> seen = Simulated.Periods(vcd, design, mainHarmonic: 0, states: null)[0];
        Simulated.AssertFigures(Analysis.Measure(design), seen);
        Assert.Equal(1, seen["period_ns"] / spec.Hardware.PeriodNs!.Value, 1e-4);
    }
}
