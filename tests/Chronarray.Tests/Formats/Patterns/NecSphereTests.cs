using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Tests.Formats.Exports;
using static System.FormattableString;
using static Chronarray.Tests.Formats.Patterns.SolverFiles;

namespace Chronarray.Tests.Formats.Patterns;

public sealed partial class NecSphereTests
{
    /// <summary>A dipole along y, with a reflector behind it, that faces z.</summary>
    private const string Element = "GW 1 11 0 -.235 0 0 .235 0 .001\nGW 2 11 0 -.255 -.15 0 .255 -.15 .001";

    private const string Sphere = "RP 0 37 73 1001 0 0 5 5";

    private static readonly Design Line = new(
        Enumerable
            .Range(0, 4)
            .Select(n => new Element
            {
                PositionWavelengths = 0.5 * n,
                PhaseDeg = -40 * n,
                Start = 0.2 * n,
                Duration = 0.9 - (0.1 * n),
            })
    );

    [Theory]
    [InlineData("90 0 90", "+x", "+y")]
    [InlineData("-90 0 0", "+y", "+x")]
    [InlineData("180 0 0", "-z", "+x")]
    public void TheSameAntennaGivesTheSameFiguresWhicheverWayItFaces(string turn, string broadside, string axis)
    {
        Figures facingZ = FiguresOf(Load(Listing("0 0 0")));

        (ElementPattern pattern, string notes) = LoadWithNotes(Listing(turn));

        Assert.Contains($"broadside is taken as {broadside}, and the array's axis as {axis}", notes);
        AssertAlike(facingZ, FiguresOf(pattern));
    }

    [Fact]
    public void ASlantedAntennaIsReadBetweenItsSamples()
    {
        // The antenna faces (1, 1, 1), with its dipole along the meridian.
        string slanted = Listing("0 0 90", "GM 0 0 0 54.7356 45 0 0 0 0\n");

        AssertAlike(FiguresOf(Load(Listing("0 0 0"))), FiguresOf(Load(slanted, new() { Broadside = "54.7356, 45" })));
        Assert.Contains("is strongest towards θ = 55°, φ = 45°", LoadWithNotes(slanted).Notes);
    }

    [Fact]
    public void OverAGroundABeamThatLeansIsRefusedUntilBroadsideIsNamed()
    {
        string listing = Listing("90 0 90", "GM 0 0 0 0 0 0 0 .6 0\n", "RP 0 19 73 1000 0 0 5 5", "GE 1\nGN 1");
        string level = Listing("0 90 0", "GM 0 0 0 0 0 0 0 .5 0\n", "RP 0 19 73 1000 0 0 5 5", "GE 1\nGN 1");

        ElementPattern upright = Load(listing);

        Assert.Equal(upright.GainDbi!.Value, upright.SphereDirectivityDbi!.Value, 0.05);
        Assert.Equal(0, upright.FieldAt(0, 0, -0.6, 0.8).Magnitude);
        Assert.Contains("set broadside = [60, 0]", Refusal(level));
        ElementPattern leaning = Load(level, new() { Broadside = "60, 0" });
        Assert.Equal(leaning.GainDbi!.Value, leaning.SphereDirectivityDbi!.Value, 0.05);
    }

    [Fact]
    public void TheSpheresDirectivityIsNecsGainOverItsAverageGain()
    {
        string listing = Listing("0 0 0");

        ElementPattern pattern = Load(listing);

        double averageDb = 10 * Math.Log10(Exported.Number(AverageGain().Match(listing).Groups[1].Value));
        Assert.Equal(pattern.GainDbi!.Value - averageDb, pattern.SphereDirectivityDbi!.Value, 0.01);
    }

    /// <summary>NEC drives all the coupled dipoles together, and integrates its own pattern.</summary>
    [Fact]
    public void EmbeddedSpheresGiveTheDirectivityThatNecFindsForTheWholeArray()
    {
        IEnumerable<int> tags = Enumerable.Range(1, 4);
        string array =
            string.Concat(tags.Select(tag => Invariant($"GW {tag} 9 {0.4 * tag} -.235 0 {0.4 * tag} .235 0 .001\n")))
            + "GE 0\n"
            + string.Concat(tags.Select(tag => $"LD 4 {tag} 5 5 50 0\n"))
            + "FR 0 1 0 0 299.8 0\n";
        string together = Run(
            array + string.Concat(tags.Select(tag => $"EX 0 {tag} 5 0 1 0\n")) + "RP 0 91 181 1001 0 0 2 2"
        );
        ElementPattern embedded = Load(
            Run(array + string.Concat(tags.Select(tag => $"EX 0 {tag} 5 0 1 0\n{Sphere}\n")))
        );

        var design = new Design(tags.Select(tag => new Element { PositionWavelengths = 0.4 * tag }));
        double oursDbi = Analysis.Measure(design.On(new Hardware { Pattern = embedded })).DirectivityDbi;

        double peakDbi = Exported.Number(GainAtTheZenith().Match(together).Groups[1].Value);
        Assert.Equal(
            peakDbi - (10 * Math.Log10(Exported.Number(AverageGain().Match(together).Groups[1].Value))),
            oursDbi,
            0.02
        );
    }

    [GeneratedRegex(@"AVERAGE POWER GAIN: +(\S+)")]
    private static partial Regex AverageGain();

    [GeneratedRegex(@"^ +0\.00 +0\.00 +\S+ +\S+ +(\S+)", RegexOptions.Multiline)]
    private static partial Regex GainAtTheZenith();

    private static Figures FiguresOf(ElementPattern pattern) =>
        Analysis.Measure(Line.On(new Hardware { Pattern = pattern }));

    private static void AssertAlike(Figures expected, Figures actual)
    {
        Assert.Equal(expected.SllDb!.Value, actual.SllDb!.Value, 0.01);
        Assert.Equal(expected.PeakDeg, actual.PeakDeg, 0.01);
        Assert.Equal(expected.HpbwDeg, actual.HpbwDeg, 0.01);
        Assert.Equal(expected.SblDb[1], actual.SblDb[1], 0.01);
        Assert.Equal(expected.SidebandLossPercent, actual.SidebandLossPercent, 0.01);
        Assert.Equal(expected.DirectivityDbi, actual.DirectivityDbi, 0.01);
        Assert.Equal(expected.GainDbi!.Value, actual.GainDbi!.Value, 0.01);
    }

    /// <summary>The element, turned about x, y and z by so many degrees.</summary>
    private static string Listing(string turn, string after = "", string cards = Sphere, string ground = "GE 0") =>
        Run($"{Element}\nGM 0 0 {turn} 0 0 0 0\n{after}{ground}\nFR 0 1 0 0 299.8 0\nEX 0 1 6 0 1 0\n{cards}");

    private static string Run(string cards)
    {
        using var folder = new ScratchFolder();
        folder.Write("deck.nec", $"CM test\nCE\n{cards.TrimEnd()}\nEN\n");
        return folder.Nec("deck.nec");
    }
}
