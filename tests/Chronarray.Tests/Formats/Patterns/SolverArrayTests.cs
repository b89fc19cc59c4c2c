using System.Numerics;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Formats.Patterns;
using Chronarray.Synthesis;
using static System.FormattableString;
using static Chronarray.Tests.Formats.Patterns.SolverFiles;

namespace Chronarray.Tests.Formats.Patterns;

public sealed class SolverArrayTests
{
    /// <summary>0.6 wavelengths at 2.4 GHz.</summary>
    private const double SpacingMetres = 0.6 * 0.299792458 / 2.4;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnIndexGivesEachPortItsPlaceAndName(bool hasOneOrigin)
    {
        using var folder = new ScratchFolder();
        WriteIndex(folder, [(0, 2), (0, 0), (0, 1)], hasOneOrigin);

        Spec spec = SpecFile.Read(
            folder.Write("my.toml", "[array]\nelements = 3\nspacing = 0.6\n[element]\nfile = 'index.txt'")
        );

        // The array's x is the file's y, so its y is the file's −x.
        AssertPorts(spec.Hardware.Pattern, [1, 2, 0], (u, v) => (-v, u));
        Assert.Equal("A[1,2]patch:1\nA[1,3]patch:1\nA[1,1]patch:1", spec.Hardware.PortNames);
        Assert.Equal(spec.Hardware, SpecFile.Parse(SpecFile.ToToml(spec)).Hardware);
    }

    [Fact]
    public void APlanarIndexIsMatchedToTheArraysElementsOrGivesOneRow()
    {
        using var folder = new ScratchFolder();
        string index = WriteIndex(folder, [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2)], hasOneOrigin: false);
        var threeByTwo = new KnownPositions(null)
        {
            IsLine = false,
            Places = [(0, 0), (0.6, 0), (1.2, 0), (0, 0.6), (0.6, 0.6), (1.2, 0.6)],
        };

