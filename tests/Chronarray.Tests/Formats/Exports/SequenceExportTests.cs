using System.Numerics;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats.Exports;

/// <summary>Exports of designs with several pulses, several states, or a main beam on a harmonic.</summary>
public sealed class SequenceExportTests : IDisposable
{
    private const string Module = "chronarray_controller";
    private const int Ticks = 64;

    private static readonly SwitchState[] FourStates = [new(0), new(90, LevelDb: -1), new(180), new(-90)];

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Kinds => ["four states", "eight phases", "three on-off pulses"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void IcarusRunsTheControllerToTheRoundedDesignsFigures(string kind)
    {
        ExportResult result = _folder.Export(
            OfKind(kind),
            "schedule,verilog,vcd",
            new ExportOptions { ClockTicks = Ticks }
        );
        Design rounded = DesignFile.Parse(result.Text("rounded-design.csv"));
        Figures figures = Analysis.Measure(rounded);

        Assert.Contains("PASS", Simulated.Bench(_folder, Module).Out);
        foreach (string vcd in new[] { Module + "_tb.vcd", "schedule.vcd" })
        {
            Dictionary<string, double>[] seen = Simulated.Periods(
                _folder.PathOf(vcd),
                rounded,
                figures.MainHarmonic,
                result.Rows("switch-states.csv")
            );
            Simulated.AssertFigures(figures, seen[0]);
        }

        string change =
            $"the array gain from {Analysis.Measure(OfKind(kind)).ArrayGainDb:F2} to {figures.ArrayGainDb:F2} dB";
        Assert.Contains(change, string.Concat(result.Notes));
    }

    [Theory]
    [InlineData("four states", Ticks)]
    [InlineData("four states", 3)]
    [InlineData("three on-off pulses", 48)]
    public void VerilatorAndYosysAcceptTheController(string kind, int ticks)
    {
        _folder.Export(OfKind(kind), "verilog", new ExportOptions { ClockTicks = ticks });
        Simulated.AssertSynthesises(_folder, Module);
    }

    [Fact]
    public void TheTestBenchFailsAControllerThatMistakesAState()
    {
        string controller = _folder
            .Export(OfKind("four states"), "verilog", new() { ClockTicks = Ticks })
            .Text(Module + ".v");
        _folder.Write(Module + ".v", controller.Replace("STATE_3 = 3", "STATE_3 = 7"));
        ToolRun run = Simulated.Bench(_folder, Module);
        Assert.NotEqual(0, run.Status);
        Assert.Matches(@"FAIL: switch \d has code 7", run.Out);
    }

    [Fact]
    public void TheCodesCanBeSetToASwitchsOwnTruthTable()
    {
        _folder.Export(new Design([Exported.Stepped(0, FourStates, start: 0, filled: 1)]), "verilog");
        _folder.Write(
            "top.v",
            """
            module top;
                reg clk = 0, rst = 1;
                wire [3:0] lines;
                chronarray_controller #(.BITS(4), .OFF(15), .STATE_1(14), .STATE_2(13), .STATE_3(11), .STATE_4(7))
                    controller (.clk(clk), .rst(rst), .rf_state(lines), .sync());
                initial repeat (5) begin
                    #1 clk = 1;
                    #1 clk = 0;
                    rst = 0;
                    $write("%b ", lines);
                end
            endmodule
            """
        );
        Outside.Run(_folder, "iverilog", "-g2001", "-o", "top", Module + ".v", "top.v");
        Assert.Equal("1111 1110 1101 1011 0111 ", Outside.Run(_folder, "vvp", "top"));
    }

    [Fact]
    public void GccCompilesTheHeaderAndItGivesEachSwitchsStateAtEachTick()
    {
        ExportResult result = _folder.Export(OfKind("four states"), "c", new ExportOptions { ClockTicks = Ticks });
        string[] lines = Simulated.RunC(
            _folder,
            """
            #include "chronarray_schedule.h"
            #include <stdio.h>

            int main(void)
            {
                for (uint32_t n = 0; n < CHRONARRAY_ELEMENTS; n++) {
                    for (uint32_t tick = CHRONARRAY_TICKS; tick < 2 * CHRONARRAY_TICKS; tick++) {
                        uint8_t code = chronarray_code_at(n, tick);
                        printf("%.3f@%.0f ", chronarray_state_magnitude[code], chronarray_state_deg[code]);
                    }
                    puts("end");
                }
                return 0;
            }
            """
        );
        Design rounded = DesignFile.Parse(result.Text("rounded-design.csv"));
        Assert.Equal(rounded.Elements.Select(e => Simulated.StatesByTick(e, Ticks) + "end"), lines);
    }

    [Fact]
    public void SciPyLoadsEveryPulseAndTheClosedFormsOfEightPhases()
    {
        Design design = OfKind("eight phases");
        _folder.Export(design, "mat");
        var loaded = Outside.AskPython<Dictionary<string, JsonElement>>(
            "Formats/Exports/load_mat.py",
            _folder.PathOf("design.mat")
        );
        double[][] Real(string name) =>
            [.. loaded[name].Deserialize<double[][][]>()!.Select(row => row.Select(cell => cell[0]).ToArray())];

        Assert.Equal(design.Elements.Select(e => e.Pulses.Select(pulse => pulse.Start).ToArray()), Real("start"));
        Assert.Equal([0, 45, 90, 135, 180, 225, 270, 315], Real("state_deg")[^1]);
        Assert.Equal((2, 1), (Real("format_version")[0][0], Real("main_harmonic")[0][0]));
        Assert.Equal(-20 * Math.Log10(7), Real("spurious_db")[0][0], 0.001);
        int main = Array.IndexOf(Real("harmonics")[0], 1);
        Assert.Equal(0, Real("level_db").Max(row => row[main]), 0.001);
    }

    [Fact]
    public void TablesAndDecksHoldEveryPulseAndAMainHarmonicPastTheThird()
    {
        Design design = OfKind("four states");
        Spec spec = SpecFile.Parse("[array]\nelements = 8\n[main]\nharmonic = 5\n");
        ExportResult result = _folder.Export(design, "excitations,patterns,nec", new ExportOptions { Spec = spec });

        Assert.All(result.Rows("excitations.csv").Where(row => row["harmonic"] != 0), row =>
        {
            Complex expected = Coefficient(design.Elements[(int)row["element"] - 1], (int)row["harmonic"]);
            Assert.InRange((expected - new Complex(row["real"], row["imag"])).Magnitude, 0, 1e-9);
        });
        Assert.Equal(
            0,
            result.Rows("harmonic-patterns.csv").Where(row => row["harmonic"] == 5).Max(row => row["level_db"]),
            0.01
        );
        string[] source = result
            .Text("harmonic-5.nec")
            .Split('\n')
            .Last(card => card.StartsWith("EX", StringComparison.Ordinal))
            .Split(' ');
        var volts = new Complex(Exported.Number(source[^2]), Exported.Number(source[^1]));
        Assert.InRange((Coefficient(design.Elements[^1], 5) - volts).Magnitude, 0, 1e-8);

        static Complex Coefficient(Element element, int m) =>
            element.Pulses.Aggregate(Complex.Zero, (sum, pulse) => sum + Integral(pulse, m));

        static Complex Integral(SwitchPulse pulse, int m) =>
            Complex.FromPolarCoordinates(
                Math.Pow(10, pulse.State.LevelDb / 20) * double.SinPi(m * pulse.Duration) / (Math.PI * m),
                double.DegreesToRadians(pulse.State.PhaseDeg) - (Math.PI * m * ((2 * pulse.Start) + pulse.Duration))
            );
    }

    /// <summary>Times have six places, as in a spreadsheet, and many edges lie halfway between two ticks.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(21)]
    [InlineData(1_000_000)]
    [InlineData(1 << 30)]
    public void RoundedPulsesStillTouchAndKeepTheirOrder(int ticks)
    {
        var random = new Random(ticks);
        var design = new Design(Enumerable.Range(0, 200).Select(RandomElement));

        var schedule = new Schedule(design, ticks);

        foreach ((Element element, TickPulse[] pulses) in design.Elements.Zip(schedule.Pulses))
        {
            Assert.Equal(ticks, pulses.Sum(pulse => (long)pulse.Width));
            foreach ((int k, TickPulse pulse) in pulses.Index())
            {
                Assert.Equal(pulses[(k + 1) % pulses.Length].On, (pulse.On + pulse.Width) % ticks);
                double moved = Math.IEEERemainder(((double)pulse.On / ticks) - element.Pulses[k].Start, 1);
                Assert.InRange(Math.Abs(moved), 0, (0.5 / ticks) + 2e-6);
            }
        }

        Element RandomElement(int n)
        {
            const int Steps = 84;
            int first = random.Next(Steps);
            int[] edges = [0, .. Enumerable.Range(0, 3).Select(_ => random.Next(Steps + 1)).Order(), Steps];
            double Printed(int steps) => Math.Round((double)steps / Steps, 6);
            SwitchPulse Pulse(SwitchState state, int k) =>
                new(Printed((first + edges[k]) % Steps), Printed(edges[k + 1] - edges[k]), state);
            return new Element { PositionWavelengths = n }.WithPulses([.. FourStates.Select(Pulse)]);
        }
    }

    [Fact]
    public void ARoundedDesignKeepsASequenceThatHasNoOffState()
    {
        Spec spec = SpecFile.Parse(
            "[array]\nelements = 8\n[switching]\nsequence = \"8_phase\"\nclock_ticks = 21\n"
                + "[main]\nharmonic = 1\nangle_deg = 20\n"
        );
        ExportResult result = Exporter.Export(OfKind("eight phases"), "schedule", new ExportOptions { Spec = spec });
        Assert.Empty(result.Assessment!.Broken);
        Assert.Equal(8 * 21, result.Rows("schedule.csv").Sum(row => row["width_ticks"]));
        Assert.Contains("Rounding takes, on harmonic 1:", result.Notes[0]);
    }

    [Fact]
    public void AClockThatLeavesNoMainBeamIsRefused()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Exporter.Export(OfKind("eight phases"), "c", new() { ClockTicks = 1 })
        );
        Assert.Contains("no harmonic 1 left", refusal.Message);
    }

    [Fact]
    public void StatesThatDifferByWholeTurnsShareACodeAndTooManyAreRefused()
    {
        Design Bipolar(double turnDeg) =>
            new(
                Enumerable
                    .Range(0, 128)
                    .Select(n => Exported.Stepped(n, [new(n * turnDeg), new(180 - (n * turnDeg))], 0, 1))
            );

        Assert.Equal(3, Exporter.Export(Bipolar(360), "schedule").Rows("switch-states.csv").Count);
        Assert.Contains(
            "256 different states",
            Assert.Throws<InputException>(() => Exporter.Export(Bipolar(0.1), "verilog")).Message
        );
    }

    /// <summary>Eight elements, whose edges lie on no clock. The first two kinds have harmonic 1 at 20°.</summary>
    private static Design OfKind(string kind)
    {
        return new Design(Enumerable.Range(0, 8).Select(ElementAt));

        Element ElementAt(int n)
        {
            double start = 0.5 * n * double.SinPi(20.0 / 180);
            double taper = Math.Sin(0.33 * (n + 1.2));
            return kind switch
            {
                "four states" => Exported.Stepped(n, FourStates, start + ((1 - taper) / 8), taper),
                "eight phases" => Exported.Stepped(n, Sequences.Phases(8), start, filled: 1),
                _ => Exported.Stepped(n, [SwitchState.On, SwitchState.On, SwitchState.On], Math.Sqrt(n), taper),
            };
        }
    }
}
