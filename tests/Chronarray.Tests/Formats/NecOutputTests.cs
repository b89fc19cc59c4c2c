using System.Text.RegularExpressions;
using Chronarray.Antennas;
using Chronarray.Tests.Formats.Exports;
using Chronarray.Tests.Formats.Patterns;

namespace Chronarray.Tests.Formats;

public sealed class NecOutputTests
{
    private const string PairAlongY = "GW 1 5 0 0 -.24 0 0 .24 .001\nGW 2 5 0 .4 -.24 0 .4 .24 .001";
    private const string Loads = "GE 0\nLD 4 1 3 3 50 0\nLD 4 2 3 3 50 0\nFR 0 1 0 0 299.8 0";
    private const string Horizon = "RP 0 1 19 1000 90 -90 0 10";

    [Theory]
    [InlineData("0 -.25 0 0 .25 0", "RP 0 1 37 1000 90 -90 0 5")]
    [InlineData("0 0 -.25 0 0 .25", "RP 0 37 1 1000 0 0 5 0")]
    public void OneDipoleHasItsTextbookPattern(string ends, string cut)
    {
        ElementPattern pattern = Read($"GW 1 21 {ends} .00001\nGE 0\nFR 0 1 0 0 299.8 0\nEX 0 1 11 0 1 0\n{cut}");
        Assert.Equal((ElementKind.Measured, 37), (pattern.Kind, pattern.AnglesDeg.Count));
        foreach (int k in Enumerable.Range(1, 35))
        {
            (double sin, double cos) = double.SinCosPi(pattern.AnglesDeg[k] / 180);
            Assert.Equal(double.CosPi(sin / 2) / cos, pattern.Fields[0][k].Real / pattern.Fields[0][18].Real, 0.01);
        }
    }

    [Theory]
    [InlineData(
        "GW 1 5 0 0 -.24 0 0 .24 .001\nGW 2 5 .4 0 -.24 .4 0 .24 .001",
        "1 3 0 1 0",
        "2 3 0 1 0",
        "RP 0 1 19 1000 90 0 0 10"
    )]
    [InlineData(
        "GW 1 5 -.24 0 3 .24 0 3 .001\nGW 2 5 -.24 0 3.4 .24 0 3.4 .001",
        "1 3 0 1 0",
        "2 3 0 1 0",
        "RP 0 19 1 1000 0 90 10 0"
    )]
    [InlineData(PairAlongY, "2 3 0 0 5", "1 3 0 -2 1", Horizon)]
    [InlineData(PairAlongY, "1 3 0 1 0", "2 3 0 1 0", Horizon + " 100.3")]
    [InlineData(PairAlongY, "1 3 0 1 0", "2 3 0 1 0", "RP 0 19 37 1000 0 0 10 10")]
    public void EmbeddedPatternsDoNotDependOnHowTheDeckIsWritten(string wires, string first, string second, string cut)
    {
        ElementPattern plain = SolverFiles.Load(PlainListing(), new() { SpacingWavelengths = 0.4 }),
            other = Read($"{wires}\n{Loads}\nEX 0 {first}\n{cut}\nEX 0 {second}\n{cut}");
        Assert.Equal(plain.AnglesDeg, other.AnglesDeg);
        Assert.All(plain.Fields.SelectMany(own => own).Zip(other.Fields.SelectMany(own => own)), pair =>
            Assert.InRange(((pair.First / plain.Fields[0][9]) - (pair.Second / other.Fields[0][9])).Magnitude, 0, 2e-3)
        );
    }

    [Theory]
    [InlineData($"EX 0 1 3 0 1 0\nEX 0 2 3 0 1 0\n{Horizon}", "drives 2 sources")]
    [InlineData("EX 0 1 3 0 1 0\nXQ", "no radiation pattern")]
    [InlineData("EX 0 1 3 0 1 0\nRP 0 1 7 1000 90 0 0 10", "No cut")]
    [InlineData($"EX 0 1 3 0 1 0\n{Horizon}\nEX 0 1 3 0 1 0\n{Horizon}", "same place")]
    [InlineData($"EX 0 1 3 0 1 0\n{Horizon}\nFR 0 1 0 0 310 0\nEX 0 2 3 0 1 0\n{Horizon}", "another frequency")]
    public void AListingThatHoldsNoElementPatternIsRefused(string cards, string cause)
    {
        // Outside Assert.Throws, which would turn a skip for want of nec2c into a failure.
        string listing = Listing($"{PairAlongY}\n{Loads}\n{cards}");

        Assert.Contains(cause, Assert.Throws<InputException>(() => SolverFiles.Load(listing)).Message);
    }

    [Fact]
    public void PatternsForAnotherSpacingAreRefused()
    {
        string listing = PlainListing();
        Assert.Contains(
            "0.4 wavelengths from the one before",
            Assert.Throws<InputException>(() => SolverFiles.Load(listing, new() { SpacingWavelengths = 0.5 })).Message
        );
    }

    [Theory]
    [InlineData($"EX 0 1 3 0 1 0\n{Horizon}")]
    [InlineData($"EX 0 1 3 0 1 0\n{Horizon}\nEX 0 2 3 0 1 0\n{Horizon}")]
    public Task ADamagedListingIsReadOrRefusedAndNeverCrashes(string cards)
    {
        // NEC prints how long it took, which would move the damage from one run to the next.
        string clean = Regex.Replace(Listing($"{PairAlongY}\n{Loads}\n{cards}"), @"\d+ msec", "0 msec");

        return Damage.AssertReadOrRefused(Damage.Copies(clean, 3000), ReadWithFiniteFields, "file");

        static void ReadWithFiniteFields(string text)
        {
            ElementPattern pattern = SolverFiles.Load(text);
            Assert.All(pattern.Fields.SelectMany(own => own), field => Assert.True(double.IsFinite(field.Magnitude)));
        }
    }

    /// <summary>Its first run alone would pass for one pattern for all elements.</summary>
    [Theory]
    [InlineData("ANTENNA INPUT PARAMETERS")]
    [InlineData("CURRENTS AND LOCATION")]
    [InlineData("RADIATION PATTERNS")]
    public void AListingThatIsCutShortInALaterRunIsRefused(string lastHeading)
    {
        string listing = PlainListing();
        string cut = listing[..listing.IndexOf('\n', listing.LastIndexOf(lastHeading, StringComparison.Ordinal))];

        Assert.Contains("cut short", Assert.Throws<InputException>(() => SolverFiles.Load(cut)).Message);
    }

    [Fact]
    public void ALastRunThatAsksForNoPatternIsPassedOver()
    {
        ElementPattern pattern = Read($"{PairAlongY}\n{Loads}\nEX 0 1 3 0 1 0\n{Horizon}\nEX 0 2 3 0 1 0\nXQ");

        Assert.Equal(ElementKind.Measured, pattern.Kind);
    }

    private static string PlainListing() =>
        Listing($"{PairAlongY}\n{Loads}\nEX 0 1 3 0 1 0\n{Horizon}\nEX 0 2 3 0 1 0\n{Horizon}");

    private static ElementPattern Read(string cards) => SolverFiles.Load(Listing(cards));

    private static string Listing(string cards)
    {
        using var folder = new ScratchFolder();
        folder.Write("deck.nec", $"CM test\nCE\n{cards}\nEN\n");
        return folder.Nec("deck.nec");
    }
}
