using System.Numerics;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Exports;

namespace Chronarray.Tests.Formats.Exports;

public sealed class ExporterTests
{
    private static readonly Design OffTheTicks = new(
        Enumerable
            .Range(0, 8)
            .Select(n => new Element
            {
                PositionWavelengths = 0.5 * n,
                Start = Math.Sqrt(n) / 3,
                Duration = Math.Sin(0.36 * (n + 0.9)),
            })
    );

    [Fact]
    public void TheScheduleHasTicksAndNanoseconds()
    {
        ExportResult result = Exporter.Export(Exported.Design, "Schedule", new ExportOptions { Spec = Exported.Spec });
        List<Dictionary<string, double>> rows = result.Rows("schedule.csv");
        Assert.Empty(result.Notes);
        Assert.Equal([0, 0, 25, 40, 0, 45, 11, 30, 5, 47], rows.Select(row => row["on_ticks"]));
        Assert.Equal([0, 13, 48, 27, 48, 44, 47, 6, 17, 48], rows.Select(row => row["off_ticks"]));
        Assert.Equal((500, 100, 400), (rows[7]["on_ns"], rows[7]["off_ns"], rows[7]["width_ns"]));
        Assert.Equal(124.9135, rows[0]["position_mm"], 1e-4);
    }

    [Fact]
    public void RoundingIsToldWithItsFiguresAndReachesEveryFormat()
    {
        ExportResult result = Exporter.Export(OffTheTicks, "all", new ExportOptions { ClockTicks = 16 });
        Design rounded = DesignFile.Parse(result.Text("rounded-design.csv"));
        string change =
            $"the sidelobe level from {Analysis.Measure(OffTheTicks).SllDb:F2} to {Analysis.Measure(rounded).SllDb:F2} dB";
        Assert.Equal(
            OffTheTicks.Elements.Select(e => Math.Round(e.Duration * 16)),
            rounded.Elements.Select(e => e.Duration * 16)
        );
        Assert.All(
            [
                string.Concat(result.Notes),
                result.Text("chronarray_controller.v"),
                result.Text("chronarray_schedule.h"),
                result.Text("schedule.vcd"),
                result.Text("harmonic-1.nec"),
            ],
            text => Assert.Contains(change, text)
        );
        Assert.Equal(Exporter.Export(rounded, "excitations").Text("excitations.csv"), result.Text("excitations.csv"));
    }

    [Fact]
    public void RoundingMakesNoPulseWrapRound()
    {
        var design = new Design([
            new Element
            {
                PositionWavelengths = 0,
                Start = 0.375,
                Duration = 0.625,
            },
        ]);
        Assert.Equal(
            4,
            Exporter.Export(design, "schedule", new ExportOptions { ClockTicks = 4 }).Rows("schedule.csv")[0][
                "off_ticks"
            ]
        );
    }

    [Fact]
    public void WithNoClockOneIsPickedThatKeepsTheFigures()
    {
        Assert.Equal(
            Exported.Ticks,
            Exporter.Export(Exported.Design, "schedule").Rows("schedule.csv")[0]["period_ticks"]
        );
        ExportResult result = Exporter.Export(OffTheTicks, "c");
        Assert.StartsWith("No clock is given", result.Notes[0]);
        Assert.Equal(
            Analysis.Measure(OffTheTicks).SllDb!.Value,
            Analysis.Measure(DesignFile.Parse(result.Text("rounded-design.csv"))).SllDb!.Value,
            0.01
        );
        Assert.Empty(Exporter.Export(OffTheTicks, "excitations").Notes);
    }

    [Fact]
    public void TablesHoldTheClosedFormsOfALeakySwitchAndACosineElement()
    {
        Design design = Exported.Design.On(
            new Hardware
            {
                Switch = new SwitchResponse { LeakageDb = -20 },
                Pattern = ElementPattern.Cosine(2),
            }
        );
        ExportResult result = Exporter.Export(
            design,
            "excitations,patterns",
            new ExportOptions { Harmonics = [5, 0, -1], StepDeg = 15 }
        );
        Assert.Equal((30, 39), (result.Rows("excitations.csv").Count, result.Rows("harmonic-patterns.csv").Count));
        Assert.All(result.Rows("excitations.csv"), row =>
            AssertHolds(Coefficient(design.Elements[(int)row["element"] - 1], row["harmonic"]), row)
        );
        Assert.All(result.Rows("harmonic-patterns.csv"), row => AssertHolds(Field(design.Elements, row), row));
        Assert.All(result.Rows("harmonic-patterns-subarray-2.csv"), row =>
            AssertHolds(Field(design.Elements.Where(e => e.Subarray == 2), row), row)
        );

        static void AssertHolds(Complex expected, Dictionary<string, double> row) =>
            Assert.InRange((expected - new Complex(row["real"], row["imag"])).Magnitude, 0, 1e-7);

        static Complex Coefficient(Element e, double m) =>
            Complex.FromPolarCoordinates(e.Amplitude, double.DegreesToRadians(e.PhaseDeg))
            * (
                m == 0
                    ? 0.1 + (0.9 * e.Duration)
                    : Complex.FromPolarCoordinates(
                        0.9 * double.SinPi(m * e.Duration) / (Math.PI * m),
                        -Math.PI * m * ((2 * e.Start) + e.Duration)
                    )
            );

        static Complex Field(IEnumerable<Element> elements, Dictionary<string, double> row) =>
            Math.Pow(double.CosPi(row["angle_deg"] / 180), 2)
            * elements.Aggregate(Complex.Zero, (sum, e) =>
                sum
                + (
                    Coefficient(e, row["harmonic"])
                    * Complex.FromPolarCoordinates(
                        1,
                        Math.Tau * e.PositionWavelengths * double.SinPi(row["angle_deg"] / 180)
                    )
                )
            );
    }