        AssertPorts(
            ElementPatternFile.ReadFiles([index], new() { Positions = threeByTwo }),
            [3, 4, 5, 0, 1, 2],
            (u, v) => (-v, u)
        );
        AssertPorts(
            ElementPatternFile.ReadFiles([index], new() { SpacingWavelengths = 0.6, Ports = [2, 5] }),
            [1, 4],
            (u, v) => (u, v)
        );
        Assert.Contains("name one row in ports", RefusalOf([index], new() { SpacingWavelengths = 0.6 }));
        Assert.Contains(
            "0.6 wavelengths from the one before",
            RefusalOf([index], new() { SpacingWavelengths = 0.5, Ports = [1, 2] })
        );
    }

    [Theory]
    [InlineData("ffs", 0.6, 0)]
    [InlineData("cst-past-the-pole", 0, 0.6)]
    [InlineData("hfss-fields", -0.6, 0)]
    [InlineData("ffd", 0, 0)]
    public void AListOfFilesShowsItsAxisByItsPhases(string format, double stepX, double stepY)
    {
        using var folder = new ScratchFolder();
        string[] paths =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(n => folder.Write($"{n}.txt", Of(format, Port(n, (n - 1) * stepX, (n - 1) * stepY)))),
        ];

        ElementPattern pattern = ElementPatternFile.ReadFiles(paths, new() { SpacingWavelengths = 0.6 });

        AssertPorts(pattern, [0, 1, 2], (u, v) => stepY > 0 ? (-v, u)
            : stepX < 0 ? (-u, -v)
            : (u, v));
        PatternPhase wrong = stepX == stepY ? PatternPhase.Centre : PatternPhase.Element;
        Assert.Contains(
            "Set phase_reference",
            RefusalOf(paths, new() { SpacingWavelengths = 0.6, PhaseReference = wrong })
        );
    }

    [Fact]
    public void AGridsElementsGetThePortsAtTheirPlaces()
    {
        using var folder = new ScratchFolder();
        (int X, int Y)[] places = [(0, 0), (0, 1), (1, 0), (1, 1)];
        WriteIndex(folder, places, hasOneOrigin: true);

        Spec spec = SpecFile.Read(
            folder.Write(
                "my.toml",
                "[array]\nlayout = 'grid'\nelements = [2, 2]\nspacing = 0.6\n[element]\nfile = 'index.txt'"
            )
        );

        // A grid counts its elements row by row.
        AssertPorts(spec.Hardware.Pattern, [0, 2, 1, 3], (u, v) => (u, v));
    }

    [Fact]
    public void OnTheHorizonAnUprightDipoleKeepsItsAxesAndItsPolarisation()
    {
        using var folder = new ScratchFolder();
        folder.Write("dipole.ffd", Of("ffd", (theta, _) => (Volts * Math.Sqrt(1.5) * Sin(theta), 0)));

        Spec spec = SpecFile.Read(
            folder.Write(
                "my.toml",
                "[array]\nlayout = 'ring'\nelements = 6\nview = 'horizon'\n[element]\nfile = 'dipole.ffd'"
            )
        );

        Assert.Equal(1, spec.Hardware.Pattern.FieldAt(0, 0.6, 0.8, 0).Real, 1e-3);
        Assert.Equal(0.6, spec.Hardware.Pattern.FieldAt(0, 0, 0.6, 0.8).Real, 1e-3);
        Assert.Equal(1.761, spec.Hardware.Pattern.GainDbi!.Value, 0.002);
    }

    [Fact]
    public void FekosConfigurationsArePorts()
    {
        string text =
            "##File Type: Far Field\n"
            + string.Concat(Enumerable.Range(0, 3).Select(n => FfeBlock(Port(n, 0.6 * n), 10, $"Port{n}")));

        AssertPorts(Load(text, new() { SpacingWavelengths = 0.6 }), [0, 1, 2], (u, v) => (u, v));
    }

    [Fact]
    public void FieldsAtNegativeThetaThatLackTheirChangeOfSignGetIt()
    {
        using var folder = new ScratchFolder();
        string[] paths =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(n => folder.Write($"{n}.txt", Cst(Unsigned(Port(n)), 10, isPastThePole: true))),
        ];

        AssertPorts(ElementPatternFile.ReadFiles(paths), [0, 1], (u, v) => (u, v));

        static Radiator Unsigned(Radiator port) =>
            (theta, phi) => theta < 0 ? port(-theta, phi + 180) : port(theta, phi);
    }

    [Fact]
    public void PortsWithoutPhasesAreRefused()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("gain.csv", Of("hfss-gain", Huygens, 30));

        Assert.Contains("need their phases", RefusalOf([path, path], new()));
    }

    private static string RefusalOf(string[] paths, PatternReadOptions options) =>
        Assert.Throws<InputException>(() => ElementPatternFile.ReadFiles(paths, options)).Message;

    private static string WriteIndex(ScratchFolder folder, (int X, int Y)[] places, bool hasOneOrigin)
    {
        string index = "Source Name   File Name   X   Y   Z\n";
        foreach ((int n, (int x, int y)) in places.Index())
        {
            folder.Write($"port_{n}.ffd", Of("ffd", hasOneOrigin ? Port(n, 0.6 * x, 0.6 * y) : Port(n)));
            index += Invariant(
                $"A[1,{n + 1}]patch:1 port_{n} {x * SpacingMetres:e16}  {y * SpacingMetres:e16}  0.0e+00  \n"
            );
        }

        return folder.Write("index.txt", index);
    }

    /// <summary>Each element has its port's field, on the cut and off it, but for one factor that all share.</summary>
    private static void AssertPorts(
        ElementPattern pattern,
        int[] ports,
        Func<double, double, (double U, double V)> inFile
    )
    {
        Assert.Equal((ElementKind.Embedded, ports.Length), (pattern.Kind, pattern.Fields.Count));
        Complex factor = pattern.FieldAt(0, 0, 0, 1) / Expected(0, 0, 0, 1);
        for (int n = 0; n < ports.Length; n++)
        {
            Assert.InRange(
                (pattern.FieldAt(n, -0.6, 0.64, 0.48) - (factor * Expected(n, -0.6, 0.64, 0.48))).Magnitude,
                0,
                1e-3
            );
            foreach ((double deg, Complex field) in pattern.AnglesDeg.Zip(pattern.Fields[n]))
            {
                Assert.InRange(
                    ((field * pattern.Scale) - (factor * Expected(n, Sin(deg), 0, Cos(deg)))).Magnitude,
                    0,
                    1e-3
                );
            }
        }

        Complex Expected(int n, double u, double v, double w) =>
            Ripple(ports[n], inFile(u, v).U, inFile(u, v).V) * (1 + w) / 2;
    }
}
