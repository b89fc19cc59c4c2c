using Chronarray.Antennas;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats.Exports;

/// <summary>Runs exported files in other programs, and measures the waveforms apart from the product.</summary>
internal static class Simulated
{
    /// <summary>Compiles a module and its test bench with Icarus, without a warning, and runs them.</summary>
    public static ToolRun Bench(ScratchFolder folder, string module)
    {
        ToolRun compiled = Outside.Try(
            folder,
            "iverilog",
            "-g2001",
            "-Wall",
            "-o",
            "bench",
            module + ".v",
            module + "_tb.v"
        );
        Assert.Equal(new ToolRun(0, "", ""), compiled);
        return Outside.Try(folder, "vvp", "bench", "+vcd");
    }

    /// <summary>The figures of each whole period of a VCD file. One in which all is off has only its length.</summary>
    /// <param name="vcd">The file's path.</param>
    /// <param name="design">Gives the static weights, and nothing of the timing.</param>
    /// <param name="mainHarmonic">What levels are relative to.</param>
    /// <param name="states">The rows of the table of codes; null for on-off switches.</param>
    public static Dictionary<string, double>[] Periods(
        string vcd,
        Design design,
        int mainHarmonic,
        List<Dictionary<string, double>>? states
    )
    {
        return Outside.AskPython<Dictionary<string, double>[]>(
            "Formats/Exports/waveform_figures.py",
            new
            {
                vcd,
                positions = design.Elements.Select(e => e.PositionWavelengths),
                amplitudes = design.Elements.Select(e => e.Amplitude),
                phases_deg = design.Elements.Select(e => e.PhaseDeg),
                state_magnitudes = states?.Select(row => row["magnitude"]) ?? [0, 1],
                states_deg = states?.Select(row => row["state_deg"]) ?? [0, 0],
                main_harmonic = mainHarmonic,
            }
        );
    }

    public static void AssertFigures(Figures ours, Dictionary<string, double> seen)
    {
        double[] errorsDb =
        [
            seen["sll_db"] - ours.SllDb!.Value,
            seen["directivity_dbi"] - ours.DirectivityDbi,
            seen["array_gain_db"] - ours.ArrayGainDb,
            seen["highest_other_db"] - ours.HighestSidebandDb,
            .. ours.SblDb.Select(level => seen[$"sbl_{level.Key}_db"] - level.Value),
        ];
        TestContext.Current.TestOutputHelper?.WriteLine($"Largest difference: {errorsDb.Max(Math.Abs):G2} dB.");
        Assert.All(errorsDb, error => Assert.InRange(error, -0.01, 0.01));
        Assert.Equal(ours.PeakDeg, seen["peak_deg"], 0.01);
        Assert.Equal(ours.SidebandLossPercent, seen["loss_percent"], 0.001);
    }

    /// <summary>Verilator has no warning, Yosys makes no latch, and its gates pass the test bench.</summary>
    public static void AssertSynthesises(ScratchFolder folder, string module)
    {
        string[] lint = ["--lint-only", "-Wall", "--timing", "--default-language", "1364-2001"];
        ToolRun linted = Outside.Try(folder, "verilator", [.. lint, module + "_tb.v", module + ".v"]);
        Assert.Equal((0, ""), (linted.Status, linted.Error));

        string[] script =
        [
            $"read_verilog {module}.v",
            $"synth -top {module}",
            "check -assert",
            "select -assert-none t:*LATCH*",
            "write_verilog gates.v",
        ];
        Assert.Equal(new ToolRun(0, "", ""), Outside.Try(folder, "yosys", "-q", "-p", string.Join("; ", script)));
        Outside.Run(folder, "iverilog", "-g2001", "-o", "gates", module + "_tb.v", "gates.v");
        Assert.Contains("PASS", Outside.Run(folder, "vvp", "gates"));
    }

    /// <summary>Compiles a program strictly, and gives the lines that it prints.</summary>
    public static string[] RunC(ScratchFolder folder, string source)
    {
        folder.Write("main.c", source + "\n");
        string[] strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror"];
        Outside.Run(folder, "gcc", [.. strict, "-o", "main", "main.c"]);
        return Outside.Run(folder, folder.PathOf("main")).TrimEnd().Split('\n');
    }

    /// <summary>What a switch passes in the middle of each tick, as "magnitude@degrees ".</summary>
    public static string StatesByTick(Element element, int ticks)
    {
        return string.Concat(Enumerable.Range(0, ticks).Select(tick => Text(PulseAt((tick + 0.5) / ticks)?.State)));

        SwitchPulse? PulseAt(double instant) =>
            element.Pulses.SingleOrDefault(pulse => (instant - pulse.Start + 1) % 1 < pulse.Duration);

        static string Text(SwitchState? state) =>
            state is null ? "0.000@0 " : $"{Math.Pow(10, state.LevelDb / 20):F3}@{(state.PhaseDeg + 360) % 360:F0} ";
    }
}
