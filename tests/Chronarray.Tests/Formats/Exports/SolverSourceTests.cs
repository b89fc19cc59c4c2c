using System.Numerics;
using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Exports;

namespace Chronarray.Tests.Formats.Exports;

public sealed partial class SolverSourceTests
{
    private static readonly Design Pair = new([
        new Element
        {
            PositionWavelengths = 0,
            Amplitude = 2,
            Start = 0,
            Duration = 0.5,
        },
        new Element
        {
            PositionWavelengths = 0.5,
            Amplitude = 1,
            PhaseDeg = 30,
            Start = 0.25,
            Duration = 0.25,
        },
    ]);

    [Fact]
    public void HfssGetsEachHarmonicsPowersAndPhases()
    {
        ExportResult result = Exporter.Export(Pair, "hfss", OptionsWith("[switching]\ninsertion_loss_db = 10"));

        Assert.Equal(
            "Source,Magnitude,Phase\n1:1,0.025W,0deg\n2:1,0.0015625W,30deg\n",
            result.Text("hfss-sources-harmonic-0.csv")
        );
        string[][] rows =
        [
            .. result.Text("hfss-sources-harmonic-minus-1.csv").Split('\n').Select(row => row.Split(',')),
        ];
        Assert.Equal(0.1 / (Math.PI * Math.PI), Exported.Number(rows[1][1].TrimEnd('W')), 1e-12);
        Assert.Equal(["90deg", "165deg"], [rows[1][2], rows[2][2]]);
    }

    [Fact]
    public void NamesWithCommasGoToHfssBetweenTabs()
    {
        ExportResult result = Exporter.Export(
            Pair,
            "hfss",
            OptionsWith("[element]\nport_names = ['A[1,1]p:1', 'A[1,2]p:1']")
        );

        Assert.Contains("\nA[1,2]p:1\t0.015625W\t30deg\n", result.Text("hfss-sources-harmonic-0.txt"));
    }

    [Fact]
    public void ANameThatASpreadsheetWouldRunIsRefused() =>
        Assert.Contains(
            "would be a formula",
            Assert
                .Throws<InputException>(() =>
                    Exporter.Export(Pair, "hfss", OptionsWith("[element]\nport_names = ['=1+1', 'b']"))
                )
                .Message
        );

    [Fact]
    public void CstsMacroCombinesEachHarmonicWithPeakAmplitudes()
    {
        ExportOptions options = OptionsWith("[element]\nport_names = ['7', '3:2']");
        options = options with { Spec = options.Spec! with { Title = Exported.AwkwardTitle }, Harmonics = [1] };

        string macro = Exporter.Export(Pair, "cst", options).Text("cst-combine-results.bas");

        MatchCollection ports = Excitation().Matches(macro);
        Assert.Equal(["7 1", "3 2"], ports.Select(port => $"{port.Groups[1]} {port.Groups[2]}"));
        Assert.Equal(0, (WaveOf(ports[0]) - new Complex(0, -1 / Math.PI)).Magnitude, 1e-9);
        Assert.Equal(
            0,
            (
                WaveOf(ports[1]) - Complex.FromPolarCoordinates(Math.Sqrt(0.125) / Math.PI, -105 * Math.PI / 180)
            ).Magnitude,
            1e-9
        );
        Assert.All(macro[..macro.IndexOf("\nSub Main\n", StringComparison.Ordinal)].Split('\n'), line =>
            Assert.Matches("^'[ -~]*$", line)
        );

        static Complex WaveOf(Match port) =>
            Complex.FromPolarCoordinates(
                Exported.Number(port.Groups[3].Value) / Math.Sqrt(2),
                Exported.Number(port.Groups[4].Value) * Math.PI / 180
            );
    }

    private static ExportOptions OptionsWith(string tables) =>
        new() { Spec = SpecFile.Parse($"[array]\nelements = 2\n{tables}") };

    [GeneratedRegex("""SetExcitationValues "port", "(\d+)", (\d+), (\S+), (\S+)""")]
    private static partial Regex Excitation();
}
