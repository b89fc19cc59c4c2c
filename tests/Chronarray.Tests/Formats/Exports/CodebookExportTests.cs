using Chronarray.Antennas;
using Chronarray.Codebooks;
using Chronarray.Formats;
using Chronarray.Formats.Exports;
using Chronarray.Synthesis;
using Chronarray.Tests.Cli;

namespace Chronarray.Tests.Formats.Exports;

public sealed class CodebookExportTests : IDisposable
{
    private const string Module = "chronarray_codebook";
    private const int Ticks = 64;

    private const string FourStates = """
        [array]
        elements = 8
        [switching]
        sequence = "4_phase_off"
        [main]
        harmonic = 1
        sll_db = -18
        """;

    private const string OnOff = """
        [array]
        elements = 8
        [carrier]
        sll_db = -15
        [[beam]]
        harmonic = 1
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The bench changes the select in mid-period. Of its four values, one is no beam.</summary>
    [Fact]
    public void IcarusRunsTheControllerThroughEachBeamToItsEntrysFigures()
    {
        Codebook given = Steered(FourStates, -25, 10, 30);
        Codebook run = Export(given, "schedule,verilog", Ticks).Codebook;

        Assert.Contains("PASS: 8 switches on 3 beams", Simulated.Bench(_folder, Module).Out);
        Dictionary<string, double>[] periods = Simulated.Periods(
            _folder.PathOf(Module + "_tb.vcd"),
            given.Entries[0].Design,
            mainHarmonic: 1,
            Exported.Rows(_folder.Read("switch-states.csv"))
        );

        List<Dictionary<string, double>> beams = Exported.Rows(_folder.Read("beams.csv"));
        foreach (CodebookEntry entry in run.Entries)
        {
            Dictionary<string, double> seen = periods[entry.Number];
            Simulated.AssertFigures(entry.Assessment.Figures, seen);
            Assert.Equal(given.Entries[entry.Number].AngleDeg, seen["peak_deg"], 0.2);
            Assert.Equal(beams[entry.Number]["array_gain_db"], seen["array_gain_db"], 0.01);
            Assert.Equal(beams[entry.Number]["sll_db"], seen["sll_db"], 0.01);
            Assert.Equal(beams[entry.Number]["spurious_db"], seen["highest_other_db"], 0.01);
        }

        Assert.Equal(["period_ns"], periods[3].Keys);
    }

    [Fact]
    public void TheTestBenchFailsAControllerThatChangesBeamAtOnce()
    {
        Export(Steered(FourStates, -25, 10), "verilog", Ticks);
        _folder.Write(Module + ".v", _folder.Read(Module + ".v").Replace("({next_beam, stay_", "({beam_select, stay_"));
        ToolRun run = Simulated.Bench(_folder, Module);
        Assert.NotEqual(0, run.Status);
        Assert.Contains("FAIL: switch", run.Out);
    }

    [Theory]
    [InlineData(FourStates, 3, 48)]
    [InlineData(FourStates, 1, 16)]
    [InlineData(OnOff, 4, Ticks)]
    [InlineData(OnOff, 2, 1)]
    public void VerilatorAndYosysAcceptTheController(string spec, int beams, int ticks)
    {
        Export(Steered(spec, [.. Enumerable.Range(1, beams).Select(k => 9.0 * k)]), "verilog", ticks);
        Simulated.AssertSynthesises(_folder, Module);
    }

    [Theory]
    [InlineData(FourStates)]
    [InlineData(OnOff)]
    public void GccCompilesTheTableAndItGivesEachBeamsStates(string spec)
    {
        Codebook run = Export(Steered($"title = '*/ \"??/\\'\n{spec}", -25, 12.5), "c", Ticks).Codebook;
        string[] lines = Simulated.RunC(
            _folder,
            """
            #include "chronarray_codebook.h"
            #include <stdio.h>

