using System.Numerics;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using static Chronarray.Tests.Formats.Patterns.SolverFiles;

namespace Chronarray.Tests.Formats.Patterns;

public sealed class SolverFileTests
{
    private static readonly PatternReadOptions AtTheCarrier = new() { FrequencyHz = 2.4e9 };

    public static TheoryData<string> Formats =>
        ["ffd", "ffs", "ffe", "cst", "cst-past-the-pole", "hfss-fields", "hfss-gain", "hfss-traces"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EveryFormatGivesTheAntennasFieldGainAndDirectivity(string format)
    {
        ElementPattern pattern = Load(Of(format, Huygens), AtTheCarrier);

        Assert.Equal(ElementKind.Measured, pattern.Kind);
        Assert.Equal(Enumerable.Range(-9, 19).Select(k => 10.0 * k), pattern.AnglesDeg);
        Assert.All(pattern.AnglesDeg.Zip(pattern.Fields[0]), at =>
            Assert.Equal((1 + Cos(at.First)) / 2, at.Second.Real * pattern.Scale, 1e-5)
        );
        Assert.Equal(HuygensDbi, pattern.GainDbi!.Value, 0.002);
        Assert.Equal(HuygensDbi, pattern.SphereDirectivityDbi!.Value, 0.002);
        Assert.Equal(0.74, pattern.FieldAt(0, -0.6, 0.64, 0.48).Real, 5e-4);
        Assert.Equal(0.26, pattern.FieldAt(0, 0.6, -0.64, -0.48).Real, 5e-4);
        Assert.Equal(0, pattern.CrossFieldAt(0, -0.6, 0.64, 0.48).Magnitude, 5e-4);
    }

    [Theory]
    [InlineData("ffd")]
    [InlineData("ffs")]
    [InlineData("ffe")]
    [InlineData("cst")]
    public void AFileReadsTheSameHoweverItIsSaved(string format)
    {
        string clean = Of(format, Huygens, 30);
        string withCommas = string.Join(
            '\n',
            clean
                .Split('\n')
                .Select(line =>
                    line.Length > 0 && (line[0] == '-' || char.IsAsciiDigit(line[0])) ? line.Replace('.', ',') : line
                )
        );
        byte[][] variants =
        [
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(clean.Replace("\n", "\r\n"))],
            Encoding.UTF8.GetBytes($"\uFEFFMy patch\n\n{clean.Replace("\n", "\r\r")}"),
            Encoding.UTF8.GetBytes(withCommas),
        ];

        Assert.All(variants, bytes => Assert.Equal(Load(clean), ElementPatternFile.Load(bytes, "file")));
    }