    [Fact]
    public void SciPyLoadsTheMatFile()
    {
        using var folder = new ScratchFolder();
        ExportResult result = folder.Export(
            Exported.Design,
            "mat,excitations,patterns",
            new ExportOptions
            {
                Spec = Exported.Spec with { Title = "É 天线 📡", Hardware = Hardware.Ideal },
                StepDeg = 5,
            }
        );
        var loaded = Outside.AskPython<Dictionary<string, JsonElement>>(
            "Formats/Exports/load_mat.py",
            folder.PathOf("design.mat")
        );
        double[][][] Matrix(string name) => loaded[name].Deserialize<double[][][]>()!;
        IEnumerable<(double, double)> ByColumn(string name) =>
            Matrix(name)[0].SelectMany((_, column) => Matrix(name).Select(row => (row[column][0], row[column][1])));

        Assert.Equal("É 天线 \uFFFD", loaded["spec_title"].GetString());
        Assert.Equal([-3, -2, -1, 0, 1, 2, 3], Matrix("harmonics").Single().Select(cell => cell[0]));
        Assert.Equal(
            Exported.Design.Elements.Select(e => e.Duration),
            Matrix("duration").Select(row => row.Single()[0])
        );
        Assert.Equal(ByColumn("duration"), ByColumn("pulse_duration"));
        Assert.Equal(Exported.Design.Elements.Select(e => e.Start), Matrix("pulse_start").Select(row => row[0][0]));
        Assert.Equal(result.Rows("excitations.csv").Select(row => (row["real"], row["imag"])), ByColumn("excitation"));
        Assert.Equal(result.Rows("harmonic-patterns.csv").Select(row => (row["real"], row["imag"])), ByColumn("field"));
        Assert.Equal(
            result.Rows("harmonic-patterns-subarray-1.csv").Select(row => (row["level_db"], 0.0)),
            ByColumn("level_db_subarray_1")
        );
        Assert.Equal(
            [Analysis.Measure(Exported.Design).SllDb!.Value, Exported.Ticks],
            new[] { Matrix("sll_db")[0][0][0], Matrix("clock_ticks")[0][0][0] }
        );
        Assert.Empty(Matrix("carrier_hz"));
    }

    [Theory]
    [InlineData("nec", 30, false)]
    [InlineData("nec", 31, true)]
    [InlineData("nec-embedded", 31, true)]
    public void ADeckTooLargeForTheFortranNecSaysSoAndRunsInNec2c(string format, int elements, bool warns)
    {
        const string Warning = "The Fortran NEC-2 stops past 30 sources";
        using var folder = new ScratchFolder();
        Design design = new(Enumerable.Range(0, elements).Select(n => new Element { PositionWavelengths = n }));

        ExportResult result = folder.Export(design, format, new ExportOptions { Harmonics = [0], StepDeg = 30 });

        string deck = Assert.Single(result.Files).Name;
        Assert.Equal(warns, result.Notes.Any(note => note.Contains(Warning)));
        Assert.Equal(warns, result.Text(deck).Contains(Warning));
        Assert.Contains("RADIATION PATTERNS", folder.Nec(deck));
    }

    [Fact]
    public void AllLeavesOutAFormatThatCannotHoldTheDesignAndSaysSo()
    {
        var design = new Design(Enumerable.Range(0, 513).Select(n => new Element { PositionWavelengths = 0.1 * n }));
        ExportResult result = Exporter.Export(design, "all", new ExportOptions { StepDeg = 30 });
        Assert.Contains(result.Notes, note =>
            note.StartsWith("The format nec is left out. The design has 513", StringComparison.Ordinal)
        );
        Assert.Contains(result.Files, file => file.Name == "design.mat");
        Assert.Throws<InputException>(() => Exporter.Export(design, "nec"));
    }
}
