using System.Numerics;
using System.Text.Json;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Exports;

namespace Chronarray.Tests.Formats.Exports;

public sealed class PlanarExportTests
{
    private static readonly Design Panel = PlanarDesigns.Panel((25, 115), (35, -160));
    private static readonly Design Ring = PlanarDesigns.Ring(carrierDeg: 170, firstDeg: -65);

    [Theory]
    [InlineData(false, 7 * 19 * 73)]
    [InlineData(true, 7 * 73)]
    public void PatternsAreThePlainSumInEveryDirection(bool isRing, int rowCount)
    {
        Design design = isRing ? Ring : Panel;
        ExportResult result = Exporter.Export(design, "patterns", new() { StepDeg = 5 });
        List<Dictionary<string, double>> rows = result.Rows("harmonic-patterns.csv");

        Assert.Equal(rowCount, rows.Count);
        Assert.All(rows, row =>
        {
            (double thetaDeg, double phiDeg) = isRing ? (90, row["angle_deg"]) : (row["angle_deg"], row["phi_deg"]);
            Complex expected = PlanarDesigns.Field(design, (int)row["harmonic"], thetaDeg, phiDeg);
            Assert.InRange((expected - new Complex(row["real"], row["imag"])).Magnitude, 0, 1e-9);
        });
        Assert.Equal(0, rows.Max(row => row["level_db"]), 1e-6);
    }

    [Fact]
    public void ARoundedRingKeepsItsPlacesItsOrderAndItsHardware()
    {
        Hardware hardware = Ring.Hardware with
        {
            FacesOutwards = true,
            Pattern = ElementPattern.Cosine(1),
            CarrierHz = 299_792_458,
        };
        Design ring = Ring.On(hardware);
        ExportResult result = Exporter.Export(ring, "schedule,excitations", new() { ClockTicks = 16, Harmonics = [1] });
        (double, double)[] places = [.. ring.Elements.Select(e => (e.PositionWavelengths, e.PositionYWavelengths))];

        foreach (string table in new[] { "schedule.csv", "excitations.csv" })
        {
            Assert.Equal(
                places,
                result.Rows(table).Select(row => (row["position_wavelengths"], row["position_y_wavelengths"]))
            );
        }

        Assert.Equal(places, result.Rows("rounded-design.csv").Select(row => (row["position"], row["position_y"])));
        Assert.All(result.Rows("schedule.csv"), row =>
            Assert.Equal(1000 * row["position_y_wavelengths"], row["position_y_mm"], 1e-6)
        );
        Assert.Equal(hardware, new Schedule(ring, 16).Design.Hardware);
    }

    [Fact]
    public void TheHeaderGivesEachElementsPlaceInTheDesignsOrder()
    {
        using var folder = new ScratchFolder();
        ExportResult result = folder.Export(Panel, "c,verilog", new() { ClockTicks = 64 });
        const string Program = """
            #include <stdio.h>
            #include "chronarray_schedule.h"
            int main(void) {
                puts("x,y");
                for (unsigned n = 0; n < CHRONARRAY_ELEMENTS; n++)
                    printf("%g,%g\n", chronarray_position_wavelengths[n], chronarray_position_y_wavelengths[n]);
                return 0;
            }

            """;
        folder.Write("main.c", Program);
        Outside.Run(folder, "gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-o", "main");

        Assert.Equal(
            Panel.Elements.Select(e => (e.PositionWavelengths, e.PositionYWavelengths)),
            Exported.Rows(Outside.Run(folder, folder.PathOf("main"))).Select(row => (row["x"], row["y"]))
        );
        Assert.DoesNotContain("rising position", result.Text("chronarray_schedule.h"));
        Assert.DoesNotContain("lowest position", result.Text("chronarray_controller.v"));
    }

    [Fact]
    public void SciPyLoadsADiscsPatternsAsThetaByPhiByHarmonic()
    {
        using var folder = new ScratchFolder();
        folder.Export(Panel, "mat", new() { StepDeg = 15, Harmonics = [0, 1] });
        var loaded = Outside.AskPython<Dictionary<string, JsonElement>>(
            "Formats/Exports/load_mat.py",
            folder.PathOf("design.mat")
        );
        double[] Column(string name) => [.. loaded[name].Deserialize<double[][][]>()!.Select(row => row[0][0])];
        double[][][][] field = loaded["field"].Deserialize<double[][][][]>()!;

        Assert.Equal((7, 25, 2), (field.Length, field[0].Length, field[0][0].Length));
        foreach ((int i, double thetaDeg) in Column("angle_deg").Index())
        {
            foreach ((int k, double phiDeg) in Column("phi_deg").Index())
            {
                var first = new Complex(field[i][k][1][0], field[i][k][1][1]);
                Assert.InRange((PlanarDesigns.Field(Panel, 1, thetaDeg, phiDeg) - first).Magnitude, 0, 1e-9);
            }
        }

        Assert.Equal(Panel.Elements.Select(e => e.PositionYWavelengths), Column("position_y"));
        Assert.Equal(115, Column("peak_phi_deg").Single(), 1e-3);
        Assert.Equal("disc", loaded["array_view"].GetString());
        Assert.Equal([3.0], Column("format_version"));
    }

    [Fact]
    public void TheDefaultGridIsMadeCoarserToFitTheLimit()
    {
        Assert.Equal(91 * 361, new ExportJob(Panel, new()).Tables.Grid.Count);
        Assert.Equal(
            46 * 181,
            new ExportJob(Panel, new() { Harmonics = [.. Enumerable.Range(0, 100)] }).Tables.Grid.Count
        );
    }

    [Fact]
    public void APanelWithALinesSpecIsRefused()
    {
        var options = new ExportOptions { Spec = SpecFile.Parse("[array]\nelements = 16") };
        Assert.Contains("line", Assert.Throws<InputException>(() => Exporter.Export(Panel, "all", options)).Message);
    }
}