            int main(void)
            {
                for (uint32_t beam = 0; beam <= CHRONARRAY_BEAMS; beam++) {
                    for (uint32_t n = 0; n < CHRONARRAY_ELEMENTS; n++) {
                        for (uint32_t tick = 0; tick < CHRONARRAY_TICKS; tick++) {
                            uint8_t code = chronarray_code_at(beam, n, tick);
                            printf("%.3f@%.0f ", chronarray_state_magnitude[code], chronarray_state_deg[code]);
                        }
                        puts("");
                    }
                }
                printf("%g %g\n", chronarray_beam_angle_deg[0], chronarray_beam_angle_deg[1]);
                return 0;
            }
            """
        );

        IEnumerable<Element> allOff = Enumerable.Repeat(new Element { PositionWavelengths = 0, Duration = 0 }, 8);
        IEnumerable<Element> switches = run.Entries.SelectMany(entry => entry.Design.Elements).Concat(allOff);
        Assert.Equal([.. switches.Select(element => Simulated.StatesByTick(element, Ticks)), "-25 12.5"], lines);
    }

    [Fact]
    public void WithNoClockOneIsPickedThatKeepsEveryEntrysSteeredBeam()
    {
        Codebook given = Steered(OnOff, 0, 17, 33);

        CodebookExportResult result = Export(given, "all", ticks: null);

        Assert.StartsWith("No clock is given", result.Notes[0]);
        Assert.Contains(result.Notes, note => note.Contains("left out: vcd, nec"));
        Assert.Single(Exported.Rows(_folder.Read("schedule.csv")).DistinctBy(row => row["period_ticks"]));
        foreach (CodebookEntry entry in given.Entries)
        {
            Design rounded = DesignFile.Read(_folder.PathOf($"rounded-design-{entry.Number}.csv"));
            Assert.Equal(entry.Beam!.SllDb, Judge.Assess(rounded, entry.Spec).Beams[1].SllDb, 0.01);
        }
    }

    [Fact]
    public void TheCommandExportsAFolderAndJudgesItOnTheClock()
    {
        WriteFolder();

        ToolRun fine = _folder.Run("export scan --to verilog,c --ticks 1000 --modulation 1kHz --out fine");
        ToolRun coarse = _folder.Run("export scan --to c --ticks 6 --out coarse");

        Assert.True(fine.Status == 0, fine.Error);
        Assert.Contains("#define CHRONARRAY_CLOCK_HZ 1000000.0", _folder.Read("fine/chronarray_codebook.h"));
        Assert.Contains("fine/chronarray_codebook_tb.v", _folder.Entries);
        Assert.Equal(3, coarse.Status);
        Assert.Contains("sidelobes: the design falls short", coarse.Error);
    }

    [Theory]
    [InlineData("scan --to c,nec", "The format nec holds one design")]
    [InlineData("scan --to c --spec scan/entries/0.toml", "--spec is for one design")]
    [InlineData("scan --to c --ticks 1", "Entry 0: Rounded to 1 ticks")]
    [InlineData("scan/entries --to c", "no codebook.json")]
    public void BadInputIsRefusedAndNothingIsWritten(string arguments, string cause)
    {
        WriteFolder();
        AssertRefused(arguments, cause);
    }

    [Fact]
    public void EntriesWithDifferentStaticWeightsAreRefused()
    {
        WriteFolder();
        _folder.Write("scan/entries/1.csv", _folder.Read("scan/entries/1.csv").Replace("\n0.5,1,", "\n0.5,0.9,"));
        AssertRefused("scan --to verilog", "Element 2 has another position, amplitude");
    }

    /// <summary>A tapered array whose harmonic 1 is steered by delays, with edges that lie on no clock.</summary>
    private static Codebook Steered(string toml, params double[] anglesDeg)
    {
        Spec spec = SpecFile.Parse(toml);
        IReadOnlyList<SwitchState> states = spec.Switching.Cycle.States;
        return new Codebook(spec, anglesDeg.Select(angleDeg => (new ScanAim(angleDeg), At(angleDeg))));

        Design At(double angleDeg) =>
            new(Enumerable.Range(0, 8).Select(n => Exported.Stepped(n, states, Start(n, angleDeg), Taper(n))));

        double Start(int n, double angleDeg) =>
            2 + (0.5 * n * double.SinPi(angleDeg / 180)) - (Taper(n) / (2 * states.Count));

        static double Taper(int n) => 0.9 * Math.Sin(0.31 * (n + 1.57));
    }

    private CodebookExportResult Export(Codebook codebook, string format, int? ticks)
    {
        CodebookExportResult result = Exporter.ExportCodebook(
            codebook,
            format,
            new CodebookExportOptions { ClockTicks = ticks }
        );
        foreach (ExportedFile file in result.Files)
            _folder.Write(file.Name, file.Content.ToArray());
        return result;
    }

    private void WriteFolder()
    {
        Directory.CreateDirectory(_folder.PathOf("scan/entries"));
        foreach ((string name, Func<string> text) in CodebookFile.Files(Steered(FourStates, -20, 15)))
            _folder.Write("scan/" + name, text());
    }

    private void AssertRefused(string arguments, string cause)
    {
        ToolRun run = _folder.Run($"export {arguments}");
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("export", _folder.Entries);
    }
}