    [Theory]
    [InlineData("ffd")]
    [InlineData("ffs")]
    [InlineData("ffe")]
    public void AFileThatIsCutShortIsRefused(string format)
    {
        string clean = Of(format, Huygens, 30);

        Assert.Contains("its counts of θ and φ make 91", Refusal(clean[..clean.LastIndexOf('\n', clean.Length - 2)]));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public Task ADamagedFileIsReadOrRefused(string format) =>
        Damage.AssertReadOrRefused(Damage.Copies(Of(format, Huygens, 30), DamagedCopies), AssertFinite, "file");

    [Theory]
    [InlineData(null, null, 2.0, "the middle one is taken: 2 GHz")]
    [InlineData(null, 3.02e9, 3.0, "3 GHz is taken")]
    [InlineData(1e9, 3e9, 1.0, "1 GHz is taken")]
    public void TheFrequencyIsTheNamedOneOrTheCarrierOrTheMiddleOne(
        double? namedHz,
        double? carrierHz,
        double takenGhz,
        string note
    )
    {
        (ElementPattern pattern, string notes) = LoadWithNotes(
            ThreeFrequencies(),
            new() { FrequencyHz = namedHz, CarrierHz = carrierHz }
        );

        Assert.Equal(HuygensDbi - takenGhz, pattern.GainDbi!.Value, 0.002);
        Assert.Contains(note, notes);
    }

    [Fact]
    public void AFrequencyThatTheFileLacksIsRefused() =>
        Assert.Contains("none within 2 % of 2.4 GHz", Refusal(ThreeFrequencies(), new() { CarrierHz = 2.4e9 }));

    /// <summary>The antenna is a right-hand wave with a third as much field that is left-hand.</summary>
    [Theory]
    [InlineData("rhcp", 0.9)]
    [InlineData("LHCP", 0.1)]
    [InlineData("x", 0.8)]
    [InlineData("theta", 0.8)]
    [InlineData("y", 0.2)]
    [InlineData("phi", 0.2)]
    [InlineData("total", 1)]
    [InlineData(null, 1)]
    public void APolarisationHasItsShareOfTheGain(string? name, double share)
    {
        string text = Of("ffd", (theta, phi) =>
        {
            (Complex Theta, Complex Phi) x = Huygens(theta, phi);
            (Complex Theta, Complex Phi) y = Huygens(theta, phi - 90);
            var lagging = new Complex(0, -0.5);
            return ((x.Theta + (lagging * y.Theta)) / Math.Sqrt(1.25), (x.Phi + (lagging * y.Phi)) / Math.Sqrt(1.25));
        });

        (ElementPattern pattern, string notes) = LoadWithNotes(text, new() { Polarization = name });

        Assert.Equal(HuygensDbi + (10 * Math.Log10(share)), pattern.GainDbi!.Value, 0.002);
        Assert.Equal(pattern.GainDbi.Value, pattern.SphereDirectivityDbi!.Value, 0.002);
        Assert.Equal(name is null, notes.Contains("right-hand elliptical"));
    }

    [Theory]
    [InlineData("y", null, null, "next to nothing")]
    [InlineData("z", null, null, "faces along z")]
    [InlineData("rchp", null, null, "Did you mean rhcp?")]
    [InlineData(null, "up", null, "broadside can't be \"up\"")]
    [InlineData(null, "180", null, "needs a direction")]
    [InlineData(null, "+z", "-z", "not square")]
    public void AChoiceThatCannotBeMetIsRefused(string? polarization, string? broadside, string? axis, string cause) =>
        Assert.Contains(
            cause,
            Refusal(
                Of("ffd", Huygens),
                new()
                {
                    Polarization = polarization,
                    Broadside = broadside,
                    Axis = axis,
                }
            )
        );

    [Fact]
    public void AGainThatNoPassiveElementHasGivesWayToTheDirectivity()
    {
        (ElementPattern pattern, string notes) = LoadWithNotes(Of("ffd", Scaled(10)));

        Assert.Null(pattern.GainDbi);
        Assert.Equal(HuygensDbi, pattern.DirectivityDbi!.Value, 0.002);
        Assert.Contains("14.77 dBi, which does not suit the pattern", notes);
    }

    [Theory]
    [InlineData("! two ports\n# GHz S DB R 50\n2.4 -15 20 -18 -70 -18 -70 -15 20", "Touchstone")]
    [InlineData("CM a dipole\nCE\nGW 1 11 0 0 -.24 0 0 .24 .001\nGE 0\nEN", "NEC's input")]
    [InlineData("Theta [deg],Phi [deg],dB(GainTotal) []\n30,-90,1\n30,90,1", "a cone and no plane")]
    [InlineData("<MicArray>\n<pos x=\"0\"/>\n</MicArray>", "line 1: This is no known format")]
    [InlineData("0 180 100000\n0 360 100000\n1 0 0 0", "10000000000 directions; the limit")]
    [InlineData("Source Name  File Name  X  Y  Z\n1:1 port_1 0 0 0", "port_1.ffd was not given")]
    public void AFileWithNoPatternIsRefusedAsWhatItIs(string text, string cause) =>
        Assert.Contains(cause, Refusal(text));

    [Fact]
    public void AStoredSpecHasTheSameSphereWithoutItsFile()
    {
        using var folder = new ScratchFolder();
        folder.Write("patch.ffd", Of("ffd", Port(1)));
        Spec spec = SpecFile.Read(
            folder.Write(
                "my.toml",
                "[array]\nelements = 4\n[element]\nfile = 'patch.ffd'\nbroadside = [0, 0]\naxis = '-y'"
            )
        );

        string stored = SpecFile.ToToml(spec);

        Assert.True(spec.Hardware.Pattern.HasSphere);
        Assert.Equal(spec.Hardware, SpecFile.Parse(stored).Hardware);
        Assert.InRange(stored.Length, 1000, 30_000);
    }

    [Fact]
    public void ASphereOfFormat1KeepsItsMeaning()
    {
        ElementPattern pattern = SpecFile.Read(StoredSphere).Hardware.Pattern;

        Assert.Equal(HuygensDbi, pattern.GainDbi!.Value, 0.002);
        Assert.Equal(HuygensDbi, pattern.SphereDirectivityDbi!.Value, 0.002);
        Assert.Equal(0.74, pattern.FieldAt(0, -0.6, 0.64, 0.48).Real, 5e-4);
    }

    [Fact]
    public Task ADamagedStoredSphereIsReadOrRefused() =>
        Damage.AssertReadOrRefused(Damage.Copies(File.ReadAllText(StoredSphere), 300), text => SpecFile.Parse(text));

    private static string StoredSphere => Path.Combine(AppContext.BaseDirectory, "Formats", "Version1", "sphere.toml");

    /// <summary>A longer hunt sets more.</summary>
    internal static int DamagedCopies =>
        int.TryParse(Environment.GetEnvironmentVariable("CHRONARRAY_DAMAGED_PATTERNS"), out int count) ? count : 90;

    internal static void AssertFinite(string text)
    {
        ElementPattern pattern = Load(text);
        Assert.All(pattern.Fields.SelectMany(own => own), field => Assert.True(double.IsFinite(field.Magnitude)));
        Assert.True(double.IsFinite(pattern.DirectivityDbi ?? pattern.GainDbi ?? 0));
    }

    private static Radiator Scaled(double db) =>
        (theta, phi) => (Huygens(theta, phi).Theta * Units.Ratio(db), Huygens(theta, phi).Phi * Units.Ratio(db));

    /// <summary>Each loses as many dB as it has GHz.</summary>
    private static string ThreeFrequencies() => Ffd(30, (1e9, Scaled(-1)), (2e9, Scaled(-2)), (3e9, Scaled(-3)));
}
